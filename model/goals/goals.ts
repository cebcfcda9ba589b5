/** The list of goals, and what follows from an instance's. */

import type { Instance } from "../instance.ts";
import { COVERING_HUB_COUNT, HUB_COUNT, type Rule } from "../rules.ts";
import { FEWEST_HUBS } from "./fewest_hubs.ts";
import type { Goal, Ranked } from "./goal.ts";
import { LEAST_COST } from "./least_cost.ts";
import { LEAST_DISTANCE } from "./least_distance.ts";
import { LEAST_RANGE } from "./least_range.ts";
import { MOST_DEMAND } from "./most_demand.ts";
import type { Figures, GoalName } from "./names.ts";

/** In the order in which the page offers them. */
export const GOALS: Readonly<Record<GoalName, Goal>> = {
  leastRange: LEAST_RANGE,
  fewestHubs: FEWEST_HUBS,
  mostDemand: MOST_DEMAND,
  leastDistance: LEAST_DISTANCE,
  leastCost: LEAST_COST,
};

export function goalOf({ goal = "leastCost" }: Pick<Instance, "goal">): Goal {
  return GOALS[goal];
}

/** The goal with this name or this word, if there is one. */
export function goalCalled(text: unknown): Goal | undefined {
  return Object.values(GOALS).find(({ name, word }) => text === name || text === word);
}

/** Whether one layout is better than another, for the instance's goal. The cost breaks the last tie. */
export function isBetter(instance: Instance, one: Ranked, other: Ranked): boolean {
  const areLayouts = Math.max(one.cost, other.cost) < Infinity;
  const order = areLayouts ? goalOf(instance).compare(one, other, instance) : 0;
  return order === 0 ? one.cost < other.cost : order < 0;
}

export function figureOf({ figure }: Goal, figures: Figures): number {
  return figures[figure] ?? Infinity;
}

/** The figures without whatever stands beside them. */
export function figuresAlone({ cost, hubs, servedDemand, largestRadius, meanDistance }: Figures): Figures {
  return { cost, hubs, servedDemand, largestRadius, ...meanDistance !== undefined && { meanDistance } };
}

/** By how much one value of a goal's figure is better than another. */
export function gainOver({ servesMost }: Goal, value: number, other: number): number {
  return servesMost ? value - other : other - value;
}

/** Whether a layout may leave sites unserved, with the hub 0. */
export function mayLeaveOut(instance: Instance): boolean {
  return instance.serve !== undefined || goalOf(instance).servesMost === true;
}

/** Whether each site goes to its nearest hub with room, even where another would be cheaper. */
export function sendsToNearest(instance: Instance): boolean {
  return mayLeaveOut(instance) || isAboutLengths(goalOf(instance));
}

export function isAboutLengths({ shrinksRange, sumsLengths }: Goal): boolean {
  return Boolean(shrinksRange ?? sumsLengths);
}

/**
 * The hubs that `largestRadius` counts for each site: the one that serves it, and where the range is sought its
 * backups.
 */
export function hubsInRadius(instance: Pick<Instance, "goal" | "redundancy">): number {
  return goalOf(instance).shrinksRange ? instance.redundancy ?? 1 : 1;
}

/** The hub counts that a goal takes. The search for the least cost anywhere takes the fewest. */
export function hubCountFor(goal: Goal, hasCandidates = false): Rule {
  return goal.weighsCosts && !hasCandidates ? HUB_COUNT : COVERING_HUB_COUNT;
}

/** Whether the instance is one of the contest's kind, with costs alone. Only then does a score mean anything. */
export function isPlain(instance: Instance): boolean {
  const { maxRadius, maxLoad, existing = [], candidates } = instance;
  return goalOf(instance).weighsCosts === true && maxRadius === undefined && maxLoad === undefined &&
    existing.length === 0 && !candidates;
}
