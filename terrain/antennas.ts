/** Antennas as flat arrays, which pass between threads and keep the inner loops free of objects. */

import { directionOf, EARTH_RADIUS } from "../model/globe.ts";
import type { Point } from "../model/point.ts";
import { type Cell, groundAt, type Relief } from "../model/terrain.ts";

/** Where each number lies in an antenna's record. `TOP` is its height above the sea, or NaN without any ground. */
export const COLUMN = 0;
export const ROW = 1;
export const MAST = 2;
export const TOP = 3;
export const RANGE = 4;
/** Its spot in space follows, in the unit of the sites' map. */
const X = 5;
export const ANTENNA = 8;

/** An antenna with no range reaches any distance. Its cell is worked out unless it is given. */
export interface Antenna extends Point, Partial<Cell> {
  readonly height: number;
  readonly maxRadius?: number;
}

export function packed(
  relief: Relief,
  isOnEarth: boolean,
  count: number,
  antennaOf: (index: number) => Antenna,
): Float64Array {
  const records = new Float64Array(ANTENNA * count);
  for (let index = 0; index < count; index++) {
    const antenna = antennaOf(index);
    const { column, row } = antenna.column === undefined ? relief.cellAt(antenna) : antenna as Cell;
    const { x, y, z } = isOnEarth ? directionOf(antenna.x, antenna.y) : { x: antenna.x, y: antenna.y, z: 0 };
    const scale = isOnEarth ? EARTH_RADIUS : 1;
    const { height, maxRadius = Infinity } = antenna;
    const top = groundAt(relief, { column, row }) + height;
    const at = ANTENNA * index;
    records[at + COLUMN] = column;
    records[at + ROW] = row;
    records[at + MAST] = height;
    records[at + TOP] = top;
    records[at + RANGE] = maxRadius;
    records[at + X] = scale * x;
    records[at + X + 1] = scale * y;
    records[at + X + 2] = scale * z;
  }
  return records;
}

/** The square of the straight line between the antennas whose records begin at `at` and `other`. */
export function chord2Between(ones: Float64Array, at: number, others: Float64Array, other: number): number {
  const x = ones[at + X] - others[other + X];
  const y = ones[at + X + 1] - others[other + X + 1];
  const z = ones[at + X + 2] - others[other + X + 2];
  return x * x + y * y + z * z;
}

/** The way over the Earth for a squared chord. The series is exact to the last digits for any link. */
export function arcOf(chord2: number): number {
  const sine2 = chord2 / (2 * EARTH_RADIUS) ** 2;
  return Math.sqrt(chord2) * (1 + sine2 * (1 / 6 + sine2 * (3 / 40 + sine2 * 15 / 336)));
}
