import { placed } from "../model/candidates.ts";
import { checkInstance } from "../model/check_instance.ts";
import { existingAmong, missingHub } from "../model/existing.ts";
import { goalOf, hubsInRadius } from "../model/goals/goals.ts";
import type { Instance } from "../model/instance.ts";
import { distancesOf, infeasibility, type Layout, unservedIn } from "../model/layout.ts";
import type { Assessment, Infeasible, Verdict } from "../model/result.ts";
import { baselineCost } from "./baseline.ts";
import { type Bill, bill } from "./cost.ts";
import { type Exact, exact, exactSum, report, rootOf, Sum } from "./decimal.ts";
import { measuredOn, trespasserIn } from "./ground.ts";
import { missedShare, passedBudget, passedLimit } from "./limits.ts";
import { missingLink } from "./links.ts";
import { backupRangeOf, missingBackup } from "./redundancy.ts";
import { soleDemandsOf } from "./sole_demand.ts";

const FULL_SCORE = 1_000_000;

/**
 * Checks a layout against every rule, and works out its cost and score in decimals.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const instance = { x: [0, 4], y: [0, 0], demand: [2, 1], maxHubs: 1, fixedCost: 10, radiusCost: 1, loadCost: 0.5 };
 * assert.equal(judge(instance, { hubs: [{ x: 2, y: 0 }], assignment: [1, 1] }).cost, "18.5");
 * assert.equal(judge(instance, { hubs: [{ x: 2, y: 0 }], assignment: [1, 2] }).feasible, false);
 * ```
 *
 * @throws {TypeError | RangeError} If `instance` is not one within the limits, or `layout` lacks its arrays.
 */
export function judge(instance: Instance, layout: Layout): Verdict {
  checkInstance(instance);
  const found = billed(instance, layout);
  if (typeof found === "string") return reject(instance, found);
  const { feasible, cost, ...others } = found.assessment;
  const base = baselineCost(instance);
  const both = base.plus(found.cost);
  // Where both cost nothing, the layout matches the baseline.
  const score = both.isZero() ? exact(FULL_SCORE / 2) : base.times(FULL_SCORE).dividedBy(both);
  return { feasible, cost, baselineCost: report(base), score: report(score), ...others };
}

/** `judge` for a checked instance and without the baseline, which takes the longest. A broken rule is told as text. */
export function assess(instance: Instance, layout: Layout): Assessment | string {
  const found = billed(instance, layout);
  return typeof found === "string" ? found : found.assessment;
}

