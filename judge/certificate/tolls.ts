import type { Point } from "../../model/point.ts";
import type { Bundle } from "./bundles.ts";
import { Choice } from "./choice.ts";
import type { Ground, Vector } from "./ground.ts";
import type { Meter } from "./refusal.ts";

/** What it takes to measure a place from a hub, and to sort a radius into its rank. */
const MEASURING_STEPS = 3;
const SORTING_STEPS = 35;

/** Each place of a bundle, with the bundle's span and rank. */
const BALL_STRIDE = 5;
const X = 0;
const Y = 1;
const Z = 2;
const SPAN = 3;
const RANK = 4;

/** An existing hub that may collect more than its toll + radius² + load² at some radius, or nothing if none can. */
export function findUnpaidToll(
  hubs: readonly Point[],
  tolls: readonly number[],
  bundles: readonly Bundle[],
  ground: Ground,
  meter: Meter,
): Point | undefined {
  if (hubs.length === 0) return undefined;
  const choice = new Choice(bundles, ground.capacity, meter);
  const balls = Float64Array.from(
    choice.bundles.flatMap(({ places, span }, rank) => places.flatMap((place) => [...place, span, rank])),
  );
  /** By rank: the radius at which the hub in hand reaches each bundle. */
  const away = new Float64Array(bundles.length);
  const ranks = new Int32Array(bundles.length);

  function measureFrom(centre: Vector): void {
    away.fill(-Infinity);
    for (let at = 0; at < balls.length; at += BALL_STRIDE) {
      const dx = balls[at + X] - centre[X];
      const dy = balls[at + Y] - centre[Y];
      const dz = balls[at + Z] - centre[Z];
      const rank = balls[at + RANK];
      away[rank] = Math.max(away[rank], Math.sqrt(dx * dx + dy * dy + dz * dz) - balls[at + SPAN]);
    }
    meter.add(MEASURING_STEPS * balls.length / BALL_STRIDE);
  }

  function mostWithin(radius: number): number {
    let count = 0;
    for (let rank = 0; rank < away.length; rank++) {
      ranks[count] = rank;
      count += +(away[rank] <= radius);
    }
    meter.add(away.length);
    return choice.relax(ranks, count, 0, 0);
  }

  /** The sets whose farthest bundle is at one of the radii from `first` to `last`. */
  function clears(toll: number, radii: Float64Array, first: number, last: number): boolean {
    if (mostWithin(radii[last]) <= toll + ground.radiusCost(radii[first])) return true;
    const middle = (first + last) >> 1;
    return radii[first] < radii[last] && clears(toll, radii, first, middle) && clears(toll, radii, middle + 1, last);
  }

  return hubs.find(({ x, y }, hub) => {
    measureFrom(ground.locate(x, y));
    if (mostWithin(ground.reach) <= tolls[hub]) return false;
    const radii = away.filter((radius) => radius <= ground.reach).sort();
    meter.add(SORTING_STEPS * away.length);
    return radii.length > 0 && !clears(tolls[hub], radii, 0, radii.length - 1);
  });
}
