/** Finds a table's header among its first rows. */

import { InputError } from "../../../model/errors.ts";
import { quote } from "../../../model/wording.ts";
import { isEmpty, labelsOf, type Row, textOf, widthOf } from "../cells.ts";
import type { Reading, Role } from "../options.ts";
import { roughValue } from "../values/angles.ts";
import { Heading } from "./heading.ts";
import { fitOf, list, PLAIN } from "./labels.ts";
import { isPlaced, looksLikePosition, type Offer, offersOf, placingOf } from "./placing.ts";
import { stackAround } from "./stacked.ts";

/** Rows within which the header must come, and rows below it that show what its columns hold. */
const MOST_TITLE_ROWS = 50;
const SAMPLE_ROWS = 50;
export const FIRST_ROWS = MOST_TITLE_ROWS + SAMPLE_ROWS;
/** A header such as N95, which is no latitude though it reads like one. */
const GRID_LABEL = /^[a-z]\d+$/i;
export const PLACING_ROLES: readonly Role[] = ["x", "y", "latitude", "longitude", "position"];

/** A row that names the sites' places. */
export interface HeaderGuess {
  readonly heading: Heading;
  /** A table without positions has none. */
  readonly offers: readonly Offer[];
  /** Its number, or 0 for a table without a header. */
  readonly row: number;
  /** The rows above it that are not empty. */
  readonly titles: readonly Row[];
  /** What makes it a worse choice, the weightiest first. */
  readonly demerits: readonly number[];
}

/** The best header among a table's first rows that are not empty, up to row `last`. */
export function findHeader(
  rows: readonly Row[],
  reading: Reading,
  last: number = MOST_TITLE_ROWS,
): HeaderGuess | undefined {
  if (reading.noHeader) return numberColumns(rows, reading);
  let best: HeaderGuess | undefined;
  for (const [index, row] of rows.entries()) {
    if (row.number > last) break;
    const heading = new Heading(labelsOf(row), rows.slice(index + 1), reading);
    const offers = offersOf(heading);
    if (offers.length === 0) continue;
    const placing = placingOf(heading, offers[0]);
    const firstSite = heading.below.findIndex(({ cells }) => isPlaced(placing, cells));
    const { rank, roles } = offers[0];
    const hasNumbers = row.cells.some((cell) => Number.isFinite(roughValue(cell)));
    const isByContent = roles[0] === "position" && rank !== PLAIN;
    const isData = isPlaced(placing, row.cells) && !countsFromZero(heading.labels) &&
      !GRID_LABEL.test(heading.labels[placing.up]);
    if (isData || (hasNumbers && (isByContent || (firstSite < 0 && best)))) continue;
    const isBelowSite = (): boolean => rows.slice(0, index).some(({ cells }) => looksLikePosition(cells[placing.up]));
    if (isByContent && (row.cells.some((cell) => looksLikePosition(cell)) || isBelowSite())) continue;
    // A title may use the same words as the header, but it is narrower, or farther from the sites.
    const doubts = rank === PLAIN ? [0, 0] : [-row.cells.filter((cell) => !isEmpty(cell)).length, +(firstSite !== 0)];
    const candidate = {
      heading,
      offers,
      row: row.number,
      titles: rows.slice(0, index),
      demerits: [rank, ...doubts, row.number, +(firstSite < 0)],
    };
    best = better(best, candidate);
    if (rank === PLAIN) break;
  }
  return best && withOtherRows(best, rows);
}

/** Whether a header gives any of the first rows a position. */
export function placesSites({ heading, offers }: HeaderGuess): boolean {
  const placing = placingOf(heading, offers[0]);
  return heading.below.some(({ cells }) => isPlaced(placing, cells));
}

/** Whether a matrix lets a table do without positions, and the user has said nothing of those. */
export function mayLackPositions({ matrix, columns, crs }: Reading): boolean {
  return matrix !== undefined && crs === undefined && PLACING_ROLES.every((role) => columns[role] === undefined);
}

