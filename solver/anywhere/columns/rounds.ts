import type { Random } from "../../run/random.ts";
import { solveMaster } from "./master.ts";
import { Pricing } from "./pricing.ts";
import { copyOf, type Duals, type Programme } from "./programme.ts";

/** The climbs of a round, and the idle columns that the pool keeps: so many for each item, and so many more. */
const CLIMBS = 0.3;
const LEAST_CLIMBS = 40;
const SPARE = 0.5;
const LEAST_SPARE = 200;
/** The master's steps in a round. */
const STEPS = 60;
/** The weight of the latest duals in the mean. */
const RECENCY = 0.2;
/** The master's boldness at first, and the factor by which it falls until the rounds are calm. */
const BOLD = 0.07;
const COOL = 0.05;

/** Column generation: pricing and the master in turn. */
export class Rounds {
  readonly programme: Programme;
  /** The recent duals' mean. Each round's overshoot in different places, so the mean is much nearer to a proof. */
  readonly mean: Duals;
  /** What the columns in use cost. */
  cost = Infinity;
  readonly #pricing: Pricing;
  readonly #effort: number;
  #count = 0;

  /** `effort` scales the climbs of each round. */
  constructor(programme: Programme, random: Random, effort: number = 1) {
    this.programme = programme;
    this.#effort = effort;
    this.mean = copyOf(programme);
    this.#pricing = new Pricing(programme, random);
  }

  /** One round. From `calm` 0 to 1 the duals move less and less, which lets pricing catch up. */
  run(calm: number, thoroughness = 1): void {
    const { programme, mean } = this;
    const { items: { count }, pool, prizes } = programme;
    this.#pricing.run(
      Math.ceil(this.#effort * (CLIMBS * count + LEAST_CLIMBS)),
      this.#count % 2 === 0 ? programme : mean,
    );
    this.cost = solveMaster(programme, thoroughness * STEPS, BOLD * COOL ** calm);
    pool.trim(SPARE * count + LEAST_SPARE);
    const weight = Math.max(RECENCY, 1 / ++this.#count);
    mean.price += weight * (programme.price - mean.price);
    mean.tolls.set(mean.tolls.map((toll, home) => toll + weight * (programme.tolls[home] - toll)));
    for (let item = 0; item < count; item++) mean.prizes[item] += weight * (prizes[item] - mean.prizes[item]);
  }
}
