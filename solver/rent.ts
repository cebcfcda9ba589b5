import type { Problem } from "./problem.ts";

/** Hubs beyond the budget that a search has room for, while it trades one hub for another. */
export const SPARE_HUBS = 3;

/**
 * Keeps a search to the hub budget by a price on each hub, which rises while there are too many and
 * falls while there are too few. A hub can then go in one move and come back elsewhere in another,
 * each judged on its own neighbourhood: far likelier than one move that does both well.
 */
export class Rent {
  #price: number;
  readonly #problem: Problem;
  readonly #drift: number;

  /** `drift` is the relative change in price, for each update and each hub over or under the budget. */
  constructor(problem: Problem, price: number, drift: number) {
    this.#problem = problem;
    this.#price = price;
    this.#drift = drift;
  }

  /** What a hub costs on top of the fixed cost. */
  get surcharge(): number {
    return Math.max(0, this.#price - this.#problem.fixedCost);
  }

  update(hubs: number): void {
    const { maxHubs, fixedCost } = this.#problem, excess = Math.max(-SPARE_HUBS, hubs - maxHubs);
    this.#price = Math.max(fixedCost, this.#price * (1 + this.#drift * excess));
  }
}
