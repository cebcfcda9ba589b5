/** Lays pixels over the part of a terrain that a map shows. */

import { type Mesh, pointOn } from "../model/hills.ts";
import type { Point } from "../model/point.ts";
import type { Relief } from "../model/terrain.ts";
import type { Surveyed } from "./survey.ts";

/** A map reaches this share of the sites' span from their middle, and at least so many cells. */
const REACH = 0.7;
const LEAST_CELLS = 20;
/** The points along each side of a grid that show where it lies on the map. */
const RIM_POINTS = 8;
/** The grid's system bends so little that it is enough to convert one pixel in this many. */
const KNOT = 16;

export type Extent = Readonly<Record<"left" | "right" | "bottom" | "top", number>>;

/** A square about the sites that holds the hubs too, as far as there is terrain. It grows only by leaps. */
export function extentOf(relief: Relief, { x, y }: Surveyed, hubs: readonly Point[]): Extent {
  const sites = extentAround(x, y);
  const middle = { x: (sites.left + sites.right) / 2, y: (sites.bottom + sites.top) / 2 };
  const rim = Array.from({ length: (RIM_POINTS + 1) ** 2 }, (_, at) =>
    relief.pointAt({
      column: 0.5 + (relief.width - 2) * (at % (RIM_POINTS + 1)) / RIM_POINTS,
      row: 0.5 + (relief.height - 2) * Math.floor(at / (RIM_POINTS + 1)) / RIM_POINTS,
    })).filter(({ x }) => Number.isFinite(x));
  const whole = extentAround(rim.map(({ x }) => x), rim.map(({ y }) => y));
  const cell = (whole.right - whole.left) / relief.width;
  let reach = Math.max(REACH * (sites.right - sites.left), REACH * (sites.top - sites.bottom), LEAST_CELLS * cell);
  while (hubs.some(({ x, y }) => Math.max(Math.abs(x - middle.x), Math.abs(y - middle.y)) > reach)) reach *= 1.5;
  return {
    left: Math.max(whole.left, middle.x - reach),
    right: Math.min(whole.right, middle.x + reach),
    bottom: Math.max(whole.bottom, middle.y - reach),
    top: Math.min(whole.top, middle.y + reach),
  };
}

function extentAround(x: ArrayLike<number>, y: ArrayLike<number>): Extent {
  const [[left, right], [bottom, top]] = [x, y].map((values) =>
    [Math.min, Math.max].map((pick) => Float64Array.from(values).reduce((p, q) => pick(p, q)))
  );
  return { left, right, bottom, top };
}

export function areaOf({ left, right, bottom, top }: Extent): number {
  return (right - left) * (top - bottom);
}

/** With about so many pixels. */
export function meshOver(extent: Extent, pixels: number): Mesh {
  const { left, right, bottom, top } = extent;
  const step = Math.sqrt(areaOf(extent) / pixels);
  return { left, top, step, columns: Math.ceil((right - left) / step), rows: Math.ceil((top - bottom) / step) };
}

/** The column and the row of the grid, in turn, for the middle of each pixel. */
export function cellsUnder(mesh: Mesh, relief: Relief): Float64Array {
  const { columns, rows } = mesh;
  const across = Math.ceil(columns / KNOT) + 1;
  const knots = new Float64Array(2 * across * (Math.ceil(rows / KNOT) + 1));
  for (let knot = 0; 2 * knot < knots.length; knot++) {
    const point = pointOn(mesh, KNOT * (knot % across) + 0.5, KNOT * Math.floor(knot / across) + 0.5);
    ({ column: knots[2 * knot], row: knots[2 * knot + 1] } = relief.cellAt(point));
  }
  const cells = new Float64Array(2 * columns * rows);
  let at = 0;
  for (let row = 0; row < rows; row++) {
    const south = row % KNOT / KNOT;
    for (let column = 0; column < columns; column++) {
      const east = column % KNOT / KNOT;
      const first = 2 * ((row / KNOT | 0) * across + (column / KNOT | 0));
      for (let knot = first; knot < first + 2; knot++) {
        const upper = knots[knot] + east * (knots[knot + 2] - knots[knot]);
        const lower = knots[knot + 2 * across] + east * (knots[knot + 2 * across + 2] - knots[knot + 2 * across]);
        cells[at++] = upper + south * (lower - upper);
      }
    }
  }
  return cells;
}
