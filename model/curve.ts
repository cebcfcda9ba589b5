import type { Instance } from "./instance.ts";
import type { Plan } from "./layout.ts";
import type { Rule } from "./rules.ts";

/** The hub counts that one curve may have. */
export const POINT_COUNT: Rule = { least: 1, most: 1000, whole: true };

/** The best that was found for one hub budget. Its figures are computed in doubles. */
export interface CurvePoint {
  /** The hub budget, with the existing hubs. */
  readonly hubs: number;
  /** The demand that is served. */
  readonly servedDemand: number;
  /** That as a share of all demand, from 0 to 1. */
  readonly servedShare: number;
  /** The distance from a served site to its hub that is longest. */
  readonly largestRadius: number;
  /** For the goal "leastDistance": the mean distance from a site to its hub, weighted by demand. */
  readonly meanDistance?: number;
  /** The total cost. */
  readonly cost: number;
  /** Whether the time was too short to try this budget, so that it repeats the point before. */
  readonly skipped: boolean;
  /** The hubs that give those figures, which may be fewer than the budget. `solve` can start from them. */
  readonly plan: Plan;
}

/** A curve with all that the writers say about it. */
export interface Curve {
  /** Its `maxHubs` is the last hub budget. */
  readonly instance: Instance;
  readonly fromHubs: number;
  /** In rising order. The first budgets have none, if no layout within the limits was found for them. */
  readonly points: readonly CurvePoint[];
  /** The pinned hubs that each of its plans keeps. */
  readonly pins?: number;
}
