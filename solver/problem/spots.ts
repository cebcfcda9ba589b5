/** An instance's points in space, in its own unit, where the Earth is a globe. */

import { directionOf, EARTH_RADIUS } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import { SPOT_STRIDE, X, Y, Z } from "../geometry/space.ts";

/** As on a `Chart`, and 0 for a plane. */
export function curvatureOf({ origin }: Instance): number {
  return origin ? 1 / (2 * EARTH_RADIUS) ** 2 : 0;
}

export function spotsOf({ origin }: Instance, x: ArrayLike<number>, y: ArrayLike<number>): Float64Array {
  const spots = new Float64Array(SPOT_STRIDE * x.length);
  for (let point = 0; point < x.length; point++) {
    const direction = origin && directionOf(x[point], y[point]);
    spots[SPOT_STRIDE * point + X] = direction ? EARTH_RADIUS * direction.x : x[point];
    spots[SPOT_STRIDE * point + Y] = direction ? EARTH_RADIUS * direction.y : y[point];
    spots[SPOT_STRIDE * point + Z] = direction ? EARTH_RADIUS * direction.z : 0;
  }
  return spots;
}

export function spotsOfEach(instance: Instance, points: readonly Point[]): Float64Array {
  return spotsOf(instance, points.map(({ x }) => x), points.map(({ y }) => y));
}
