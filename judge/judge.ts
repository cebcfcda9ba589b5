import { atTruePlaces, existingAmong, missingHub } from "../model/existing.ts";
import { checkInstance, type Instance } from "../model/instance.ts";
import { infeasibility, type Layout } from "../model/layout.ts";
import type { Infeasible, Verdict } from "../model/result.ts";
import { baselineCost } from "./baseline.ts";
import { type Bill, bill } from "./cost.ts";
import { type Exact, exact, exactSum, report } from "./decimal.ts";
import { passedLimit } from "./limits.ts";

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
  const reason = infeasibility(instance, layout) ?? missingHub(instance, layout.hubs);
  if (reason) return reject(instance, reason);
  const { hubs, assignment, written } = atTruePlaces(instance, layout);
  const existing = existingAmong(instance, hubs);
  const positions = hubs.map(({ x, y }, hub) => ({
    x: exact(written?.x?.[hub] ?? x),
    y: exact(written?.y?.[hub] ?? y),
    isExisting: existing[hub] !== undefined,
  }));
  const bills = bill(instance, positions, assignment);
  const passed = passedLimit(instance, bills);
  if (passed) return reject(instance, passed);
  const total = (of: (hub: Bill) => Exact): Exact => exactSum(bills.map(of));
  const cost = total((hub) => hub.cost);
  const base = baselineCost(instance);
  const both = base.plus(cost);
  return {
    feasible: true,
    cost: report(cost),
    baselineCost: report(base),
    // Where both cost nothing, the layout matches the baseline.
    score: report(both.isZero() ? exact(FULL_SCORE / 2) : base.times(FULL_SCORE).dividedBy(both)),
    reason: null,
    parts: {
      fixed: report(total((hub) => hub.parts.fixed)),
      radius: report(total((hub) => hub.parts.radius)),
      load: report(total((hub) => hub.parts.load)),
    },
    hubs: bills.map((hub, index) => ({
      x: hubs[index].x,
      y: hubs[index].y,
      radius: hub.radius2.squareRoot().toNumber(),
      load: hub.load.toNumber(),
      sensors: hub.sensors,
      cost: hub.cost.toNumber(),
      ...instance.existing?.length && { existing: existing[index] !== undefined },
      ...existing[index]?.name !== undefined && { name: existing[index].name },
    })),
  };
}

/** The verdict on a layout that breaks a rule. */
export function reject(instance: Instance, reason: string): Infeasible {
  return { feasible: false, cost: null, baselineCost: report(baselineCost(instance)), score: "0", reason };
}
