/** Plans, claims and bounds on candidates, and with existing hubs' own limits, held against brute force. */

import type { Instance } from "../../../model/instance.ts";
import { NoLayoutError } from "../../../solver/mod.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { forMost, limitedInstances, verdictOn } from "../../helpers.ts";
import { type DrawnGoal, onGlobe, onPlane, withCandidates, withLongDecimals, withOwnLimits } from "./draws.ts";
import { ended } from "./ended.ts";
import { isWithin, provedOf } from "./proved.ts";
import { bestOf, bestOnCandidatesOf, bestReachOf } from "./truth.ts";

const TOLERANCE = 1e-9;

function truthOf(instance: Instance) {
  if (instance.candidates) return bestOnCandidatesOf(instance);
  return { ...bestReachOf(instance), leastCost: instance.goal === "leastCost" ? bestOf(instance)?.cost : undefined };
}

async function outcomeOf(instance: Instance, iterations = 60): Promise<{ isBest: boolean; isClaimed: boolean }> {
  const { total, loads, fewestHubs, leastRange, leastCost, mostDemand } = truthOf(instance);
  const outcome = await ended(instance, iterations);
  if (outcome instanceof NoLayoutError) {
    assert.notEqual(instance.goal, "mostDemand");
    if (outcome.proved) assert.equal(fewestHubs, undefined, outcome.message);
    return { isBest: fewestHubs === undefined, isClaimed: outcome.proved };
  }
  const { largestRadius, cost } = verdictOn(instance, outcome);
  const served =
    loads[Array.from(instance.x).reduce((set, _, site) => set | +(outcome.assignment[site] > 0) << site, 0)];
  const hasFewest = outcome.hubs.length <= (fewestHubs ?? Infinity);
  const isBest = {
    leastCost: leastCost?.times(1 + TOLERANCE).gte(cost) ?? true,
    fewestHubs: hasFewest,
    mostDemand: served.times(1 + TOLERANCE).gte(mostDemand) && (served.lt(total) || hasFewest),
    leastRange: leastRange?.times(1 + TOLERANCE).gte(largestRadius) ?? true,
  }[instance.goal as DrawnGoal];
  assert.ok(isBest || !outcome.optimal, "It is called optimal, but there is a better layout");
  return { isBest, isClaimed: outcome.optimal };
}

/** Returns the share by which the bound is off the true best, at most 1. Where there is no layout, it returns nothing. */
async function checkBound(instance: Instance): Promise<number | undefined> {
  const { fewestHubs = Infinity, leastRange, leastCost, mostDemand } = truthOf(instance);
  const hasLayout = fewestHubs < Infinity || instance.goal === "mostDemand";
  const proved = await provedOf(instance, 400, hasLayout);
  if (!proved) return hasLayout ? 1 : undefined;
  const [below, above] = {
    leastCost: [proved.lowerBound, leastCost?.toNumber() ?? Infinity],
    fewestHubs: [proved.leastHubs, fewestHubs],
    mostDemand: [mostDemand.toNumber(), proved.mostDemand],
    leastRange: [proved.leastRange, leastRange?.toNumber() ?? Infinity],
  }[instance.goal as DrawnGoal];
  assertAtMost(below!, above!, 0);
  return below === above ? 0 : 1 - below! / above!;
}

const USUAL = limitedInstances(2, 6);

Deno.test("on candidates, the search finds the best layout for every mix of terms", () =>
  forMost(withCandidates(USUAL), 80, 0.99, async (instance) => (await outcomeOf(instance)).isBest));

Deno.test("on candidates, the bound mostly closes the gap", () =>
  forMost(withCandidates(USUAL), 40, 0.7, async (instance) => isWithin(await checkBound(instance), 1e-6)));

Deno.test("long decimals may meet a capacity or a budget exactly, in the search and in the bound", () =>
  forMost(withLongDecimals(USUAL), 50, 0.97, async (instance) => {
    await checkBound(instance);
    return (await outcomeOf(instance)).isBest;
  }));

Deno.test("beside existing hubs with their own limits, the search finds the best layout", () =>
  // Some ten searches share the iterations.
  forMost(withOwnLimits(USUAL), 30, 0.99, async (instance) => (await outcomeOf(instance, 600)).isBest));

for (const [ground, edges] of Object.entries({ "the plane": onPlane(), "the Earth": onGlobe() })) {
  Deno.test(`on ${ground}, what the search claims of candidates is true`, () =>
    forMost(withCandidates(edges), 50, 0.5, async (instance) => (await outcomeOf(instance)).isClaimed));

  Deno.test(`on ${ground}, each bound on candidates is true, and the judge accepts it`, () =>
    forMost(withCandidates(edges), 25, 0.6, async (instance) => isWithin(await checkBound(instance), 0.1)));

  Deno.test(`on ${ground}, existing hubs keep their own limits, and the bounds allow for those`, () =>
    forMost(withOwnLimits(edges), 10, 0.5, async (instance) => {
      const isNear = isWithin(await checkBound(instance), 1);
      return (await outcomeOf(instance)).isBest && isNear;
    }));
}
