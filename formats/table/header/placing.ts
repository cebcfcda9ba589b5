/** Which columns place the sites. */

import { InputError } from "../../../model/errors.ts";
import type { Cell } from "../../../model/sheet.ts";
import { quote } from "../../../model/wording.ts";
import { isEmpty, textOf } from "../cells.ts";
import { type Axis, isWithin, roughValue } from "../values/angles.ts";
import { splitPosition } from "../values/positions.ts";
import type { Heading, Match } from "./heading.ts";
import { EXACT, mentions, NO_FIT, PARTIAL, PLAIN, putsLongitudeFirst } from "./labels.ts";
import { lengthUnitOf } from "./units.ts";

/** Ranks after those of names: x or y as a word of a longer header, one column for both, and names without data. */
const PARTIAL_PLANE = PARTIAL + 1;
const COMBINED = PARTIAL + 2;
const WITHOUT_DATA = PARTIAL + 3;
const KINDS = [["x", "y"], ["longitude", "latitude"], ["position", "position"]] as const;

/** The column of x or the longitude, and that of y or the latitude. They are the same if one column holds both. */
export interface Placing {
  readonly geographic: boolean;
  readonly across: number;
  readonly up: number;
  /** For one column: the order that its header gives. */
  readonly longitudeFirst?: boolean;
}

/** One way in which a row names the sites' places. A lower rank is better. */
export interface Offer {
  readonly roles: typeof KINDS[number];
  readonly matches: readonly Match[];
  readonly rank: number;
}

/** Whether a row looks like a site's. */
export function isPlaced({ across, up, longitudeFirst }: Placing, cells: readonly Cell[]): boolean {
  if (across === up) return splitPosition(textOf(cells[up]), longitudeFirst) !== undefined;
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
  const best = Math.min(...offers.map(({ rank }) => rank));
  return offers.filter(({ rank }) => rank === best && rank !== NO_FIT);
}

function offerTwo(heading: Heading, roles: typeof KINDS[0 | 1]): Offer {
  const matches = roles.map((role) => {
    const accepts = role === "x" || role === "y" ? undefined : (value: number): boolean => isWithin(role, value);
    // A column such as "route_long_name" shows by its data that it is not meant.
    return heading.match(role, (column, fit) => fit === PLAIN || heading.hasNumber(column, accepts));
  });
  const fit = Math.max(...matches.map(({ fit }) => fit));
  if (fit !== NO_FIT && (fit === PLAIN || matches[0].columns[0] !== matches[1].columns[0])) {
    return { roles, matches, rank: fit === PARTIAL && roles[0] === "x" ? PARTIAL_PLANE : fit };
  }
  const named = roles.map((role) => heading.match(role));
  const [across, up] = named.map(({ columns }) => columns[0]);
  const isNamed = across !== undefined && up !== undefined && across !== up && roles[0] !== "x";
  return { roles, matches: named, rank: isNamed ? WITHOUT_DATA : NO_FIT };
}

/** A column for both is known by its data. Its header only settles a tie. */
function offerOne(heading: Heading): Offer {
  const roles = KINDS[2];
  if (heading.reading.columns.position !== undefined) {
    const match = heading.match("position");
    return { roles, matches: [match, match], rank: match.fit };
  }
  const found = heading.where((label, column) => {
    const cells = heading.below.map(({ cells }) => cells[column]).filter((cell) => !isEmpty(cell));
    const longitudeFirst = putsLongitudeFirst(label);
    const places = cells.filter((cell) => looksLikePosition(cell, longitudeFirst));
    // A lone column may be two, of a table whose delimiter was mistaken.
    const mayBeOne = heading.labels.length > 1 || (!/[,;\t|]/.test(label) && namesPosition(label));
    return label !== "" && mayBeOne && 2 * places.length >= Math.max(1, cells.length);
  });
  const named = found.filter((column) => namesPosition(heading.labels[column]));
  const match = { fit: EXACT, columns: named.length > 0 ? named : found };
  return { roles, matches: [match, match], rank: found.length > 0 ? COMBINED : NO_FIT };
}

export function namesPosition(label: string): boolean {
  return mentions(label, "position") || (mentions(label, "latitude") && mentions(label, "longitude"));
}

/** "48,85" is a number and "3/4" a date or a share, so a position needs more to show itself. */
export function looksLikePosition(cell: Cell, longitudeFirst?: boolean): boolean {
  return typeof cell === "string" && /\.\d.*\.\d|,\d.*,\d|[°º].*[°º]|POINT/i.test(cell.slice(0, 100)) &&
    !Number.isFinite(roughValue(cell.replace(/\s+/g, "x"))) && splitPosition(cell, longitudeFirst) !== undefined;
}

/** The one placing among the best offers. It throws if there is doubt. */
export function settlePlacing(heading: Heading, [offer, rival]: readonly Offer[]): Placing {
  const { labels, reading: { nameOf, columns: picks } } = heading;
  if (rival) {
    const [one, other] = [offer, rival].map(({ roles }) => [...new Set(roles)]);
    throw new InputError(
      `Cannot tell which coordinates to use: the table has ${one.join(" and ")}, and also ${other.join(" and ")}. ` +
        `Pick one pair, with ${nameOf(`columns.${one[0]}`)} or ${nameOf(`columns.${rival.roles[1]}`)}`,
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
