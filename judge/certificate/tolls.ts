import type { Point } from "../../model/point.ts";
import type { Bundle } from "./bundles.ts";
import { Choice } from "./choice.ts";
import { distance, type Ground } from "./ground.ts";
import type { Meter } from "./refusal.ts";

/** What it takes to measure a place from a hub, and to sort a radius into its rank. */
const MEASURING_STEPS = 10;
const SORTING_STEPS = 25;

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
  const placeCount = bundles.reduce((sum, { places }) => sum + places.length, 0);
  /** By rank: the radius at which the hub in hand reaches each bundle. */
  const away = new Float64Array(bundles.length);
  const ranks = new Int32Array(bundles.length);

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
    const centre = ground.locate(x, y);
    choice.bundles.forEach(({ places, span }, rank) => {
      away[rank] = places.reduce((most, place) => Math.max(most, distance(place, centre)), 0) - span;
    });
    const radii = away.filter((radius) => radius <= ground.reach).sort();
    meter.add(MEASURING_STEPS * placeCount + SORTING_STEPS * radii.length);
    return radii.length > 0 && !clears(tolls[hub], radii, 0, radii.length - 1);
  });
}
