/** What the searches for all goals share. */

import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { Annealing } from "./anneal.ts";
import { Fleet } from "./fleet.ts";
import { grainsFor } from "./grains.ts";
import type { Reach } from "./reach.ts";
import type { Sites } from "./sites.ts";
import { firstWeights, WeightedSearch } from "./weighted.ts";

/** The steps between two looks at the clock. */
export const SLICE = 1e5;

/** A fleet, with the search that suits the demand which it may miss. */
export interface Attempt {
  readonly fleet: Fleet;
  /** Moves hubs for a slice, or until little enough is missed. Returns whether that is so. */
  readonly run: () => boolean;
}

/** `weights` are those that an earlier attempt on the same targets has learnt. */
export function attemptAt(reach: Reach, mostHubs: number, random: Random, weights?: Float64Array): Attempt {
  const { targets, targets: { demand, sites: { problem: { limits } } } } = reach;
  const servable = demand.reduce((sum, part) => sum + part, 0);
  // The sites that are no targets are missed in any event.
  const missable = limits.missable > 0 ? limits.missable - Math.max(0, 1 - servable) : 0;
  const mayMiss = demand.some((part) => part < missable);
  const fleet = new Fleet(reach, mayMiss ? demand : weights ?? firstWeights(targets, random), mostHubs, random);
  const search = mayMiss ? new Annealing(fleet) : new WeightedSearch(fleet);
  return { fleet, run: () => search.run(SLICE, missable) };
}

/** Runs a stage for each grain, from coarse to fine, in even shares of the budget. */
export function* inStages(sites: Sites, crowding: number, stage: (grain: number, isFirst: boolean) => Step): Step {
  const { budget } = sites;
  const grains = grainsFor(crowding);
  for (const [index, grain] of grains.entries()) {
    yield;
    if (budget.used() < 1) {
      yield* budget.until(budget.partWay(1 / (grains.length - index), 1), stage(grain, index === 0));
    }
  }
}
