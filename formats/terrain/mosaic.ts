/** Lays rasters of one system onto the cells of the finest. */

import type { Grid } from "../../model/terrain.ts";
import { figure } from "../../model/wording.ts";
import { type Raster, refusal, type Window } from "./raster.ts";

/** Middles that are less than this share of a cell apart are one. */
const SNAP = 1e-3;
/** No ground is lower or higher, in metres. */
const LOWEST = -12_000;
const HIGHEST = 9000;
/** What files put for a void without saying so, beside the ends of their numbers' range. */
const VOID_MARKS = [-9999, -32767, -32768, 32767, 65535, -99999];
const FLOAT_END = 1e38;

/** The window that a raster takes up among the cells of the `base`. */
export function extentOf({ x, y, across, down, width, height }: Raster, base: Raster): Window {
  const [left, right] = endsOf((x - base.x) / base.across, across / base.across, width);
  const [top, bottom] = endsOf((y - base.y) / base.down, down / base.down, height);
  return { left, top, width: right + 1 - left, height: bottom + 1 - top };
}

/** The first and the last whole number among `count` numbers in even steps. */
function endsOf(first: number, step: number, count: number): [number, number] {
  const last = first + (count - 1) * step;
  return [Math.ceil(Math.min(first, last) - SNAP), Math.floor(Math.max(first, last) + SNAP)];
}

export function overlapOf(one: Window, other: Window): Window {
  const [left, top] = [Math.max(one.left, other.left), Math.max(one.top, other.top)];
  const right = Math.min(one.left + one.width, other.left + other.width);
  const bottom = Math.min(one.top + one.height, other.top + other.height);
  return { left, top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

/** The first raster is the base. Where several have a height, the earlier one counts. */
export async function mosaicOf(rasters: readonly Raster[], window: Window): Promise<Grid> {
  const [base] = rasters;
  const heights = new Float32Array(window.width * window.height).fill(NaN);
  for (const raster of rasters) {
    const { left, top, width, height } = overlapOf(window, extentOf(raster, base));
    if (width * height === 0) continue;
    const [columns, rows] = [
      spotsOf(
        width,
        (base.x + left * base.across - raster.x) / raster.across,
        base.across / raster.across,
        raster.width,
      ),
      spotsOf(height, (base.y + top * base.down - raster.y) / raster.down, base.down / raster.down, raster.height),
    ];
    const own = { left: columns.first, top: rows.first, width: columns.count, height: rows.count };
    const values = screened(raster, await raster.read(own));
    const along = (first: number, spot: number): number => {
      const at = first + (spot | 0);
      return spot % 1 === 0 ? values[at] : values[at] + spot % 1 * (values[at + 1] - values[at]);
    };
    for (let row = 0; row < height; row++) {
      const [first, share] = [(rows.spots[row] | 0) * own.width, rows.spots[row] % 1];
      const start = (top - window.top + row) * window.width + left - window.left;
      for (let column = 0; column < width; column++) {
        if (heights[start + column] === heights[start + column]) continue;
        const upper = along(first, columns.spots[column]);
        heights[start + column] = share === 0
          ? upper
          : upper + share * (along(first + own.width, columns.spots[column]) - upper);
      }
    }
  }
  return { width: window.width, height: window.height, heights };
}

/**
 * The cells of a raster's axis that some spots in even steps lie among, and those spots counted from the first cell.
 */
function spotsOf(
  length: number,
  start: number,
  step: number,
  cells: number,
): { first: number; count: number; spots: Float64Array } {
  const spots = new Float64Array(length).map((_, at) => {
    const spot = Math.max(0, Math.min(cells - 1, start + at * step));
    return Math.abs(spot - Math.round(spot)) < SNAP ? Math.round(spot) : spot;
  });
  const first = Math.floor(Math.min(spots[0], spots[length - 1]));
  const count = Math.ceil(Math.max(spots[0], spots[length - 1])) + 1 - first;
  return { first, count, spots: spots.map((spot) => spot - first) };
}

function screened({ name }: Raster, values: Float32Array): Float32Array {
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (!(value < LOWEST || value > HIGHEST || value === VOID_MARKS[0])) continue;
    if (!VOID_MARKS.includes(value) && Math.abs(value) < FLOAT_END) {
      throw refusal(name, `it is no elevation in metres: it has the value ${figure(value)}`);
    }
    values[cell] = NaN;
  }
  return values;
}
