/** The search for the strongest statement that can be proved, where each either holds or fails as a whole. */

import type { Budget } from "../run/budget.ts";

/** The values to try, such as ranges or counts of hubs. The greater ones are the harder to prove too small. */
export interface Bisection {
  /** One that needs no proof, one that cannot be proved, and the first to try. */
  readonly proved: number;
  readonly failed: number;
  readonly first: number;
  /** Two values this near, relatively, are not worth telling apart. Without it, the values are whole. */
  readonly resolution?: number;
  /** A try gets this share of the budget that is left, and at least that share of all of it. */
  readonly share: number;
  readonly leastShare: number;
}

/** Tries a value for a share of the budget. If that fails, it may have a `guess` at one that would not. */
export type Attempt = (value: number, share: number) => Promise<{ holds: boolean; guess?: number }>;

export async function bisect(budget: Budget, bisection: Bisection, attempt: Attempt): Promise<void> {
  const { resolution, share, leastShare } = bisection;
  let { proved, failed, first: value } = bisection;
  while (budget.used() < 1 && failed - proved > (resolution === undefined ? 1 : resolution * failed)) {
    const left = 1 - budget.used();
    // Until a try succeeds, it may have failed for want of time.
    const wanted = proved > bisection.proved ? Math.max(leastShare, share * left) : share;
    const isLast = left < 2 * wanted;
    if (resolution === undefined) value = Math.floor(value);
    const { holds, guess = -Infinity } = await attempt(value, isLast ? left : wanted);
    if (holds) proved = value;
    else failed = value;
    if (isLast && proved === bisection.proved) return;
    value = !holds && guess > proved ? guess : (proved + failed) / 2;
  }
}
