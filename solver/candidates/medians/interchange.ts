import type { Random } from "../../run/random.ts";
import type { Field } from "../field/field.ts";
import type { Valued } from "../field/lists.ts";
import { NONE } from "../field/reach.ts";
import type { Choice } from "../field/search.ts";
import { Fares } from "./fares.ts";

/** A missed grain pays at first this share of a hub's mean fares beside its own, and then ever more by that factor. */
const SURCHARGE = 0.3;
const RAISE = 1.3;
/** While a grain is missed, this share of the moves is to one of its places. */
const MENDING = 0.3;
/** A saving below this share of the fares may be rounding. */
const LEAST_SAVING = 1e-11;

/**
 * The search for the least distance where no load counts: it swaps hubs among the places near those that it began with.
 */
export class Interchange {
  readonly #fares: Fares;
  readonly #places: readonly number[];
  readonly #random: Random;
  /** A hub's mean fares at the start. */
  readonly #usual: number;
  #least = Infinity;
  #best?: number[];
  /** Whether the hubs as they stand are the best yet. They are copied only before they get worse. */
  #isAtBest = false;
  #next = 0;

  /** `places` are those that a hub may go to, and include the `start`. Its fares come to about `total`. */
  constructor(
    field: Field,
    ofGrain: Valued,
    places: readonly number[],
    start: readonly number[],
    total: number,
    random: Random,
  ) {
    this.#usual = total / field.maxHubs;
    this.#fares = new Fares(field, ofGrain, start, SURCHARGE * this.#usual || 1);
    this.#places = places;
    this.#random = random;
  }

  /**
   * Searches for about `steps`, at a temperature that is a share of a hub's mean fares. Returns the count of its moves.
   */
  run(steps: number, temperature: number): number {
    const { budget } = this.#fares.field;
    let moves = 0;
    for (const end = budget.steps + steps; budget.steps < end; budget.steps++) {
      moves += +this.#tries(this.#anyPlace(), temperature * this.#usual * this.#random.exponential());
    }
    return moves;
  }

  /** How many places it has tried, as a share of all. */
  get sweeps(): number {
    return this.#next / this.#places.length;
  }

  /** The best hubs that it has found, or nothing if those were taken before. */
  take(): Choice | undefined {
    this.#keep();
    const places = this.#best;
    this.#best = undefined;
    return places && { places };
  }

  /** The hubs as they stand, unless they miss a grain. */
  get present(): number[] | undefined {
    return this.#fares.missed.count === 0 ? this.#fares.places : undefined;
  }

  #anyPlace(): number {
    const { missed, ofGrain: { starts, items } } = this.#fares;
    const random = this.#random;
    this.#next++;
    if (missed.count === 0 || !random.chance(MENDING)) return this.#places[random.below(this.#places.length)];
    const grain = missed.items[random.below(missed.count)];
    if (starts[grain] === starts[grain + 1]) return NONE;
    if (this.#fares.total < Number.MAX_VALUE ** 0.5) this.#fares.fine(grain, RAISE);
    return items[starts[grain] + random.below(starts[grain + 1] - starts[grain])];
  }

  /** Brings a place in, if that adds no more than is `allowed`. Returns whether it has. */
  #tries(place: number, allowed: number): boolean {
    const fares = this.#fares;
    if (place === NONE || fares.isOpen[place] === 1) return false;
    fares.price(place);
    const { gain, leaver, loss } = fares;
    const hasRoom = fares.movable.count < fares.field.mostNew;
    const rise = hasRoom ? -gain : loss - gain;
    if (!(rise < allowed - LEAST_SAVING * this.#usual)) return false;
    if (rise > 0 || fares.missed.count > 0) this.#keep();
    fares.open(place);
    if (!hasRoom) fares.close(leaver);
    this.#isAtBest = fares.missed.count === 0 && fares.total < (1 - LEAST_SAVING) * this.#least;
    if (this.#isAtBest) this.#least = fares.total;
    return true;
  }

  #keep(): void {
    if (this.#isAtBest) this.#best = this.#fares.places;
    this.#isAtBest = false;
  }
}
