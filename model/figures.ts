import { type Instance, isAboutReach, totalDemandOf } from "./instance.ts";

/** Demands and radii that differ by less than this share may differ by rounding alone. */
const ROUNDING = 1e-12;

/** All that a goal asks of a layout. */
export interface Figures {
  readonly cost: number;
  /** With the existing ones. */
  readonly hubs: number;
  readonly servedDemand: number;
  readonly largestRadius: number;
}

export const NO_LAYOUT: Figures = { cost: Infinity, hubs: 0, servedDemand: 0, largestRadius: Infinity };

/** Whether one layout is better than another, for the instance's goal. The cost breaks the last tie. */
export function isBetter(instance: Instance, one: Figures, other: Figures): boolean {
  if (Math.max(one.cost, other.cost) === Infinity) return one.cost < other.cost;
  const { goal } = instance;
  if (goal === "fewestHubs" && one.hubs !== other.hubs) return one.hubs < other.hubs;
  if (goal === "leastRange" && differ(one.largestRadius, other.largestRadius)) {
    return one.largestRadius < other.largestRadius;
  }
  if (isAboutReach(instance) && differ(one.servedDemand, other.servedDemand)) {
    return one.servedDemand > other.servedDemand;
  }
  if (goal === "mostDemand" && one.hubs !== other.hubs && !differ(one.servedDemand, totalDemandOf(instance))) {
    return one.hubs < other.hubs;
  }
  return one.cost < other.cost;
}

function differ(one: number, other: number): boolean {
  return Math.abs(one - other) > ROUNDING * Math.max(one, other);
}
