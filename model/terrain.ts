/** The ground under the sites, and the radio that must get over it. */

import type { Point } from "./point.ts";
import { clearanceOf, lossOf, type Profile } from "./radio.ts";
import type { Links } from "./reach.ts";
import type { Rule } from "./rules.ts";

/** An antenna's metres above the ground. */
export const MAST: Rule = { least: 0, most: 1000, whole: false };
export const USUAL_MASTS = { hubHeight: 10, siteHeight: 2 } as const;
/** The megahertz that P.1812 is for. */
export const FREQUENCY: Rule = { least: 30, most: 6000, whole: false };
export const LOSS: Rule = { least: 1, most: 300, whole: false };
/** The metres or the decibels that a link may lack through rounding. */
export const LINK_ROUNDING = 1e-6;
/** Ends that are a whole number of cells apart get no further step through rounding. */
const STEP_ROUNDING = 1e-6;

/** Heights in metres, row by row, or NaN. The outermost cells are only there to interpolate with. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly heights: Float32Array;
}

/** A spot of a grid. The middles of the cells are at the whole numbers. */
export interface Cell {
  readonly column: number;
  readonly row: number;
}

/** A grid, and how it lies on the sites' map. */
export interface Relief extends Grid {
  /** The kilometres in the unit of that map. */
  readonly kilometres: number;
  /** It is NaN for a point that the grid's system does not have. */
  cellAt(point: Point): Cell;
  pointAt(cell: Cell): Point;
}

/** A link needs a path loss within this budget, in place of a line of sight. */
export interface Radio {
  readonly gigahertz: number;
  readonly maxLoss: number;
}

/** Where a hub may stand, with any terms of its own. */
export interface Stand extends Point {
  readonly height?: number;
  readonly maxRadius?: number;
}

export interface Terrain {
  readonly relief: Relief;
  readonly hubHeight: number;
  readonly siteHeight: number;
  readonly radio?: Radio;
  /** All links in range of some stands. Each has its index as its key. */
  linksTo(stands: readonly Stand[]): Links;
}

/** An antenna's own height if it has one, which NaN is not. */
export function mastOf(own: number | undefined, common: number): number {
  return own !== undefined && own >= 0 ? own : common;
}

/** The ground between the middles of four cells. */
export function heightAt({ width, heights }: Grid, column: number, row: number): number {
  const left = column | 0;
  const top = row | 0;
  const at = top * width + left;
  const upper = heights[at] + (column - left) * (heights[at + 1] - heights[at]);
  const lower = heights[at + width] + (column - left) * (heights[at + width + 1] - heights[at + width]);
  return upper + (row - top) * (lower - upper);
}

export function isOnGrid({ width, height }: Pick<Grid, "width" | "height">, { column, row }: Cell): boolean {
  return column >= 0.5 && row >= 0.5 && column <= width - 1.5 && row <= height - 1.5;
}

/** The height of the ground, or NaN off the grid and in a void. */
export function groundAt(grid: Grid, cell: Cell): number {
  return isOnGrid(grid, cell) ? heightAt(grid, cell.column, cell.row) : NaN;
}

/** A profile goes in even steps, of at most one cell along either axis. */
export function stepsOver(across: number, down: number): number {
  return Math.max(2, Math.ceil(Math.max(Math.abs(across), Math.abs(down)) - STEP_ROUNDING));
}

/** The profile of one link after another. */
export class Path implements Profile {
  size = 0;
  readonly along: Float64Array;
  readonly heights: Float64Array;
  readonly #grid: Grid;

  constructor(grid: Grid) {
    this.#grid = grid;
    this.along = new Float64Array(Math.max(grid.width, grid.height) + 1);
    this.heights = this.along.slice();
  }

  /** From a spot of the grid to one that lies `across` and `down` from it, and so many `kilometres` away. */
  trace(column: number, row: number, across: number, down: number, kilometres: number): this {
    const steps = stepsOver(across, down);
    for (let step = 0; step <= steps; step++) {
      const share = step / steps;
      this.along[step] = kilometres * share;
      this.heights[step] = heightAt(this.#grid, column + across * share, row + down * share);
    }
    this.size = steps + 1;
    return this;
  }

  /** What the link has to spare: metres of clearance, or with a radio decibels. It is NaN over a void. */
  marginFor(mastA: number, mastB: number, radio: Radio | undefined): number {
    return radio ? radio.maxLoss - lossOf(this, mastA, mastB, radio) : clearanceOf(this, mastA, mastB);
  }
}
