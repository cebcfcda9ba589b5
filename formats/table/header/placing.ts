/** Which columns place the sites. */

import { InputError } from "../../../model/errors.ts";
import { Doubt } from "../../../model/remedy.ts";
import type { Cell } from "../../../model/sheet.ts";
import { quote } from "../../../model/wording.ts";
import { shapeInCell } from "../../shapes/cell.ts";
import { isEmpty, textOf } from "../cells.ts";
import type { Ground } from "../ground.ts";
import { type Axis, isWithin, roughValue } from "../values/angles.ts";
import type { AngleParts } from "../values/parts.ts";
import { splitPosition, TWO_DECIMALS } from "../values/positions.ts";
import type { Heading, Match } from "./heading.ts";
import { allWordsOf, EXACT, mentions, NO_FIT, PARTIAL, PLAIN, putsLongitudeFirst } from "./labels.ts";
import { lesserColumns } from "./parts.ts";
import { lengthUnitOf, stepsIn } from "./units.ts";

/**
 * Ranks after those of names: x or y as a word of a longer header, one column for both, a geometry in a cell, the
 * points of the compass, and names without data.
 */
const PARTIAL_PLANE = PARTIAL + 1;
const COMBINED = PARTIAL + 2;
const SHAPED = PARTIAL + 3;
const COMPASS = PARTIAL + 4;
const WITHOUT_DATA = PARTIAL + 5;
const COMPASS_WORDS = [/^(e|east|ost|est|este|oost)$/, /^(n|north|nord|norte|noord)$/];
const KINDS = [["x", "y"], ["longitude", "latitude"], ["position", "position"]] as const;

/** The column of x or the longitude, and that of y or the latitude. They are the same if one column holds both. */
export interface Placing extends Ground {
  readonly across: number;
  readonly up: number;
  /** For one column: the order that its header gives. */
  readonly longitudeFirst?: boolean;
  /** For one column: whether it holds geometries. */
  readonly isShaped?: boolean;
  /** Whether the two columns stand for a feature's geometry. */
  readonly isFixed?: boolean;
  /** The further columns of the longitude and of the latitude. */
  readonly parts?: readonly [AngleParts, AngleParts];
}

/** For a table without positions. */
export const UNPLACED: Placing = { geographic: false, across: -1, up: -1, isFixed: true };

export function isUnplaced({ up }: Placing): boolean {
  return up < 0;
}

/** One way in which a row names the sites' places. A lower rank is better. */
export interface Offer {
  readonly roles: typeof KINDS[number];
  readonly matches: readonly Match[];
  readonly rank: number;
}

/** Whether a row looks like a site's. */
export function isPlaced({ across, up, longitudeFirst }: Placing, cells: readonly Cell[]): boolean {
  const text = across === up ? textOf(cells[up]) : undefined;
  if (text !== undefined) return (splitPosition(text, longitudeFirst) ?? shapeInCell(text)) !== undefined;
  return Number.isFinite(roughValue(cells[across]) + roughValue(cells[up]));
}

/** The placing of an offer, by its first columns. */
export function placingOf({ labels }: Heading, { roles, matches }: Offer): Placing {
  const [across, up] = matches.map(({ columns }) => columns[0]);
  const longitudeFirst = roles[0] === "position" ? putsLongitudeFirst(labels[up]) : undefined;
  return { geographic: roles[0] !== "x", across, up, longitudeFirst };
}

/** The best ways in which a row names the places: none, one, or a tie. Picking a column rules the other kinds out. */
export function offersOf(heading: Heading): Offer[] {
  const picked = KINDS.filter((roles) => roles.some((role) => heading.reading.columns[role] !== undefined));
  const offers = (picked.length > 0 ? picked : KINDS).map((roles) =>
    roles[0] === "position" ? offerOne(heading) : offerTwo(heading, roles)
  );
  // Whoever names a grid or the plane means x and y, if the table has them.
  const { system, isOnPlane } = heading.reading;
  const [plane] = offers;
  if ((isOnPlane || (system && !system.degreesPerUnit)) && plane.roles[0] === "x" && plane.rank !== NO_FIT) {
    return [plane];
  }
  const best = Math.min(...offers.map(({ rank }) => rank));
  return offers.filter(({ rank }) => rank === best && rank !== NO_FIT);
}

function offerTwo(heading: Heading, roles: typeof KINDS[0 | 1]): Offer {
  const matches = roles.map((role) => {
    const isPlane = role === "x" || role === "y";
    // A column such as "route_long_name" shows by its data or its words that it is not meant.
    const suits = (column: number, fit: number): boolean =>
      fit === PLAIN ||
      !mentions(heading.labels[column], "name") && heading.hasNumber(
          column,
          isPlane ? undefined : (value) => isWithin(role, value / stepsIn(heading.labels[column])),
        );
    const match = heading.match(role, suits);
    const lesser = isPlane || match.fit === NO_FIT ? [] : lesserColumns(heading, role);
    if (lesser.length === 0) return match;
    const { fit, columns } = heading.match(role, (column, fit) => !lesser.includes(column) && suits(column, fit));
    const wholes = columns.filter((column) => !lesser.includes(column));
    return wholes.length > 0 ? { fit, columns: wholes } : match;
  });
  const fit = Math.max(...matches.map(({ fit }) => fit));
  if (fit !== NO_FIT && (fit === PLAIN || matches[0].columns[0] !== matches[1].columns[0])) {
    return { roles, matches, rank: fit === PARTIAL && roles[0] === "x" ? PARTIAL_PLANE : fit };
  }
  if (roles[0] === "x") return offerCompass(heading);
  const named = roles.map((role) => heading.match(role));
  const [across, up] = named.map(({ columns }) => columns[0]);
  const isNamed = across !== undefined && up !== undefined && across !== up;
  return { roles, matches: named, rank: isNamed ? WITHOUT_DATA : NO_FIT };
}

