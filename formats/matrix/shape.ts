/** How a matrix is laid out, as its first rows show. */

import { InputError } from "../../model/errors.ts";
import { NO_COLUMN, ROLES } from "../../model/settings.ts";
import { count, quote } from "../../model/wording.ts";
import { isEmpty, labelsOf, type Row, widthOf } from "../table/cells.ts";
import { Heading } from "../table/header/heading.ts";
import { fitOf, fold, list, PLAIN } from "../table/header/labels.ts";
import { roughValue } from "../table/values/angles.ts";
import { keyIn, keysOf, matchIn, shareIn, type Sides } from "./keys.ts";
import { findLong } from "./long.ts";
import type { MatrixReading, MatrixRole } from "./reading.ts";
import { isNoLink, Sample } from "./sample.ts";
import { leanOf, namesNumber, namesRole } from "./words.ts";

/** The two **axes** of a matrix each have the keys of the sites or of the places. The first is that of its rows. */
interface Axes {
  /** The header's row, or 0. */
  readonly top: number;
  readonly labels: readonly string[];
  /**
   * Above 0 if the headers say that the first axis has the sites, and below if the second. A pick makes it infinite.
   */
  readonly lean: number;
  /** The column of the sites' demand, where the matrix stands for their table. */
  readonly demand?: number;
}

/** A row for each pair. */
export interface Long extends Axes {
  readonly keys: readonly [number, number];
  readonly length?: number;
}

/** A column for each key of the second axis. Without a column of `key`s, rows and columns go by their order. */
export interface Wide extends Axes {
  readonly key?: number;
  readonly lengths: readonly number[];
}

export type Shape = Long | Wide;

export function byOrder(width: number, lean: number): Wide {
  const lengths = Array.from({ length: width }, (_, column) => column);
  return { top: 0, labels: lengths.map((column) => String(column + 1)), lean, lengths };
}

/** `size` is the count of all rows that are not empty. */
export function shapeOf(rows: readonly Row[], size: number, sides: Sides, reading: MatrixReading): Shape {
  const widths = rows.map(({ cells }) => widthOf(cells));
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  if (widest < 2 && !(rows.length > 0 && rows.every(isBare))) {
    throw new InputError(`Cannot read the table: it ${widest === 0 ? "is empty" : "has only one column"}`);
  }
  const index = headerIn(rows, widths, widest);
  const first = rows[index];
  const tables = [...sides.sites, ...sides.places];
  if (index > 0) reading.onNotice(`Skipped ${count(index, "row")} above row ${first.number}`);
  if (
    isBare(first) &&
    (widest > 3 || widest < 2 || tables.length === 0 || tables.some((table) => table.size === size - index))
  ) {
    return { ...byOrder(widest, pickedLean(reading)), top: first.number - 1 };
  }
  const isWhole = first.cells.length >= (rows[index + 1]?.cells.length ?? 0);
  const isData = widest <= 3 && isWhole && (isBare(first) || shareIn(tables, keysOf([first.cells[0]])) > 0);
  const own = isData ? byOrder(widest, 0).labels : labelsOf(first);
  // R leaves the corner out.
  const labels = widths.slice(index + 1, index + 3).every((width) => width === own.length + 1) ? ["", ...own] : own;
  const heading = new Heading(labels, rows.slice(isData ? index : index + 1), reading);
  reading.onPreview?.({ labels, rows: heading.below.slice(0, 10) });
  if (heading.below.length === 0) throw new InputError("Cannot read the table: there is nothing below its header");

  const sample = new Sample(heading, sides, pickedColumns(heading, reading));
  const demand = sides.sites.length > 0 || fold(reading.columns.demand ?? "") === NO_COLUMN
    ? undefined
    : heading.only("demand", heading.match("demand", (column) => sample.hasLengths(column)));
  const axes = { top: isData ? first.number - 1 : first.number, labels, demand };
  return { ...axes, ...!isData && findWide(sample, demand) || findLong(sample, demand, reading) };
}

/** Whether a row has nothing but lengths. An empty first cell is the corner of a header. */
function isBare({ cells }: Row): boolean {
  return !isEmpty(cells[0]) && cells.every((cell) => isNoLink(cell) || Number.isFinite(roughValue(cell)));
}

