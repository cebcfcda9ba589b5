/** What follows from the most that each hub can serve. */

import { goalOf } from "../../model/goals/goals.ts";
import type { Statement } from "../../model/goals/names.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import { indices } from "../run/arrays.ts";

/** More than a sum can lose to underflow. */
const LOST = 2e-280;

/** The most demand that a hub can serve: on each existing hub and each candidate, and without those on any place. */
export interface Loads {
  readonly listed: Float64Array;
  readonly anywhere: number;
}

/** Twice the share by which the judge takes a sum to be off. */
export function roundingOf({ x, existing = [], candidates = [] }: Instance): number {
  return 4 * Number.EPSILON * (x.length + existing.length + candidates.length + 16);
}

export function capacitiesOf(instance: Instance): Loads {
  const { existing = [], candidates = [], maxLoad = Infinity } = instance;
  const total = totalDemandOf(instance);
  const listed = Float64Array.from([...existing, ...candidates], (place) => Math.min(total, place.maxLoad ?? maxLoad));
  return { listed, anywhere: Math.min(total, maxLoad) };
}

/** The demand that new hubs must serve beside the existing ones, or a little less. */
export function neededOf(instance: Instance, loads: Loads): number {
  const share = (instance.serve ?? 100) / 100;
  return share * totalDemandOf(instance) * (1 - 2 * roundingOf(instance)) - LOST - servedByExisting(instance, loads);
}

function servedByExisting({ existing = [] }: Instance, { listed }: Loads): number {
  return listed.subarray(0, existing.length).reduce((sum, load) => sum + load, 0);
}

export function mostNewIn({ maxHubs, existing = [], candidates }: Instance): number {
  return Math.min(maxHubs - existing.length, candidates?.length ?? Infinity);
}

/** The most demand for that goal, and else the new hubs that it takes to serve enough. */
export function counted(instance: Instance, loads: Loads): Statement {
  const mostNew = mostNewIn(instance);
  const falling = instance.candidates && loads.listed.slice(instance.existing?.length ?? 0).sort().reverse();
  const goal = goalOf(instance);
  const needed = goal.servesMost ? Infinity : neededOf(instance, loads);
  let [hubs, served] = [0, 0];
  for (; served < needed && hubs < mostNew; hubs++) served += falling?.[hubs] ?? loads.anywhere;
  if (!goal.servesMost) return { lowerBound: served < needed ? mostNew + 1 : hubs };
  const most = servedByExisting(instance, loads) + Math.min(served, boughtBy(instance, loads));
  return { lowerBound: 0, mostDemand: most * (1 + roundingOf(instance)) + LOST };
}

/** The most that the budget buys, if a part of a hub had its part of the price. */
function boughtBy(instance: Instance, { listed }: Loads): number {
  const { budget, candidates, fixedCost, existing = [] } = instance;
  if (budget === undefined || !candidates) return Infinity;
  const loads = listed.subarray(existing.length);
  const prices = Float64Array.from(candidates, (candidate) => candidate.fixedCost ?? fixedCost);
  const rates = prices.map((price, place) => loads[place] > 0 ? price / loads[place] : Number.MAX_VALUE);
  let [left, served] = [budget * (1 + roundingOf(instance)) + LOST, 0];
  for (const place of indices(loads.length).sort((p, q) => rates[p] - rates[q])) {
    if (prices[place] > left) return served + loads[place] * (left / prices[place]);
    left -= prices[place];
    served += loads[place];
  }
  return served;
}