/** Two columns of numbers whose headers differ only in "E" and "N", or in words for them. */
function offerCompass(heading: Heading): Offer {
  const roles = KINDS[0];
  const [east, north] = COMPASS_WORDS.map((point) =>
    heading.labels.map((label) => {
      const words = allWordsOf(label);
      return words.some((word) => point.test(word)) && words.map((word) => word.replace(point, "")).join();
    })
  );
  const matches = [[east, north], [north, east]].map(([own, other], axis) => {
    if (heading.reading.columns[roles[axis]] !== undefined) return heading.match(roles[axis]);
    const isPaired = (column: number): boolean => own[column] !== false && other.includes(own[column]);
    return { fit: EXACT, columns: heading.where((_, column) => isPaired(column) && heading.hasNumber(column)) };
  });
  const [across, up] = matches.map(({ columns }) => columns[0]);
  return { roles, matches, rank: across !== undefined && up !== undefined && across !== up ? COMPASS : NO_FIT };
}

/** A column for both is known by its data. Its header only settles a tie. */
function offerOne(heading: Heading): Offer {
  const roles = KINDS[2];
  if (heading.reading.columns.position !== undefined) {
    const match = heading.match("position");
    return { roles, matches: [match, match], rank: match.fit };
  }
  const where = (fits: (cell: Cell, longitudeFirst?: boolean) => boolean): number[] =>
    heading.where((label, column) => {
      const cells = heading.below.map(({ cells }) => cells[column]).filter((cell) => !isEmpty(cell));
      const longitudeFirst = putsLongitudeFirst(label);
      // A lone column may be two, of a table whose delimiter was mistaken.
      const mayBeOne = heading.labels.length > 1 || (!/[,;\t|]/.test(label) && namesPosition(label));
      return label !== "" && mayBeOne &&
        2 * cells.filter((cell) => fits(cell, longitudeFirst)).length >= Math.max(1, cells.length);
    });
  const plain = where(looksLikePoint);
  const found = plain.length > 0 ? plain : where(looksLikePosition);
  const named = found.filter((column) => namesPosition(heading.labels[column]));
  const match = { fit: EXACT, columns: named.length > 0 ? named : found };
  return { roles, matches: [match, match], rank: plain.length > 0 ? COMBINED : found.length > 0 ? SHAPED : NO_FIT };
}

export function namesPosition(label: string): boolean {
  return mentions(label, "position") || (mentions(label, "latitude") && mentions(label, "longitude"));
}

/** "48,85" is a number and "3/4" a date or a share, so a position needs more to show itself. */
function looksLikePoint(cell: Cell, longitudeFirst?: boolean): boolean {
  return typeof cell === "string" && /\.\d.*\.\d|,\d.*,\d|[°º].*[°º]|POINT/i.test(cell.slice(0, 100)) &&
    (TWO_DECIMALS.test(cell) || !Number.isFinite(roughValue(cell.replace(/\s+/g, "x")))) &&
    splitPosition(cell.replace(/^\s*SRID=\d+;/i, ""), longitudeFirst) !== undefined;
}

export function looksLikePosition(cell: Cell, longitudeFirst?: boolean): boolean {
  return looksLikePoint(cell, longitudeFirst) || (typeof cell === "string" && shapeInCell(cell.trim()) !== undefined);
}

/** The one placing among the best offers. It throws if there is doubt. */
export function settlePlacing(heading: Heading, [offer, rival]: readonly Offer[]): Placing {
  const { labels, reading: { nameOf, columns: picks } } = heading;
  if (rival) {
    const [one, other] = [offer, rival].map(({ roles }) => [...new Set(roles)]);
    throw new Doubt(
      `Cannot tell which coordinates to use: the table has ${one.join(" and ")}, and also ${other.join(" and ")}. ` +
        `Pick one pair, with ${nameOf(`columns.${one[0]}`)} or ${nameOf(`columns.${rival.roles[1]}`)}`,
      [offer, rival].map(({ roles, matches }) => [`columns.${roles[1]}`, heading.pickFor(matches[1].columns[0])]),
    );
  }
  offer.roles.forEach((role, index) => heading.only(role, offer.matches[index]));
  const placing = placingOf(heading, offer);
  const { across, up } = placing;
  if (across === up && offer.roles[0] !== "position") throw usedTwice(labels[up]);
  if (placing.geographic) return placing;

  const [xUnit, yUnit] = [across, up].map((column) => lengthUnitOf(labels[column]));
  if (xUnit && yUnit && xUnit !== yUnit) {
    const units = `${quote(labels[across])} is in ${xUnit}, and ${quote(labels[up])} in ${yUnit}`;
    throw new InputError(`Cannot read the table: x and y have different units: ${units}. Convert one of them`);
  }
  if (xUnit || yUnit || picks.x !== undefined || picks.y !== undefined) return placing;
  // "X (longitude)" is on the Earth, unless its numbers are those of a grid.
  const holds = (column: number, axis: Axis): boolean =>
    mentions(labels[column], axis) && heading.hasNumber(column, (value) => isWithin("longitude", value));
  if (holds(across, "longitude") && holds(up, "latitude")) return { geographic: true, across, up };
  if (holds(up, "longitude") && holds(across, "latitude")) return { geographic: true, across: up, up: across };
  return placing;
}

export function usedTwice(label: string): InputError {
  return new InputError(`Cannot use the column ${quote(label)} for two things at once`);
}
