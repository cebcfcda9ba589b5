/** Fills the cells that a survey has missed, where there is ground on both sides of them. */

import type { Grid } from "../../model/terrain.ts";

/** A void is small where some way across it has at most so many cells. */
export const WIDEST_VOID = 16;
/** The ways across, as steps in columns and rows. */
const WAYS = [[1, 0], [0, 1], [1, 1], [-1, 1]];

/** Each cell takes the mean of the straight lines across it, where the short ones count most. */
export function fillVoids({ width, height, heights }: Grid): void {
  // Room that is never written takes no memory.
  const [sums, weights] = [new Float32Array(heights.length), new Float32Array(heights.length)];
  const isInside = (column: number, row: number): boolean => column >= 0 && column < width && row >= 0 && row < height;
  function bridge(column: number, row: number, across: number, down: number): void {
    const [first, step] = [row * width + column, down * width + across];
    if (!isInside(column - across, row - down) || Number.isNaN(heights[first - step])) return;
    for (let gap = 1; gap <= WIDEST_VOID && isInside(column + gap * across, row + gap * down); gap++) {
      const [from, to] = [heights[first - step], heights[first + gap * step]];
      if (Number.isNaN(to)) continue;
      for (let at = 0; at < gap; at++) {
        const weight = 1 / ((at + 1) * (gap - at) * (across * across + down * down));
        sums[first + at * step] += weight * (from + (to - from) * (at + 1) / (gap + 1));
        weights[first + at * step] += weight;
      }
      return;
    }
  }
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] === heights[cell]) continue;
    for (const [across, down] of WAYS) bridge(cell % width, Math.floor(cell / width), across, down);
  }
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] !== heights[cell] && weights[cell] > 0) heights[cell] = sums[cell] / weights[cell];
  }
}

/** Where the rim has no heights of its own, the slope within goes on over it. */
export function extendToRim({ width, height, heights }: Grid): void {
  function extend(cell: number, inwards: number): void {
    if (Number.isNaN(heights[cell])) heights[cell] = 2 * heights[cell + inwards] - heights[cell + 2 * inwards];
  }
  for (let first = 0; first < heights.length; first += width) {
    extend(first, 1);
    extend(first + width - 1, -1);
  }
  for (let column = 0; column < width; column++) {
    extend(column, width);
    extend((height - 1) * width + column, -width);
  }
}