/** A title is narrower than the header. Where that is long, rows may end early, or have a cell too many. */
function headerIn(rows: readonly Row[], widths: readonly number[], widest: number): number {
  const filled = ({ cells }: Row): number => cells.filter((cell) => !isEmpty(cell)).length;
  return Math.max(
    0,
    rows.findIndex((row, index) =>
      isBare(row) || (widths[index] >= Math.max(2, widest - 1) && (filled(row) > 1 || isEmpty(row.cells[0])))
    ),
  );
}

/** Without keys there are no headers, so the rows are picked as column 1. */
export function pickedLean({ picks }: MatrixReading): number {
  return picks.site !== undefined ? Infinity : picks.place !== undefined ? -Infinity : 0;
}

function pickedColumns(heading: Heading, { picks, nameOf }: MatrixReading): { [role in MatrixRole]?: number } {
  const picked = Object.entries(picks).map(([role, pick]): [string, number] => {
    const [column, rival] = role === "length" && fold(pick) === NO_COLUMN ? [-1] : heading.named(pick);
    if (column !== undefined && rival === undefined) return [role, column];
    const cause = rival === undefined
      ? `the table has ${list(heading.labels.slice(0, 12))}`
      : "several have that header. Give its number";
    throw new InputError(`Cannot find the column for ${nameOf("matrix.columns", `${role}=${pick}`)}: ${cause}`);
  });
  const twice = picked.find(([, column], at) => picked.findIndex(([, other]) => other === column) < at);
  if (twice) throw new InputError(`Cannot use the column ${quote(heading.labels[twice[1]])} for two things at once`);
  return Object.fromEntries(picked);
}

/** It is wide if a table has the keys in its header, or if nothing says otherwise where a side has no table. */
function findWide(sample: Sample, demand?: number): Omit<Wide, "top" | "labels"> | undefined {
  const { heading: { labels }, sides, picked } = sample;
  if (picked.length !== undefined || (picked.site !== undefined && picked.place !== undefined)) return undefined;
  const headers = keysOf(labels.slice(1));
  const known = new Set([...sides.sites, ...sides.places].flatMap((table) => matchIn(table, headers).keys));
  const isKnown = (column: number): boolean => labels[column] !== "" && known.has(keyIn(labels[column]));
  const others = [...labels.keys()].filter((column) => column === 0 || !isKnown(column)).slice(0, sample.width);
  const shareOf = (column: number): number =>
    Math.max(sample.shareOf(column, "sites"), sample.shareOf(column, "places"));
  const key = picked.site ?? picked.place ??
    others.toSorted((p, q) =>
      +(shareOf(q) > 0.5) - +(shareOf(p) > 0.5) || +sample.hasLengths(p) - +sample.hasLengths(q) ||
      +(sample.isCounter(p) && namesRole(labels[q])) - +(sample.isCounter(q) && namesRole(labels[p]))
    )[0];
  const isAboutRow = (column: number): boolean =>
    column === demand || !sample.hasLengths(column) || (labels[column] === "" && column < key) ||
    (namesNumber(labels[column]) && !/\d|^.$/.test(labels[column])) || ROLES.some((role) =>
      labels[column].length > 1 && fitOf(labels[column], role) === PLAIN
    );
  const lengths = [...labels.keys()].filter((column) => column !== key && (isKnown(column) || !isAboutRow(column)));
  const isKeyed = 2 * lengths.filter(isKnown).length >= Math.max(1, lengths.length);
  const isLong = (sides.sites.length > 0 && sides.places.length > 0 && !lengths.some(isKnown)) ||
    lengths.length === 0 ||
    sample.repeats(key) ||
    others.some((column) =>
      column !== key && fitOf(labels[column], "demand") !== PLAIN &&
      (namesRole(labels[column]) || (lengths.length < 3 && !sample.hasLengths(column) && sample.repeats(column)))
    );
  if (!isKeyed && isLong) return undefined;
  return {
    key,
    lengths,
    lean: picked.site !== undefined ? Infinity : picked.place !== undefined ? -Infinity : leanOf(labels[key]),
  };
}
