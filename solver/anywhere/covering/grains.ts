import { SPOT_STRIDE } from "../../geometry/space.ts";
import type { Sites } from "./sites.ts";

/** The sites that are looked at. */
const SAMPLE = 24;
/** The coarsest targets span this share of the range, and each later stage's this many times less. */
const COARSEST = 0.06;
const REFINING = 2.5;
/** A hub reaches about this many targets, over the square of their share of the range. */
const TARGETS_PER_DISK = 3;
/** A grain is of use only if it makes the targets this many times fewer. */
const LEAST_SAVING = 2;
/** With more targets in reach of a hub, a search makes too few moves to gain anything. */
const MOST_IN_REACH = 10_000;

/** About how many sites a hub reaches, if it stands on one. */
export function crowdingOf({ kdTree, count, budget }: Sites, chord: number): number {
  let sum = 0;
  for (let at = 0.5; at < SAMPLE; at++) {
    sum += kdTree.findNear(kdTree.spots, SPOT_STRIDE * Math.floor(at * count / SAMPLE), chord * chord);
    budget.steps += kdTree.work;
  }
  return sum / SAMPLE;
}

/** The spans of the targets in each stage of a search, as shares of the range. */
export function grainsFor(crowding: number): number[] {
  const grains: number[] = [];
  for (let grain = COARSEST;; grain /= REFINING) {
    const inReach = TARGETS_PER_DISK / grain ** 2;
    if (LEAST_SAVING * inReach > crowding) return crowding > MOST_IN_REACH ? grains : [...grains, 0];
    if (inReach > MOST_IN_REACH) return grains;
    grains.push(grain);
  }
}
