import { firstReaching } from "../../run/arrays.ts";
import { Cooling } from "../../run/cooling.ts";
import type { Random } from "../../run/random.ts";
import { NONE } from "../field/reach.ts";
import { Swapping } from "./swapping.ts";
import { Tally } from "./tally.ts";
import type { Targets } from "./targets.ts";

/**
 * The steps of the first cycle for each hub, and the temperature at the start and at the end of a cycle, as a share of
 * what the idlest hub is needed for. If that is only `FEW_TARGETS`, each of them counts, and the way is rough.
 */
const SMOOTH = { steps: 2000, hot: 0.05, cold: 0.01 };
const ROUGH = { steps: 20_000, hot: 0.1, cold: 0.05 };
const FEW_TARGETS = 8;
/** The share of the moves that take a hub far, and of those the share that take the idlest. */
const LEAPING = 0.5;
const IDLEST = 0.5;
/** Where money is short, this share of the moves buys a place first, and then closes hubs to pay for it. */
const BUYING = 0.02;
/** The places that one move looks at. */
const LOOKS = 4;
/** What a hub earns of a target that then still has too few. It leads hubs to meet. */
const CREDIT = 0.25;
const MOVE_STEPS = 8;
/** The moves between two looks at the temperature. */
const BATCH = 64;

/** The search for hubs that miss little demand: simulated annealing over swaps, each of which is priced at a glance. */
export class AnnealedSwaps extends Swapping {
  readonly #cooling: Cooling;
  /** The worth of the targets up to each. */
  readonly #running: Float64Array;
  #temperature = 0;
  #moves = 0;

  constructor(targets: Targets, places: readonly number[], random: Random) {
    super(new Tally(targets, targets.worth, places, CREDIT), random);
    let sum = 0;
    this.#running = targets.worth.map((worth) => sum += worth);
    const { steps, hot, cold } = this.#leastNeed() < FEW_TARGETS * sum / targets.count ? ROUGH : SMOOTH;
    this.#cooling = new Cooling(targets.field.budget, steps * (1 + places.length), hot, cold);
  }

  #leastNeed(): number {
    const { tally } = this;
    return tally.movable.count > 0 ? Math.max(0, tally.losses[tally.idlest()]) : 0;
  }

  protected move(): void {
    const { tally, tally: { movable, placeOf, targets }, caps, random } = this;
    const kind = random.unit();
    targets.field.budget.steps += MOVE_STEPS;
    if (this.#moves++ % BATCH === 0) this.#temperature = this.#cooling.temperature() * this.#leastNeed();
    const allowed = this.#temperature * random.exponential();
    if (movable.count === 0 || (caps.spend === Infinity ? tally.hubs < caps.hubs : kind > 1 - BUYING)) {
      return this.#buy(this.anyOf(targets.ofTarget, this.anyMissed()), allowed);
    }
    const hub = kind < IDLEST * LEAPING ? tally.idlest() : movable.items[random.below(movable.count)];
    const own = kind < LEAPING ? NONE : this.anyOf(targets.ofPlace, placeOf[hub]);
    const pivot = own === NONE ? firstReaching(this.#running, random.unit() * this.#running[targets.count - 1]) : own;
    this.#swap(hub, pivot, allowed);
  }

  /** Moves a hub to the first of some places in reach of the pivot that loses no more than is `allowed`. */
  #swap(hub: number, pivot: number, allowed: number): void {
    const { tally, tally: { gains, overlaps, hubAt, targets: { ofTarget: { starts, items }, field: { charges } } } } =
      this;
    const lane = tally.laneOf(hub);
    const least = tally.losses[hub] - allowed;
    const affordable = this.caps.spend - tally.spend + charges[tally.placeOf[hub]];
    const start = starts[pivot];
    const end = starts[pivot + 1];
    let at = start + this.random.below(end - start);
    for (let looks = Math.min(LOOKS, end - start); looks > 0; looks--) {
      const place = items[at];
      at = at + 1 < end ? at + 1 : start;
      if (gains[place] + overlaps[lane + place] < least || hubAt[place] !== NONE || charges[place] > affordable) {
        continue;
      }
      return tally.move(hub, place);
    }
  }

  /** Opens a place and closes hubs until the caps hold, and undoes that if it loses more than is `allowed`. */
  #buy(place: number, allowed: number): void {
    const { tally } = this;
    if (tally.hubAt[place] !== NONE) return;
    let gain = tally.gains[place];
    const bought = tally.open(place);
    const closed: number[] = [];
    while (this.isOver() && gain >= -allowed) {
      const hub = this.leastUseful(bought);
      gain -= hub === bought ? Infinity : tally.losses[hub];
      if (gain < -allowed) break;
      closed.push(tally.placeOf[hub]);
      tally.close(hub);
    }
    if (gain >= -allowed) return;
    tally.close(bought);
    for (const place of closed) tally.open(place);
  }
}
