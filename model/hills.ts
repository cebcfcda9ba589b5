/** What a map shows of a terrain. All of it can be posted between threads. */

import type { Point } from "./point.ts";

/** Square pixels on the sites' map, row by row from its corner at the upper left. */
export interface Mesh {
  readonly left: number;
  readonly top: number;
  readonly step: number;
  readonly columns: number;
  readonly rows: number;
}

/** The levels of light run from 1 for the deepest shadow to this, with flat ground in the middle. */
export const BRIGHTEST = 31;

export interface Shading extends Mesh {
  /** Each pixel's level of light, or 0 where there is no ground. */
  readonly light: Uint8Array;
}

export interface Coverage extends Mesh {
  /** For each hub, the pixels in whose middle a site of the usual height would have a link to it, in rising order. */
  readonly reached: readonly Int32Array[];
}

export interface Hills {
  readonly shading?: Shading;
  readonly coverage?: Coverage;
}

/** The middles of the pixels are half way between the whole numbers. */
export function pointOn({ left, top, step }: Mesh, column: number, row: number): Point {
  return { x: left + step * column, y: top - step * row };
}
