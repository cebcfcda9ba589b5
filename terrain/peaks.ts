/** The highest ground about each spot, so that a ray can pass over a long stretch at one look. */

import type { Grid } from "../model/terrain.ts";

/** A stretch at the level 0 has so many cells along either axis, and at each further level twice as many. */
export const SHORTEST = 4;
export const LEVELS = 6;

export class Peaks {
  readonly #columns: number;
  readonly #size: number;
  /** For each level and each square of `SHORTEST` cells: the highest that a stretch from its top left can touch. */
  readonly #highest: Float32Array;

  constructor({ width, height, heights }: Grid) {
    const columns = this.#columns = Math.ceil(width / SHORTEST);
    const rows = Math.ceil(height / SHORTEST);
    const size = this.#size = columns * rows;
    // A square includes the next one's first cells, as the ground between them comes from both.
    const squares = new Float32Array(size).map((_, square) => {
      const left = square % columns * SHORTEST;
      const top = Math.floor(square / columns) * SHORTEST;
      let most = -Infinity;
      for (let row = top; row <= top + SHORTEST && row < height; row++) {
        for (let column = left; column <= left + SHORTEST && column < width; column++) {
          most = Math.max(most, heights[row * width + column]);
        }
      }
      return most;
    });
    const highest = this.#highest = new Float32Array(LEVELS * size);
    for (let level = 0; level < LEVELS; level++) {
      const finer = level === 0 ? squares : highest.subarray((level - 1) * size);
      const shift = 1 << Math.max(0, level - 1);
      for (let row = 0; row < rows; row++) {
        const upper = row * columns;
        const lower = Math.min(rows - 1, row + shift) * columns;
        for (let left = 0; left < columns; left++) {
          const right = Math.min(columns - 1, left + shift);
          highest[level * size + upper + left] = Math.max(
            finer[upper + left],
            finer[upper + right],
            finer[lower + left],
            finer[lower + right],
          );
        }
      }
    }
  }

  /** No ground is higher on a stretch of that level which lies to the right of a spot and below it. A void is NaN. */
  from(level: number, column: number, row: number): number {
    return this.#highest[level * this.#size + (row >> 2) * this.#columns + (column >> 2)];
  }
}
