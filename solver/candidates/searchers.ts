/** How each search is set up: on how many grains, and among which places. */

import { mayLeaveOut } from "../../model/goals/goals.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import type { Field } from "./field/field.ts";
import { affordableGrains, Grains } from "./field/grains.ts";
import type { Choice, Search } from "./field/search.ts";
import { shortlistOf } from "./field/shortlist.ts";
import { maximumFlow } from "./flows/flow.ts";
import { LoadedSwaps } from "./flows/loaded.ts";
import { Packing } from "./loads/packing.ts";
import { AnnealedSwaps } from "./swaps/annealed.ts";
import { Swapping } from "./swaps/swapping.ts";
import { type Targets, targetsOf } from "./swaps/targets.ts";
import { WeightedSwaps } from "./swaps/weighted.ts";

/**
 * A grain is a run of sites that go to one hub. More are more exact, and slower. There are at least `LEAST_GRAINS`, and
 * so many for each hub: where whole loads are packed, and for swaps.
 */
const LEAST_GRAINS = 1500;
const PACKED_PER_HUB = 100;
const SWAPPED_PER_HUB = 40;
/** A flow has this many for each hub and second, and that many in any event. */
const FLOWING_PER_SECOND = 30;
const LEAST_FLOWING = 8000;
/** A core has about this many runs of places for each hub, and at least that many. */
const CORE_PER_HUB = 30;
const LEAST_CORE = 2500;
/** A grain of whole loads has at most this share of a hub's capacity. */
const HEAVIEST = 0.05;
/** Grains are made anew once the range is this share of what they were made for. */
const OUTGROWN = 0.7;

/**
 * Sets a search up to go on from a choice, perhaps after an `earlier` one. One that is to be brief has a `fineness`
 * below 1, and then only that share of the grains.
 */
export type Searcher = (start: Choice, earlier?: Search, fineness?: number) => Step<Search>;

/** The search that knows of no loads. It keeps the targets of its last range. */
export function swapping(field: Field, random: Random): Searcher {
  const targetsFor = targeting(field, false);
  let targets: Targets | undefined;
  return function* (start, earlier, fineness = 1) {
    if (targets?.reach !== (start.reach ?? Infinity)) targets = yield* targetsFor(start, fineness);
    const places = targets.seat(start.places);
    if (mayLeaveOut(field.instance) && (field.missable > 0 || field.goal.servesMost)) {
      return new AnnealedSwaps(targets, places, random);
    }
    return new WeightedSwaps(targets, places, random, earlier instanceof Swapping ? earlier.tally : undefined);
  };
}

/** The search that lets demand be divided. */
export function flowing(field: Field, random: Random): Searcher {
  const targetsFor = targeting(field, true);
  return function* (start, _earlier, fineness = 1) {
    const targets = yield* targetsFor(start, fineness);
    return new LoadedSwaps(yield* maximumFlow(targets, targets.seat(start.places)), random);
  };
}

/** The search that carries whole grains. */
export function packing(field: Field, random: Random): Searcher {
  return function* (start) {
    const grains = grainsFor(field, start, PACKED_PER_HUB);
    yield;
    return new Packing(grains, start, random);
  };
}

/** Returns the function that makes targets. A flow looks only at a core of the places, as does a brief search. */
function targeting(field: Field, isLoaded: boolean): (start: Choice, fineness: number) => Step<Targets> {
  let core: Uint8Array | undefined;
  let last: { grains: Grains; fineness: number; reach: number } | undefined;
  const { seconds } = field.budget;
  return function* ({ places, reach = Infinity }, fineness) {
    const isListed = isLoaded || fineness < 1
      ? core ??= shortlistOf(field, Math.max(LEAST_CORE, CORE_PER_HUB * places.length)).isListed
      : field.isShortlisted;
    for (const place of places) isListed[place] = 1;
    if (!last || last.fineness !== fineness || reach < OUTGROWN * last.reach || reach > last.reach) {
      const affordable = affordableGrains(field, reach, seconds, !isLoaded, isListed);
      const wanted = fineness *
        (isLoaded ? Math.max(LEAST_FLOWING, FLOWING_PER_SECOND * seconds * places.length) : affordable);
      const most = affordable < field.size ? Math.sqrt(fineness) * affordable : affordable;
      const count = Math.min(most, Math.max(LEAST_GRAINS, SWAPPED_PER_HUB * places.length, wanted));
      last = { grains: new Grains(field, { fit: fitFor(field), reach, count }), fineness, reach };
      yield;
    }
    const targets = yield* targetsOf(last.grains, reach, isListed, isLoaded);
    if (targets.unreached > 0) last = undefined;
    return targets;
  };
}

function fitFor({ instance }: Field): "middle" | "whole" {
  return mayLeaveOut(instance) ? "middle" : "whole";
}

/** Grains that hubs on some places can carry whole. */
export function grainsFor(field: Field, { places, reach }: Choice, perHub: number): Grains {
  const capacity = places.reduce((sum, place) => sum + field.capacities[place], 0) / places.length || Infinity;
  const count = Math.max(LEAST_GRAINS, perHub * places.length);
  // Grains of two or three sites would save little.
  return new Grains(field, {
    fit: fitFor(field),
    reach,
    count: 3 * count > field.size ? Infinity : count,
    load: Math.min(HEAVIEST * capacity, field.units.total),
  });
}
