/** The places that stand for all of a grid: the highest cell of each square of cells. */

import type { Cell, Grid } from "../model/terrain.ts";

export interface Lattice {
  /** The cells along a square's side. The squares begin at the first cell within the grid's rim. */
  readonly spacing: number;
  readonly columns: number;
  readonly rows: number;
  /** Each square's highest cell, by its index in the grid. */
  readonly cells: Int32Array;
}

/** The least spacing at which a grid has at most so many squares. */
export function spacingFor({ width, height }: Grid, most: number): number {
  let spacing = 1;
  while (Math.ceil((width - 2) / spacing) * Math.ceil((height - 2) / spacing) > Math.max(1, most)) spacing++;
  return spacing;
}

export function latticeOf({ width, height, heights }: Grid, spacing: number): Lattice {
  const [columns, rows] = [width, height].map((cells) => Math.ceil((cells - 2) / spacing));
  const cells = new Int32Array(columns * rows);
  const highest = new Float32Array(cells.length).fill(-Infinity);
  for (let row = 1; row < height - 1; row++) {
    const first = Math.floor((row - 1) / spacing) * columns;
    for (let column = 1; column < width - 1; column++) {
      const square = first + ((column - 1) / spacing | 0);
      if (!(heights[row * width + column] > highest[square])) continue;
      cells[square] = row * width + column;
      highest[square] = heights[row * width + column];
    }
  }
  return { spacing, columns, rows, cells };
}

export function cellsOf({ width }: Grid, { cells }: Lattice): Cell[] {
  return Array.from(cells, (cell) => ({ column: cell % width, row: Math.floor(cell / width) }));
}
