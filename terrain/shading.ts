/** The hills as a light from the north-west shows them. */

import { BRIGHTEST, type Shading } from "../model/hills.ts";
import { groundAt, type Relief } from "../model/terrain.ts";
import { cellsUnder, type Extent, meshOver } from "./mesh.ts";

const MOST_PIXELS = 800_000;
/** A slope this many times the usual one has about three quarters of the contrast, so that gentle hills show too. */
const STEEP = 2;
/** No usual slope is taken to be less, lest a plain look like mountains. */
const LEAST_SLOPE = 0.03;

export function shadingOf(relief: Relief, extent: Extent): Shading {
  const mesh = meshOver(extent, Math.min(MOST_PIXELS, 4 * relief.heights.length));
  const { columns, rows, step } = mesh;
  const cells = cellsUnder(mesh, relief);
  const heights = new Float32Array(columns * rows);
  const cell = { column: 0, row: 0 };
  for (let at = 0; at < heights.length; at++) {
    cell.column = cells[2 * at];
    cell.row = cells[2 * at + 1];
    heights[at] = groundAt(relief, cell);
  }
  const run = 2 * Math.SQRT2 * step * 1000 * relief.kilometres;
  const slopes = new Float32Array(heights.length).fill(NaN);
  let [squares, count] = [0, 0];
  for (let row = 1; row < rows - 1; row++) {
    for (let at = row * columns + 1; at < (row + 1) * columns - 1; at++) {
      const slope = slopes[at] = (heights[at + 1] - heights[at - 1] + heights[at + columns] - heights[at - columns]) /
        run;
      squares += slope * slope || 0;
      count += +(slope === slope);
    }
  }
  const steep = STEEP * Math.max(LEAST_SLOPE, Math.sqrt(squares / count) || 0);
  const light = new Uint8Array(slopes.length);
  for (let at = 0; at < light.length; at++) {
    const slope = slopes[at] / steep;
    light[at] = 1.5 + (BRIGHTEST - 1) * (1 + slope / Math.sqrt(1 + slope * slope)) / 2;
  }
  return { ...mesh, light };
}
