import { NO_LAYOUT, type Ranked } from "../../model/goals/goal.ts";
import { isBetter } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import type { Budget } from "../run/budget.ts";

/** A search goes on for this many times as long as settling a layout takes, before it offers the next. */
const PAUSE = 8;

/** Keeps the best of the layouts that a search offers, and paces the offers, as each must first be settled. */
export class Keeper<Found> {
  /** Until one is feasible: that which falls least short of the demand to serve, and then has the fewest hubs. */
  best!: Found;
  isFeasible = false;
  /** What the last settling took, as a difference of the budget's `now`. */
  pace = 0;
  /** Its goal ranks the layouts. */
  protected readonly instance: Instance;
  readonly #budget: Budget;
  #figures: Ranked = NO_LAYOUT;
  #shortfall = Infinity;
  #settledAt = -Infinity;

  constructor(instance: Instance, budget: Budget) {
    this.instance = instance;
    this.#budget = budget;
  }

  /** Whether the last settling is long enough ago for another to cost the search little. */
  get isDue(): boolean {
    return this.#budget.now() > this.#settledAt + PAUSE * this.pace;
  }

  /** Notes that a layout has been settled, since the budget's `now` was `begin`. */
  protected settledSince(begin: number): void {
    this.#settledAt = this.#budget.now();
    this.pace = this.#settledAt - begin;
  }

  /** `isAffordable` says that it has neither too many hubs nor too dear ones. */
  protected keepIfBest(found: Found, figures: Ranked, isAffordable: boolean, shortfall = 0): void {
    const isFeasible = isAffordable && shortfall === 0;
    const isBest = this.isFeasible
      ? isFeasible && isBetter(this.instance, figures, this.#figures)
      : isFeasible || (shortfall - this.#shortfall || figures.hubs - this.#figures.hubs) < 0;
    if (!isBest) return;
    this.best = found;
    this.isFeasible = isFeasible;
    this.#figures = figures;
    this.#shortfall = shortfall;
  }
}
