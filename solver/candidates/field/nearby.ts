/** Where lengths are summed, only a grain's nearest places matter. */

import { withRoom } from "../../run/arrays.ts";
import { Pacer, type Step } from "../../run/step.ts";
import { rankedGap2Finder } from "./backups.ts";
import type { Field } from "./field.ts";
import { affordableGrains, affordablePairs, type Grains } from "./grains.ts";
import type { Valued } from "./lists.ts";

/** A grain's list has the places up to this many hubs away. More let hubs move farther, and take longer. */
const HUBS_AWAY = 4;
/** The grains that are measured between two pauses. */
const PAUSE = 1024;

export interface Nearby {
  /** Each grain's places, with its weight × the length to each. */
  readonly ofGrain: Valued;
  /** No place in range that the list lacks comes to less than this. It is Infinity where it lacks none. */
  readonly horizons: Float64Array;
}

/** How many grains can have such lists among `places`, about so many `hubs`, in so many seconds. */
export function affordableNearby(field: Field, hubs: number, seconds: number, places = field.placeCount): number {
  const depth = places * Math.min(1, HUBS_AWAY / hubs);
  return Math.max(affordablePairs(places, seconds) / depth, affordableGrains(field, Infinity, seconds, false));
}

/** The lists about some `hubs`, of all places or only of `some`. */
export function* nearbyOf(grains: Grains, hubs: readonly number[], some?: readonly number[]): Step<Nearby> {
  const { field, field: { longestRange, budget }, count, reach, margins } = grains;
  const weights = grains.sumsOf(field.weights);
  const finder = some ? reach.among(some) : reach.placesOf;
  const lastGap2 = rankedGap2Finder(field, reach, hubs, HUBS_AWAY, (place, grain) => grains.reaches(place, grain));
  const [starts, horizons] = [new Int32Array(count + 1), new Float64Array(count)];
  // A proof takes a grain to be as near as any of its sites may be.
  const fareOf = (grain: number, gap2: number): number =>
    weights[grain] * field.lengthOf(Math.max(0, Math.sqrt(gap2) + Math.min(0, margins[grain])));
  let items: Int32Array = new Int32Array(0);
  let end = 0;
  const pacer = new Pacer(budget);
  for (let grain = 0; grain < count; grain++) {
    const horizon2 = lastGap2(grain, 0);
    const near = finder.findNear(grain, Math.min(horizon2, (longestRange - Math.min(0, margins[grain])) ** 2));
    items = withRoom(items, end + near);
    for (let index = 0; index < near; index++) {
      if (grains.reaches(finder.found[index], grain)) items[end++] = finder.found[index];
    }
    starts[grain + 1] = end;
    horizons[grain] = horizon2 < Infinity && near < field.placeCount ? fareOf(grain, horizon2) : Infinity;
    budget.steps += finder.work + 3 * near;
    if (pacer.isDue) yield;
  }
  const values = new Float64Array(end);
  for (let grain = 0; grain < count; grain++) {
    for (let at = starts[grain]; at < starts[grain + 1]; at++) values[at] = fareOf(grain, reach.gap2(items[at], grain));
    if (grain % PAUSE === 0) yield;
  }
  return { ofGrain: { starts, items: items.subarray(0, end), values }, horizons };
}
