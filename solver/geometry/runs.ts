/** Runs of spots that follow one another in a k-d tree. */

import type { KdTree } from "./kd_tree.ts";
import { chord2, SPOT_STRIDE, X, Z } from "./space.ts";

/** Each try at a run's width is one of these shares of the last, in turn. */
const FINER = [0.5, 0.8];

/** About the least width, and no less than `least`, at which the spots make at most `count` runs. */
export function widthFor(spots: KdTree, count: number, least: number): number {
  const middle = new Float64Array(SPOT_STRIDE);
  findMiddle(spots.spots, 0, spots.order.length, middle, 0);
  let width = 2 * spanOf(spots.spots, 0, spots.order.length, middle, 0);
  for (const finer of FINER) {
    while (width > least && spots.cut((_from, _to, span) => span <= finer * width).length <= count + 1) width *= finer;
  }
  return width;
}

/** Writes the middle of a run's box to `at` in `middles`. */
export function findMiddle(spots: Float64Array, from: number, to: number, middles: Float64Array, at: number): void {
  for (let axis = X; axis <= Z; axis++) {
    let least = Infinity;
    let most = -Infinity;
    for (let site = from; site < to; site++) {
      least = Math.min(least, spots[SPOT_STRIDE * site + axis]);
      most = Math.max(most, spots[SPOT_STRIDE * site + axis]);
    }
    middles[at + axis] = (least + most) / 2;
  }
}

export function nearestIn(spots: Float64Array, from: number, to: number, middles: Float64Array, at: number): number {
  let nearest = from;
  for (let site = from + 1; site < to; site++) {
    if (chord2(spots, SPOT_STRIDE * site, middles, at) < chord2(spots, SPOT_STRIDE * nearest, middles, at)) {
      nearest = site;
    }
  }
  return nearest;
}

export function spanOf(spots: Float64Array, from: number, to: number, middles: Float64Array, at: number): number {
  let most2 = 0;
  for (let site = from; site < to; site++) most2 = Math.max(most2, chord2(spots, SPOT_STRIDE * site, middles, at));
  return Math.sqrt(most2);
}
