/** Which axis of a matrix has the sites, and which row of a table has each key. */

import { InputError } from "../../model/errors.ts";
import { count, series } from "../../model/wording.ts";
import { type KeyTable, type Match, matchIn, type Sides } from "./keys.ts";
import type { Matrix } from "./read.ts";
import { doubtAmong, type MatrixReading } from "./reading.ts";
import { isSymmetric } from "./sorting.ts";

/** One way to take a matrix: the axis of the sites, and the column of keys in each table. */
export interface Direction {
  readonly axis: number;
  readonly sites: readonly Match[];
  readonly places: readonly Match[];
  /** The keys that no table has, where one should. */
  readonly strays: number;
}

export function isByOrder({ pairs: { shape } }: Matrix): boolean {
  return !("keys" in shape) && shape.key === undefined;
}

/**
 * The direction in which most keys are found. Where that leaves it open, the headers say, unless it does not matter.
 * `known` are places that the matrix may have beside those of `sides`.
 */
export function directionOf(
  matrix: Matrix,
  sides: Sides,
  known: readonly KeyTable[],
  reading: MatrixReading,
): Direction {
  const { pairs: { shape, axes, labels, demands } } = matrix;
  const [straight, turned] = [0, 1].map((axis): Direction => {
    const match = (tables: readonly KeyTable[], own: number): Match[] =>
      isByOrder(matrix)
        ? inOrder(tables, axes[own].texts.length)
        : tables.map((table) => matchIn(table, axes[own], labels[own]));
    const [sites, places] = [match(sides.sites, axis), match([...sides.places, ...known], 1 - axis)];
    const lacking = (matches: readonly Match[], own: number): number =>
      Math.max(0, matches.reduce((left, { found }) => left - found, axes[own].texts.length));
    const strays = (sides.sites.length > 0 ? lacking(sites, axis) : 0) +
      (sides.places.length > 0 ? lacking(places, 1 - axis) : 0);
    return { axis, sites, places, strays };
  });
  const foundIn = ({ places }: Direction): number => places.reduce((sum, { found }) => sum + found, 0);
  const lean = Math.abs(shape.lean) === Infinity
    ? shape.lean
    : turned.strays - straight.strays || (sides.places.length > 0 ? 0 : foundIn(straight) - foundIn(turned)) ||
      ("keys" in shape ? +Boolean(demands[0]) - +Boolean(demands[1]) : demands.length) || shape.lean;
  const direction = lean < 0 ? turned : straight;
  if (isByOrder(matrix) && direction.strays > 0) throw misfitOf(matrix, sides);
  if (lean !== 0 || direction.strays > 0 || reading.asIs || isSymmetric(matrix)) return direction;
  const pickOf = (column = 0): string => shape.labels[column] || String(column + 1);
  const picks = "keys" in shape
    ? shape.keys.map((column) => `site=${pickOf(column)}`)
    : ["site", "place"].map((role) => `${role}=${pickOf(shape.key)}`);
  const what = "keys" in shape ? "which column has the sites" : "whether the rows are the sites or the places";
  throw doubtAmong(`${what}: both fit, and the lengths differ either way round`, picks, reading);
}

/** Rows are numbered through all tables. None is found unless there are just `size`. */
function inOrder(tables: readonly KeyTable[], size: number): Match[] {
  const fits = sizeOf(tables) === size;
  return tables.map(({ rowOf, size: own }, index) => {
    const before = sizeOf(tables.slice(0, index));
    return { label: "", keys: rowOf.map((row) => String(before + row + 1)), found: fits ? own : 0 };
  });
}

function sizeOf(tables: readonly KeyTable[]): number {
  return tables.reduce((sum, { size }) => sum + size, 0);
}

function misfitOf({ pairs: { axes: [rows, columns] } }: Matrix, { sites, places }: Sides): InputError {
  const wanted = [
    ...sites.length > 0 ? [count(sizeOf(sites), "site")] : [],
    ...places.length > 0 ? [count(sizeOf(places), "place")] : [],
  ];
  const own = `${count(rows.texts.length, "row")} and ${count(columns.texts.length, "column")}`;
  return new InputError(
    `Cannot use the table: it has no keys, so it goes by order. But it has ${own}, for ${series(wanted)}`,
  );
}
