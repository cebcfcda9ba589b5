/** What each goal wants of a place on the terrain. */

import { goalOf, isAboutLengths, mayLeaveOut } from "../model/goals/goals.ts";
import { type Instance, totalWeightOf, weightsOf } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import type { Point } from "../model/point.ts";
import type { Aim } from "./prizes.ts";
import type { Survey } from "./survey.ts";

/** The least range is sought this much below the best one. */
export const SHORTER = 0.97;

/** The existing hubs must have been measured. */
export function aimOf(
  survey: Survey,
  instance: Instance,
  best: Pick<Layout, "hubs"> & { largestRadius?: number } | undefined,
): Aim {
  const { x, existing = [], redundancy = 1, maxHubs, maxLoad } = instance;
  const goal = goalOf(instance);
  const reach = goal.shrinksRange && best?.largestRadius ? SHORTER * best.largestRadius : Infinity;
  const needs = new Float64Array(x.length).fill(redundancy);
  for (const hub of existing.filter((hub) => (hub.maxLoad ?? maxLoad) === undefined)) {
    const { sites, lengths } = survey.servedBy(hub)!;
    sites.forEach((site, at) => needs[site] = Math.max(0, needs[site] - +(lengths[at] <= reach)));
  }
  const hubs = Math.max(1, (best?.hubs.length ?? Math.min(maxHubs, Math.sqrt(x.length))) - existing.length);
  if (!mayLeaveOut(instance)) return { needs, reach };
  const missable = (1 - (instance.serve ?? 0) / 100) * totalWeightOf(instance);
  return { needs, reach, choice: { hubs, worths: weightsOf(instance), missable } };
}

export function isAboutPlaces(instance: Instance): boolean {
  const goal = goalOf(instance);
  return isAboutLengths(goal) || (goal.weighsCosts === true && instance.radiusCost > 0);
}

/** Whether a place is as good as the sites that it reaches. */
export function isCover(instance: Instance): boolean {
  return !isAboutPlaces(instance) && instance.maxLoad === undefined &&
    !(goalOf(instance).weighsCosts && instance.loadCost > 0);
}

/** About where a hub would be best for some sites, if it were not for the hills. */
export function middleOf(instance: Instance, members: Int32Array): Point {
  const weights = goalOf(instance).sumsLengths && weightsOf(instance);
  const [x, y] = [instance.x, instance.y].map((values) => {
    const own = Array.from(members, (site) => values[site]);
    if (!weights) {
      return (own.reduce((p, q) => Math.min(p, q), Infinity) + own.reduce((p, q) => Math.max(p, q), -Infinity)) / 2;
    }
    return own.reduce((sum, value, at) => sum + value * weights[members[at]], 0) /
      members.reduce((sum, site) => sum + weights[site], 0);
  });
  return { x, y };
}