/** The header of such a table: the first row that names a column plainly, or else the first of the widest. */
export function findUnplacedHeader(rows: readonly Row[], reading: Reading): HeaderGuess | undefined {
  if (!mayLackPositions(reading) || rows.length === 0) return undefined;
  if (reading.noHeader) {
    return { heading: numberedHeading(rows, reading), offers: [], row: 0, titles: [], demerits: [] };
  }
  const widest = Math.max(...rows.map(({ cells }) => widthOf(cells)));
  const first = rows.findIndex(({ cells }) => widthOf(cells) === widest);
  const isPlain = (label: string): boolean =>
    (["name", "id", "demand"] as const).some((role) => fitOf(label, role) === PLAIN);
  const named = rows.slice(0, first + 2).findIndex((row) =>
    2 * widthOf(row.cells) > widest && labelsOf(row).some(isPlain)
  );
  const index = named < 0 ? first : named;
  const heading = new Heading(labelsOf(rows[index]), rows.slice(index + 1), reading);
  return { heading, offers: [], row: rows[index].number, titles: rows.slice(0, index), demerits: [] };
}

/** The header with the rows beside it that belong to it, if there are any. */
function withOtherRows(found: HeaderGuess, rows: readonly Row[]): HeaderGuess {
  const { labels, first, last } = stackAround(rows, found.titles.length, placingOf(found.heading, found.offers[0]));
  if (first === last) return found;
  const heading = new Heading(labels, rows.slice(last + 1), found.heading.reading);
  const offers = offersOf(heading);
  return offers.length === 0
    ? found
    : { ...found, heading, offers, row: rows[last].number, titles: rows.slice(0, first) };
}

/** The header that some programs write for columns that have no names. */
function countsFromZero(labels: readonly string[]): boolean {
  return labels.filter(Boolean).every((label, index) => label === String(index));
}

/** The better of two candidates, or the first in a tie. */
export function better<Found extends HeaderGuess>(one: Found | undefined, other: Found): Found {
  const difference = one?.demerits.map((demerit, k) => demerit - other.demerits[k]).find(Boolean) ?? 0;
  return one && difference <= 0 ? one : other;
}

function numberColumns(rows: readonly Row[], reading: Reading): HeaderGuess | undefined {
  const heading = numberedHeading(rows, reading);
  const offers = offersOf(heading).filter(({ rank }) => rank === PLAIN);
  if (offers.length === 0) return undefined;
  const sites = rows.filter(({ cells }) => isPlaced(placingOf(heading, offers[0]), cells));
  return { heading, offers, row: 0, titles: [], demerits: [-sites.length] };
}

function numberedHeading(rows: readonly Row[], reading: Reading): Heading {
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  return new Heading(Array.from({ length: width }, (_, column) => String(column + 1)), rows, reading);
}

/** The error for first rows that have no header. `advice` is a sentence to end it with. */
export function noHeaderIn(rows: readonly Row[], reading: Reading, advice: string = ""): InputError {
  const { nameOf, columns: picks, noHeader } = reading;
  if (rows.length === 0) return new InputError("Cannot read the table: it is empty");
  const widest = rows.reduce((best, row) => widthOf(row.cells) > widthOf(best.cells) ? row : best);
  const heading = noHeader ? numberedHeading(rows, reading) : new Heading(labelsOf(widest), [], reading);
  reading.onPreview?.({
    labels: heading.labels,
    rows: noHeader ? rows : rows.slice(rows.indexOf(widest) + 1),
    lacksPositions: true,
  });
  const flags = `${nameOf("columns.x")} and ${nameOf("columns.y")}, ${nameOf("columns.latitude")} and ` +
    `${nameOf("columns.longitude")}, or ${nameOf("columns.position")}`;
  const byNumber = `give ${nameOf("noHeader")}, and the columns' numbers from 1`;
  for (const role of PLACING_ROLES.filter((role) => picks[role] !== undefined)) {
    const pick = picks[role] ?? "";
    const isValue = Number.isFinite(roughValue(pick)) || looksLikePosition(pick);
    const row = isValue && !noHeader && rows.find(({ cells }) => cells.some((cell) => textOf(cell) === pick));
    if (row) {
      const cause = `it is a value in row ${row.number}, which holds data. If the table has no header, ${byNumber}`;
      return new InputError(`Cannot use ${quote(pick)} for ${nameOf(`columns.${role}`)}: ${cause}`);
    }
    if (heading.match(role).columns.length === 0) return new InputError(heading.lacks(role).message + advice);
  }
  if (noHeader) return new InputError(`Cannot read a table with no header without the columns' numbers: give ${flags}`);
  return new InputError(
    `Cannot find the table's header: no row names the columns x and y, or latitude and longitude. ` +
      `The widest row has ${list(heading.labels)}. Name the columns with ${flags}. ` +
      `If the table has no header, also ${byNumber}${advice}`,
  );
}
