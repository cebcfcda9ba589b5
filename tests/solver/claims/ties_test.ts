/** What the goals promise beside their own figure. */

import * as fc from "fast-check";
import { goalOf, sendsToNearest } from "../../../model/goals/goals.ts";
import type { Instance } from "../../../model/instance.ts";
import { NoLayoutError, type Solution } from "../../../solver/mod.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { forAll, forMost, limitedInstances, reachInstances, verdictOn } from "../../helpers.ts";
import { type DrawnGoal, padded, withCandidates, withOwnLimits, withPriceTies } from "./draws.ts";
import { ended } from "./ended.ts";
import { bestOnCandidatesOf } from "./truth.ts";

const USUAL = limitedInstances(2, 6);
const ROUNDING = 1e-9;

/** The least price among the layouts that are the best in all that ranks before it. */
function leastPriceOf(instance: Instance) {
  const { layouts, loads, mostDemand } = bestOnCandidatesOf(instance);
  const { maxHubs: _, budget: __, ...rest } = instance;
  const isFull = bestOnCandidatesOf({ ...rest, maxHubs: 99 }).mostDemand.eq(mostDemand);
  const keysOf = ({ hubs, set, value }: typeof layouts[number]) => {
    const missed = instance.serve !== undefined || instance.goal === "mostDemand" ? -loads[set].toNumber() : 0;
    const keys = { fewestHubs: [hubs, missed], mostDemand: [missed, isFull ? hubs : 0], leastRange: [+value, missed] };
    return { ...keys, leastCost: [0, 0] }[instance.goal as DrawnGoal];
  };
  const ranked = layouts.map((layout) => [...keysOf(layout), layout.spent.toNumber()]);
  return ranked.sort((p, q) => p[0] - q[0] || p[1] - q[1] || p[2] - q[2])[0]?.[2];
}

Deno.test("on candidates, prices break the ties of every goal", () =>
  forMost(withPriceTies(USUAL), 50, 0.98, async (instance) => {
    const outcome = await ended(instance, 600);
    if (outcome instanceof NoLayoutError) return undefined;
    return Number(verdictOn(instance, outcome).cost) <= leastPriceOf(instance);
  }));

/** No site has a nearer hub that reaches it and has room, and one without a hub has none at all. */
function assertNearest(instance: Instance, solution: Solution) {
  const { hubs, largestRadius } = verdictOn(instance, solution);
  const longest = goalOf(instance).shrinksRange ? largestRadius : Infinity;
  solution.assignment.forEach((own, site) => {
    const ways = hubs.map(({ x, y }) => Math.hypot(x - instance.x[site], y - instance.y[site]));
    const reaching = [...hubs.keys()].filter((hub) =>
      (1 + ROUNDING) * ways[hub] <= Math.min(longest, hubs[hub].maxRadius ?? instance.maxRadius ?? Infinity)
    );
    const nearer = reaching.filter((hub) =>
      (1 + ROUNDING) * ways[hub] + ROUNDING < (ways[own - 1] ?? Infinity) &&
      hubs[hub].load + instance.demand[site] <= (hubs[hub].maxLoad ?? instance.maxLoad ?? Infinity)
    );
    const lacksBackups = own === 0 && reaching.length < (instance.redundancy ?? 1);
    assert.ok(nearer.length === 0 || lacksBackups, `Site ${site + 1} should go to hub ${nearer[0] + 1}`);
  });
}

/** No small step of a new hub shortens its radius. */
function assertCentred(instance: Instance, { hubs, assignment }: Solution) {
  hubs.forEach(({ x, y }, hub) => {
    const radiusAt = (x: number, y: number) =>
      Math.max(
        0,
        ...Array.from(assignment, (own, site) =>
          +(own === hub + 1) * Math.hypot(x - instance.x[site], y - instance.y[site])),
      );
    for (let turn = 0; turn < 60 && hub >= (instance.existing?.length ?? 0); turn++) {
      assertAtMost(radiusAt(x, y), radiusAt(x + 1e-3 * Math.cos(turn), y + 1e-3 * Math.sin(turn)), ROUNDING);
    }
  });
}

const REACH = reachInstances(2, 9);
const KINDS = {
  "on candidates": withCandidates(limitedInstances(2, 9)),
  "beside existing hubs with their own limits": withOwnLimits(limitedInstances(2, 9)),
  "anywhere": fc.oneof(REACH, REACH.map((instance) => padded(instance, 17))),
};

for (const [kind, instances] of Object.entries(KINDS)) {
  Deno.test(`${kind}, each site has its nearest hub with room, and a free hub is at its centre`, () =>
    forAll(instances.filter(sendsToNearest), 40, async (instance) => {
      const outcome = await ended(instance, 60);
      // A layout that serves nothing lists a hub only because it must.
      if (outcome instanceof NoLayoutError || outcome.assignment.every((hub) => hub === 0)) return;
      assertNearest(instance, outcome);
      if (!instance.candidates) assertCentred(instance, outcome);
    }));
}

Deno.test("a site whose backups are too far takes no room from one that can be served", async () => {
  const sites = { x: [0, 0, 1, 0, 0], y: [-2, -1, 0, 0, 0], demand: [1, 7, 8, 5, 8] };
  const hubs = { maxHubs: 3, existing: [{ x: 0, y: 2 }, { x: 0, y: -2 }], candidates: [{ x: 0, y: -2 }] };
  const limits = { maxLoad: 12, serve: 50, redundancy: 3, fixedCost: 0, radiusCost: 0, loadCost: 0 };
  const solution = await ended({ ...sites, ...hubs, ...limits, goal: "leastRange" }, 60) as Solution;
  // All three hubs are within √5 of the last three sites, and each has room for one.
  assert.equal(solution.servedDemand, 8 + 5 + 8);
});

Deno.test("hubs that tie for their sites come to rest beside an existing hub with its own limit", async () => {
  const sites = { x: [0, 0, 0, 0, 0, 0, 0], y: [0, 2, -1, 0, 7, 0, 7], demand: [9, 1, 8, 3, 5, 8, 4] };
  const terms = { maxHubs: 3, maxLoad: 14.5, serve: 75, fixedCost: 0, radiusCost: 0, loadCost: 0.01 };
  const instance: Instance = { ...sites, ...terms, existing: [{ x: 0, y: 0, maxLoad: 7.25 }], goal: "fewestHubs" };
  const solution = await ended(instance, 60) as Solution;
  assertNearest(instance, solution);
  assertCentred(instance, solution);
});
