import type { Neighbourhood } from "./neighbourhood.ts";

/** The fine for a unit of excess, in mean hubs' costs: its least, and its most at first and at last. */
const LEAST_FINE = 0.1;
const MOST_FINE = [2, 2000] as const;
/** The factors by which it moves after a batch that ends past the limits, and after one that does not. */
const RAISE = 1.05;
const EASE = 0.9;

/**
 * Keeps an anneal near to the limits by a fine on each hub's excess. A wall would jam it where the limits are tight,
 * as a site can then only get into a hub after another has got out.
 */
export class Penalty {
  readonly #neighbourhood: Neighbourhood;
  readonly #unit: number;

  /** `unit` is what a mean hub pays for its radius and load. */
  constructor(neighbourhood: Neighbourhood, unit: number) {
    this.#neighbourhood = neighbourhood;
    this.#unit = unit;
    neighbourhood.partition.setFine(MOST_FINE[0] * unit);
  }

  /** Call it between batches, with the share of the anneal that is `done`. */
  review(done: number): void {
    const { partition, random } = this.#neighbourhood;
    const offenders = partition.hubs.filter((hub) => partition.excessOf(hub) > 0);
    const most = MOST_FINE[0] * (MOST_FINE[1] / MOST_FINE[0]) ** done;
    const fine = partition.fine / this.#unit * (offenders.length > 0 ? RAISE : EASE);
    partition.setFine(this.#unit * Math.min(most, Math.max(LEAST_FINE, fine)));
    this.#neighbourhood.offender = offenders.at(random.below(offenders.length));
  }

  /** What the open move must pay on top, for the hubs that it has `opened`, or closed if that is negative. */
  forfeit(opened: number): number {
    const { partition, offender } = this.#neighbourhood;
    // A fine can outweigh any rent, and a fixed cost any fine. Neither may decide the hub count.
    if (opened >= 0) return opened > 0 && offender && partition.used > partition.problem.maxHubs ? Infinity : 0;
    partition.refitAll();
    for (let k = 0; k < partition.touchedCount; k++) {
      if (partition.excessOf(partition.hubs[partition.touched[k]]) > 0) return -opened * partition.problem.fixedCost;
    }
    return 0;
  }
}
