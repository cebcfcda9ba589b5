import type { Budget } from "../../run/budget.ts";
import { type Catchment, offerOf } from "../columns/catchment.ts";
import type { Draft } from "../columns/draft.ts";
import type { Offers } from "../columns/offers.ts";

const OPEN = 0;
const TAKEN = 1;
const LEFT = 2;
/** Branchings within one another, which the judge limits too. */
const DEEPEST = 1000;

/**
 * Bounds prizes − load² over the sets that a catchment allows: a knapsack, whose last offer may go in by a fraction.
 */
export class Knapsack {
  readonly #offers: Offers;
  readonly #budget: Budget;
  /** For each offer. */
  readonly #state: Uint8Array;
  /** The last filling that took each offer. */
  readonly #takenIn: Float64Array;
  #fillings = 0;
  #branches = 0;
  #suspect: Draft | undefined;
  /** What the last filling left: where in the list it stopped, that offer's share, and the value without it. */
  #stop = 0;
  #share = 0;
  #sure = 0;

  constructor(offers: Offers, budget: Budget) {
    this.#offers = offers;
    this.#budget = budget;
    this.#state = new Uint8Array(offers.items.count);
    this.#takenIn = new Float64Array(offers.items.count);
  }

  /**
   * Whether a set may be worth more than `limit`, after at most `branches`. If so, `suspect` gets its listed offers.
   */
  exceeds(catchment: Catchment, limit: number, branches: number, suspect?: Draft): boolean {
    this.#branches = branches;
    this.#suspect = suspect;
    return this.#branch(catchment, catchment.heldPrize + catchment.plainPrize, 0, limit, 0);
  }

  /** Whether the last answer was yes only because the branches ran out. */
  get gaveUp(): boolean {
    return this.#branches < 0;
  }

  /** The bound, when the offers that are already taken come to `collected` and `load`. */
  #fill({ list, length, plainCount }: Catchment, collected: number, load: number): number {
    const { prize, demand, items: { capacity } } = this.#offers;
    const filling = ++this.#fillings;
    let gain = 0;
    let index = plainCount;
    for (; index < length; index++) {
      const offer = offerOf(list[index]);
      if (this.#state[offer] !== OPEN) continue;
      if (prize[offer] < 2 * (load + demand[offer]) * demand[offer] || load + demand[offer] > capacity) {
        // The best part of this offer brings the load to prize / 2·demand, if there is room.
        const tangent = prize[offer] / (2 * demand[offer]);
        const extra = Math.max(0, Math.min(tangent, capacity) - load);
        gain = extra * (2 * (tangent - load) - extra);
        this.#share = extra / demand[offer];
        break;
      }
      this.#takenIn[offer] = filling;
      collected += prize[offer];
      load += demand[offer];
    }
    this.#budget.steps += 8 + index - plainCount;
    this.#stop = index;
    this.#sure = collected - load * load;
    return this.#sure + gain;
  }

  #branch(catchment: Catchment, collected: number, load: number, limit: number, depth: number): boolean {
    if (load > this.#offers.items.capacity || this.#fill(catchment, collected, load) <= limit) return false;
    const { prize, demand, hasRivals, items } = this.#offers;
    let offer = hasRivals ? this.#firstClash(catchment) : -1;
    if (offer < 0 && this.#sure <= limit && offerOf(catchment.list[this.#stop]) < items.firstCell) {
      offer = offerOf(catchment.list[this.#stop]);
    }
    if (depth === DEEPEST) this.#branches = 0;
    if (offer < 0 || --this.#branches < 0) {
      if (this.#suspect) this.#name(catchment, limit, this.#suspect);
      return true;
    }
    this.#state[offer] = TAKEN;
    let exceeds = !this.#meetsRival(offer, -1) &&
      this.#branch(catchment, collected + prize[offer], load + demand[offer], limit, depth + 1);
    this.#state[offer] = LEFT;
    exceeds ||= this.#branch(catchment, collected, load, limit, depth + 1);
    this.#state[offer] = OPEN;
    return exceeds;
  }

  /** The first open offer that the last filling took along with a rival, or −1. */
  #firstClash({ list, plainCount }: Catchment): number {
    for (let index = plainCount; index < this.#stop; index++) {
      const offer = offerOf(list[index]);
      if (this.#state[offer] === OPEN && this.#meetsRival(offer, this.#fillings)) return offer;
    }
    return -1;
  }

  /** Whether a rival of `offer` is taken for good, or was taken in that filling. */
  #meetsRival(offer: number, filling: number): boolean {
    for (const rival of this.#offers.rivals[offer]) {
      if (this.#state[rival] === TAKEN || this.#takenIn[rival] === filling) return true;
    }
    return false;
  }

  #name({ list, length }: Catchment, limit: number, suspect: Draft): void {
    const offers = this.#offers;
    suspect.clear();
    for (let index = 0; index < length; index++) {
      const offer = offerOf(list[index]);
      if (this.#state[offer] === OPEN ? index < this.#stop : this.#state[offer] === TAKEN) {
        suspect.take(offers, offer, 1);
      }
    }
    if (this.#stop === length || this.#share === 0) return;
    const last = offerOf(list[this.#stop]);
    if (this.#sure <= limit || last >= offers.items.firstCell) suspect.take(offers, last, this.#share);
  }
}
