/** What a proof says of a layout, for any goal. */

import { figureOf, gainOver, goalOf } from "./goals/goals.ts";
import type { Claim, Figures, Statement } from "./goals/names.ts";
import type { Instance } from "./instance.ts";

/** Half of the gap within which a layout is optimal. The other half is for the rounding of its figures. */
export const OPTIMAL_GAP = 5e-10;
/** A smaller figure is near to underflow, and gets no proof. */
export const LEAST_FIGURE = 1e-200;

/** What a certificate that holds says of the instance. */
export function claimOf(instance: Instance, statement: Statement): Claim {
  const { bound, boundFrom } = goalOf(instance);
  return { [bound]: boundFrom(statement, instance) };
}

export function describePlaces(spacing: number): string {
  const cells = spacing === 1 ? "the middle of each cell" : `the highest of each ${spacing} × ${spacing} cells`;
  return `${cells} of the terrain, and the plan's own places`;
}

/** The goal's own bound, without whatever stands beside it. */
export function claimIn(instance: Instance, holder: Claim): Claim {
  const { bound } = goalOf(instance);
  return holder[bound] === undefined ? {} : { [bound]: holder[bound], ...holder.among && { among: holder.among } };
}

/** How far the goal's figure and its bound are apart, over the greater. Without a bound there is no gap. */
export function gapTo(instance: Instance, claim: Claim, figures: Figures): number | undefined {
  const goal = goalOf(instance);
  const [bound, value] = [claim[goal.bound], figureOf(goal, figures)];
  if (bound === undefined) return undefined;
  const room = gainOver(goal, bound, value);
  return room > 0 ? room / Math.max(bound, value) : 0;
}

export function provesOptimal(instance: Instance, claim: Claim, figures: Figures): boolean {
  const goal = goalOf(instance);
  // A hub between those places may do better.
  if (claim.among) return false;
  return (claim[goal.bound] ?? 0) > LEAST_FIGURE && gapTo(instance, claim, figures)! <= OPTIMAL_GAP &&
    (goal.isSettledByBound?.(figures, instance) ?? true);
}
