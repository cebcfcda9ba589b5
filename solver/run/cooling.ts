import type { Budget } from "./budget.ts";

/** Each cycle is this many times as long as the last. */
const LENGTHENING = 1.25;
/** In this last share of a cycle, the temperature falls on to 0. */
const QUENCH = 0.08;
/** The steps between two looks at the clock. */
const GLANCE = 2e5;

/** A temperature that falls from hot to cold in ever longer cycles, the last of which ends with the budget. */
export class Cooling {
  readonly #budget: Budget;
  readonly #hot: number;
  readonly #cold: number;
  #length: number;
  #begin: number;
  /** For the last cycle: the share of the budget at which it began, and how far it has come. */
  #lastFrom = Infinity;
  #lastShare = 0;
  #glancedAt = 0;

  /** The first cycle takes `steps`. */
  constructor(budget: Budget, steps: number, hot: number, cold: number) {
    this.#budget = budget;
    this.#hot = hot;
    this.#cold = cold;
    this.#length = steps / LENGTHENING;
    this.#begin = -Infinity;
  }

  temperature(): number {
    const budget = this.#budget;
    const { steps } = budget;
    if (this.#lastFrom === Infinity && steps >= this.#begin + this.#length) {
      this.#begin = steps;
      this.#length *= LENGTHENING;
      if (budget.used() + budget.shareOf((1 + LENGTHENING) * this.#length) > 1) this.#lastFrom = budget.used();
    }
    if (this.#lastFrom < 1 && steps > this.#glancedAt + GLANCE) {
      this.#glancedAt = steps;
      this.#lastShare = (budget.used() - this.#lastFrom) / (1 - this.#lastFrom);
    }
    const share = this.#lastFrom === Infinity ? (steps - this.#begin) / this.#length : this.#lastShare;
    return this.#hot * (this.#cold / this.#hot) ** share * Math.min(1, (1 - share) / QUENCH);
  }
}
