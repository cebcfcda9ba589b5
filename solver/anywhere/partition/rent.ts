import type { Problem } from "../../problem/problem.ts";

/** Hubs beyond the budget that a search has room for, while it trades one hub for another. */
export const SPARE_HUBS = 3;
/** The price stays within this factor of its first value, from where it can come back in good time. */
const LEEWAY = 100;

/**
 * Keeps a search to the hub budget by a price on each hub, which rises while there are too many and
 * falls while there are too few. A hub can then go in one move and come back elsewhere in another,
 * each judged on its own neighbourhood: far likelier than one move that does both well.
 */
export class Rent {
  #price: number;
  readonly #least: number;
  readonly #most: number;
  readonly #problem: Problem;
  readonly #drift: number;

  /** `drift` is the relative change in price, for each update and each hub over or under the budget. */
  constructor(problem: Problem, price: number, drift: number) {
    this.#problem = problem;
    this.#price = price;
    this.#least = Math.max(problem.fixedCost, price / LEEWAY);
    this.#most = LEEWAY * Math.max(problem.fixedCost, price);
    this.#drift = drift;
  }

  /** What a hub costs on top of the fixed cost. */
  get surcharge(): number {
    return Math.max(0, this.#price - this.#problem.fixedCost);
  }

  update(hubs: number): void {
    const excess = Math.max(-SPARE_HUBS, hubs - this.#problem.maxHubs);
    this.#price = Math.min(this.#most, Math.max(this.#least, this.#price * (1 + this.#drift * excess)));
  }
}
