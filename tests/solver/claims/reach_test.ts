/** The goals that ask about reach alone, and their bounds, held against brute force. */

import * as fc from "fast-check";
import type { Instance } from "../../../model/instance.ts";
import { NoLayoutError } from "../../../solver/mod.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { forMost, REACH_GOALS, reachInstances, verdictOn } from "../../helpers.ts";
import { onGlobe, onPlane, padded } from "./draws.ts";
import { ended } from "./ended.ts";
import { isWithin, provedOf } from "./proved.ts";
import { bestReachOf } from "./truth.ts";

const TOLERANCE = 1e-9;

/** Solves an instance that has the same answer as `small`, and checks its claims. */
async function outcomeOf(small: Instance, instance = small): Promise<{ isBest: boolean; isClaimed: boolean }> {
  const { total, loads, fewestHubs, leastRange, mostDemand } = bestReachOf(small);
  const outcome = await ended(instance, 60);
  if (outcome instanceof NoLayoutError) {
    assert.notEqual(small.goal, "mostDemand");
    if (outcome.proved) assert.equal(fewestHubs, undefined, outcome.message);
    return { isBest: fewestHubs === undefined, isClaimed: outcome.proved };
  }
  const { largestRadius } = verdictOn(instance, outcome);
  const served = loads[Array.from(small.x).reduce((set, _, site) => set | +(outcome.assignment[site] > 0) << site, 0)];
  const hasFewest = outcome.hubs.length <= (fewestHubs ?? Infinity);
  const isBest = small.goal === "mostDemand"
    ? served.times(1 + TOLERANCE).gte(mostDemand) && (served.lt(total) || hasFewest)
    : small.goal === "leastRange"
    ? leastRange?.times(1 + TOLERANCE).gte(largestRadius) ?? true
    : hasFewest;
  assert.ok(isBest || !outcome.optimal, "It is called optimal, but there is a better layout");
  return { isBest, isClaimed: outcome.optimal };
}

/** Returns the share by which the bound is off the true best, at most 1. Where there is no layout, it returns nothing. */
async function checkBound(small: Instance, instance = small, iterations = 300): Promise<number | undefined> {
  const { fewestHubs = Infinity, leastRange, mostDemand } = bestReachOf(small);
  const hasLayout = fewestHubs < Infinity || small.goal === "mostDemand";
  const proved = await provedOf(instance, iterations, hasLayout);
  if (!proved) return hasLayout ? 1 : undefined;
  const [below, above] = small.goal === "mostDemand"
    ? [mostDemand.toNumber(), proved.mostDemand]
    : small.goal === "leastRange"
    ? [proved.leastRange, leastRange?.toNumber() ?? Infinity]
    : [proved.leastHubs, fewestHubs];
  assertAtMost(below!, above!, 0);
  return below === above ? 0 : 1 - below! / above!;
}

const withGoal = (instances: fc.Arbitrary<Instance>) =>
  fc.tuple(instances, fc.constantFrom(...REACH_GOALS)).map(([instance, goal]): Instance => ({ ...instance, ...goal }));

for (const [ground, edges] of Object.entries({ "the plane": withGoal(onPlane()), "the Earth": withGoal(onGlobe()) })) {
  Deno.test(`on ${ground}, what the exact method claims of reach is true`, () =>
    forMost(edges, 60, 0.5, async (small) => (await outcomeOf(small)).isClaimed));

  Deno.test(`on ${ground}, what the covering search claims is true`, () =>
    forMost(
      fc.tuple(edges, fc.constantFrom(17, 17, 160)),
      25,
      0.2,
      async ([small, size]) => (await outcomeOf(small, padded(small, size))).isClaimed,
    ));

  Deno.test(`on ${ground}, each bound on reach is true, and the judge accepts it`, () =>
    forMost(
      fc.tuple(edges, fc.constantFrom(0, 0, 17)),
      15,
      0.3,
      async ([small, size]) => isWithin(await checkBound(small, size ? padded(small, size) : small), 0.1),
    ));
}

Deno.test("the exact method finds the best reach, and says so", () =>
  forMost(reachInstances(1, 6), 40, 0.97, async (small) => (await outcomeOf(small)).isClaimed));

Deno.test("the covering search finds the best reach of a few sites", () =>
  forMost(reachInstances(5, 7), 30, 0.95, async (small) => (await outcomeOf(small, padded(small, 17))).isBest));

Deno.test("the bounds on reach come near to the best", () =>
  forMost(reachInstances(3, 6), 12, 0.8, async (small) => isWithin(await checkBound(small, small, 2000), 0.02)));
