import type { Points } from "../../geometry/circle.ts";
import { indices } from "../../run/arrays.ts";

/** Bits of each coordinate. Two coordinates then fill a double. */
const BITS = 26;

/** The points in the order of a Hilbert curve, along which the n points in a disk make only about √n runs. */
export function curveOrder({ x, y }: Points): Int32Array {
  const left = x.reduce((least, value) => Math.min(least, value), Infinity);
  const bottom = y.reduce((least, value) => Math.min(least, value), Infinity);
  const side = x.reduce((most, value, point) => Math.max(most, value - left, y[point] - bottom), Number.MIN_VALUE);
  const last = 2 ** BITS - 1;
  const keys = x.map((value, point) => along((value - left) / side * last, (y[point] - bottom) / side * last));
  return indices(x.length).sort((p, q) => keys[p] - keys[q]);
}

function along(column: number, row: number): number {
  let key = 0;
  for (let bit = BITS - 1; bit >= 0; bit--) {
    const right = column >> bit & 1;
    const up = row >> bit & 1;
    key = 4 * key + (3 * right ^ up);
    if (up === 1) continue;
    // The lower quadrants hold the curve mirrored, each about one diagonal.
    const mirrored = row ^ -right;
    row = column ^ -right;
    column = mirrored;
  }
  return key;
}
