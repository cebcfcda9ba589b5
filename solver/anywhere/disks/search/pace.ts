import type { Budget } from "../../../run/budget.ts";
import type { Relaxation } from "../relax/relaxation.ts";

/** The steps for each disk, in a whole run, that the search's constants suit. */
const USUAL_STEPS = 2e6;
const LEAST_PLENTY = 0.2;
const MOST_PLENTY = 100;

/** How many times the usual work the budget has for each of the relaxation's disks. */
export function plentyOf(budget: Budget, { count }: Relaxation): number {
  return Math.min(MOST_PLENTY, Math.max(LEAST_PLENTY, 1 / budget.shareOf(USUAL_STEPS * count)));
}
