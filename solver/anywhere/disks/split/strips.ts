import type { Problem } from "../../../problem/problem.ts";
import type { Cell } from "../../../problem/tree.ts";
import type { Random } from "../../../run/random.ts";
import { inEqualCounts, partAt } from "./ranking.ts";

/** Slices of x for each strip, in `stripsBound`. More tighten the bound where the sites crowd. */
const SLICES_PER_STRIP = 16;

/**
 * A cost that the strips cannot beat on a plane, which mostly spares making them. A strip's disk is at least as
 * high as the thin slices of x that lie wholly within the strip. `root` holds all sites.
 */
export function stripsBound(problem: Problem, root: Cell): number {
  const { size, x, y, maxHubs, fixedCost, loadCost } = problem;
  const slices = SLICES_PER_STRIP * maxHubs;
  const left = root.x - root.radius;
  const scale = root.radius > 0 ? (slices - 1) / (2 * root.radius) : 0;
  const counts = new Int32Array(slices);
  const heights = new Float64Array(maxHubs);
  const lows = new Float64Array(slices).fill(Infinity);
  const highs = new Float64Array(slices).fill(-Infinity);
  for (let site = 0; site < size; site++) {
    const slice = Math.min(slices - 1, Math.max(0, (x[site] - left) * scale)) | 0;
    counts[slice]++;
    if (y[site] < lows[slice]) lows[slice] = y[site];
    if (y[site] > highs[slice]) highs[slice] = y[site];
  }
  let rank = 0;
  for (let slice = 0; slice < slices; slice++) {
    const strip = partAt(rank, size, maxHubs);
    rank += counts[slice];
    if (counts[slice] === 0 || strip !== partAt(rank - 1, size, maxHubs)) continue;
    heights[strip] = Math.max(heights[strip], highs[slice] - lows[slice]);
  }
  return heights.reduce((sum, height) => sum + fixedCost + height * height / 4, loadCost / maxHubs);
}

/**
 * The baseline's assignment, which the result must never be dearer than: the sites in order of
 * (x, y, number), in strips of equal count.
 */
export function strips(problem: Problem, random: Random): Int32Array {
  const { x, y } = problem.unprojected ?? problem;
  return inEqualCounts(x, y, problem.maxHubs, random);
}
