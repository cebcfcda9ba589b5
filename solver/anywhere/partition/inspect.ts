/** Settles in decimals what doubles leave in doubt: whether a hub that is right at a limit keeps it. */

import { distancesOf, type Layout } from "../../../model/layout.ts";
import type { Limit } from "../../problem/limits.ts";
import type { Problem } from "../../problem/problem.ts";
import { fitOfLoad, fitOfShare, hubSpot, isInRange, siteSpot } from "../../problem/written.ts";
import { indices } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import { type Fitted, layoutOf } from "./layout.ts";

/** Whether the judge will find a layout within the limits. One that it finds a hair past a limit tightens that. */
export function keepsLimits(fitted: Fitted, budget: Budget): boolean {
  const { problem, problem: { instance, limits, limits: { sure }, size }, hubs } = fitted;
  if (!limits.areSet && instance.serve === undefined) return true;
  if (hubs.some(({ circle, load }) => limits.excess(circle.radius2, load) > 0)) return false;
  const missed = instance.serve === undefined ? -Infinity : hubs.reduce((left, { load }) => left - load, 1);
  if (missed > limits.looseMiss) return false;
  const isSure = hubs.every(({ circle, load }) => circle.radius2 <= sure.radius2 && load <= sure.load);
  if (isSure && missed <= limits.sureMiss) return true;
  budget.steps += 10 * size;
  const broken = brokenLimit(problem, layoutOf(fitted));
  if (broken) limits.tighten(broken);
  return broken === undefined;
}

/** The limit that a layout breaks, if any. */
export function brokenLimit(problem: Problem, layout: Layout): Limit | undefined {
  if (problem.limits.load < Infinity && !keepsLoad(problem, layout)) return "load";
  if (problem.limits.radius2 < Infinity && !keepsRadius(problem, layout)) return "radius2";
  if (problem.instance.serve !== undefined && !keepsShare(problem, layout)) return "missable";
}

function keepsShare({ instance, demand, limits }: Problem, { assignment }: Layout): boolean {
  const served = indices(demand.length).filter((site) => assignment[site] > 0);
  const missed = 1 - served.reduce((sum, site) => sum + demand[site], 0);
  if (served.length === demand.length || missed <= limits.sureMiss) return true;
  return missed <= limits.looseMiss && fitOfShare(instance, served) === "within";
}

function keepsLoad({ instance, demand, limits }: Problem, { hubs, assignment }: Layout): boolean {
  const loads = new Float64Array(hubs.length + 1);
  for (let site = 0; site < demand.length; site++) loads[assignment[site]] += demand[site];
  // The sites without a hub are no load.
  loads[0] = -Infinity;
  if (loads.some((load) => load > limits.loose.load)) return false;
  const doubtful = Array.from(loads, (): number[] => []);
  for (let site = 0; site < demand.length; site++) {
    if (loads[assignment[site]] > limits.sure.load) doubtful[assignment[site]].push(site);
  }
  return doubtful.every((sites) => sites.length === 0 || fitOfLoad(instance, sites, 1) === "within");
}

function keepsRadius({ instance, limits, length }: Problem, layout: Layout): boolean {
  const settled = new Set<string>();
  return distancesOf(instance, layout).every((distance, site) => {
    const hub = layout.assignment[site] - 1;
    if (hub < 0 || (distance / length) ** 2 <= limits.sure.radius2) return true;
    const { x, y } = siteSpot(instance, site);
    const pair = `${hub} ${x} ${y}`;
    if (settled.has(pair)) return true;
    settled.add(pair);
    return isInRange(instance, hubSpot(layout, hub), site);
  });
}
