/** Made-up ground on a plane, in metres, and a plain slow twin of a line of sight. */

import { Random } from "../../solver/run/random.ts";

export const CELL = 100;

/** Rows of heights from the north-west on. The middle of the last row's first cell is at 0, 0. */
export type Heights = number[][];
export type Spot = { x: number; y: number };

export function heightsOf(columns: number, rows: number, at: (column: number, row: number) => number): Heights {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => at(column, row)));
}

export function hillsOf(columns: number, rows: number, seed: number): Heights {
  const random = new Random(seed);
  const waves = Array.from({ length: 7 }, () => [random.normal() / 3, random.normal() / 3, 7 * random.unit()]);
  return heightsOf(
    columns,
    rows,
    (column, row) => Math.round(waves.reduce((sum, [p, q, r]) => sum + 25 * Math.sin(p * column + q * row + r), 500)),
  );
}

export function asciiOf(heights: Heights, west = 0): string {
  const head = `ncols ${heights[0].length}\nnrows ${heights.length}\nxllcenter ${west}\nyllcenter 0\ncellsize ${CELL}`;
  return `${head}\nNODATA_value -1\n${heights.map((row) => row.join(" ")).join("\n")}\n`;
}

export function spotsOn(heights: Heights, count: number, seed: number): Spot[] {
  const random = new Random(seed);
  const along = (cells: number) => Math.round(CELL * (cells - 1) * random.unit());
  return Array.from({ length: count }, () => ({ x: along(heights[0].length), y: along(heights.length) }));
}

export function middlesOf(heights: Heights): Spot[] {
  return heights.flatMap((cells, row) => cells.map((_, column) => ({ x: CELL * column, y: CELL * row })));
}

/** As rows for `plan`, whose headers give the unit. */
export function inMetres(spots: readonly Spot[]) {
  return spots.map(({ x, y, ...others }) => ({ "x (m)": x, "y (m)": y, ...others }));
}

export function groundOf(heights: Heights, { x, y }: Spot): number {
  const [column, row] = [x / CELL, heights.length - 1 - y / CELL];
  let sum = 0;
  for (const down of [Math.floor(row), Math.floor(row) + 1]) {
    for (const across of [Math.floor(column), Math.floor(column) + 1]) {
      sum += (heights[down]?.[across] ?? 0) * (1 - Math.abs(down - row)) * (1 - Math.abs(across - column));
    }
  }
  return sum;
}

/** The least height of the ray above the ground, in steps of at most one cell. */
export function slowClearance(heights: Heights, hub: Spot, site: Spot, hubHeight = 10, siteHeight = 2): number {
  const length = Math.hypot(site.x - hub.x, site.y - hub.y);
  const steps = Math.max(2, Math.ceil(Math.max(Math.abs(site.x - hub.x), Math.abs(site.y - hub.y)) / CELL - 1e-6));
  const [from, to] = [groundOf(heights, hub) + hubHeight, groundOf(heights, site) + siteHeight];
  if (length === 0) return Math.min(hubHeight, siteHeight);
  return Math.min(...Array.from({ length: steps - 1 }, (_, step) => {
    const share = (step + 1) / steps;
    const ground = groundOf(heights, { x: hub.x + share * (site.x - hub.x), y: hub.y + share * (site.y - hub.y) });
    return from + share * (to - from) - ground - share * (1 - share) * length ** 2 / (2 * 4 / 3 * 6_371_000);
  }));
}