function billed(instance: Instance, layout: Layout): { assessment: Assessment; cost: Exact } | string {
  const reason = infeasibility(instance, layout) ?? missingHub(instance, layout.hubs);
  if (reason) return reason;
  const standing = placed(instance, layout);
  if (typeof standing === "string") return standing;
  const astray = trespasserIn(instance, standing) ?? missingLink(instance, standing);
  if (astray) return astray;
  const onTerrain = instance.terrain && measuredOn(instance.terrain, instance, standing);
  if (typeof onTerrain === "string") return onTerrain;
  const reach = onTerrain ?? { instance, layout: standing };
  const { hubs, assignment, written, places } = standing;
  const existing = existingAmong(instance, hubs);
  const hasBackups = (instance.redundancy ?? 1) > 1 && unservedIn(layout) < assignment.length;
  const positions = hubs.map(({ x, y, key }, hub) => ({
    key,
    x: exact(written?.x?.[hub] ?? x),
    y: exact(written?.y?.[hub] ?? y),
    isExisting: existing[hub] !== undefined,
    fixedCost: places[hub]?.fixedCost,
    isPaid: hasBackups || layout.hubs[hub].spare === true,
  }));
  const bills = bill(instance, positions, assignment);
  const total = (of: (hub: Bill) => Exact): Exact => exactSum(bills.map(of));
  const served = total((hub) => hub.load);
  const demand = served.plus(missedDemandOf(instance, assignment));
  const passed = passedLimit(instance, bills, places) ?? missedShare(instance, served, demand) ??
    passedBudget(instance, total((hub) => hub.parts.fixed)) ?? missingBackup(reach.instance, reach.layout);
  if (passed) return passed;
  const radii = bills.map((hub) => rootOf(hub.radius2));
  const widest = radii.reduce((most, radius) => Math.max(most, radius));
  const largestRadius = hubsInRadius(instance) > 1
    ? Math.max(widest, backupRangeOf(reach.instance, reach.layout))
    : widest;
  // A hub without a range reaches as far as it pays for, or where radii only break ties, as far as the layout needs
  // or the terrain lets it.
  const { weighsCosts, shrinksRange } = goalOf(instance);
  const counted = [...hubs.keys()].filter((hub) => bills[hub].sensors > 0 || positions[hub].isPaid || existing[hub]);
  const disks = counted.map((hub) => ({
    hub,
    radius: radii[hub],
    reach: places[hub]?.maxRadius ?? instance.maxRadius ??
      (weighsCosts ? radii[hub] : onTerrain && !shrinksRange ? Infinity : largestRadius),
  }));
  const soleDemands = soleDemandsOf(reach.instance, reach.layout, disks);
  const cost = total((hub) => hub.cost);
  const assessment: Assessment = {
    feasible: true,
    cost: report(cost),
    reason: null,
    servedDemand: served.toNumber(),
    servedShare: demand.isZero() ? 1 : served.dividedBy(demand).toNumber(),
    largestRadius,
    meanDistance: meanDistanceOf(instance, { hubs, assignment }),
    newHubs: disks.filter(({ hub }) => !existing[hub]).length,
    parts: {
      fixed: report(total((hub) => hub.parts.fixed)),
      radius: report(total((hub) => hub.parts.radius)),
      load: report(total((hub) => hub.parts.load)),
    },
    hubs: bills.map((hub, index) => ({
      x: hubs[index].x,
      y: hubs[index].y,
      ...onTerrain && { ground: onTerrain.grounds[index] },
      radius: radii[index],
      load: hub.load.toNumber(),
      sensors: hub.sensors,
      cost: hub.cost.toNumber(),
      soleDemand: soleDemands[index],
      ...instance.existing?.length && { existing: existing[index] !== undefined },
      ...definedIn(hubs[index], ["candidateRow", "key"]),
      ...definedIn(places[index], ["name", "fixedCost", "maxRadius", "maxLoad", "height"]),
      ...hub.sensors === 0 &&
        (hasBackups ? { backup: true } : positions[index].isPaid && !existing[index] && { spare: true }),
    })),
    ...onTerrain && { margins: onTerrain.margins },
  };
  return { assessment, cost };
}

function definedIn<Whole, Key extends keyof Whole>(whole: Whole | undefined, keys: Key[]): Partial<Pick<Whole, Key>> {
  const entries = keys.map((key) => [key, whole?.[key]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function missedDemandOf({ demand, written }: Instance, assignment: Layout["assignment"]): Exact {
  const missed = new Sum();
  for (let site = 0; site < demand.length; site++) {
    if (assignment[site] === 0) missed.add(demand, written?.demand, site);
  }
  return missed.total();
}

function meanDistanceOf(instance: Instance, layout: Layout): number {
  const distances = distancesOf(instance, layout);
  function meanBy(weightOf: (site: number) => number): number {
    let sum = 0;
    let weights = 0;
    for (let site = 0; site < distances.length; site++) {
      if (layout.assignment[site] === 0) continue;
      sum += weightOf(site) * distances[site];
      weights += weightOf(site);
    }
    return sum / weights;
  }
  const weighted = meanBy((site) => instance.demand[site]);
  return Number.isNaN(weighted) ? meanBy(() => 1) || 0 : weighted;
}

/** The verdict on a layout that breaks a rule. */
export function reject(instance: Instance, reason: string): Infeasible {
  return { feasible: false, cost: null, baselineCost: report(baselineCost(instance)), score: "0", reason };
}
