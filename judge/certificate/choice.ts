import type { Lot } from "./bundles.ts";
import type { Meter } from "./refusal.ts";

/** Choices within one another that a search may make, which keeps the stack of calls short. */
const DEEPEST = 2000;

/** Bounds prizes − load² over the sets of some lots. Lots go by their rank, with the most prize for its load first. */
export class Choice {
  readonly lots: readonly Lot[];
  readonly prize: Float64Array;
  readonly load: Float64Array;
  /**
   * From the last `relax`: the best load if there were room for it, and the value without the lot at `#critical`,
   * which did not fit whole.
   */
  tangent = 0;
  #wholeValue = 0;
  #critical = 0;
  /** From the last `staysWithin`: what the set that passed the limit is worth, or −Infinity if it met none. */
  found = -Infinity;
  /** Whether each lot is out of the running: taken already, left, or the rival of one that is taken. */
  readonly #closed: Int32Array;
  readonly #rivals: readonly (readonly number[])[];
  readonly #hasRivals: boolean;
  /** The last relaxation that took each lot. */
  readonly #takenBy: Float64Array;
  #relaxations = 0;
  #allowance = 0;
  readonly #capacity: number;
  readonly #meter: Meter;

  constructor(lots: readonly Lot[], capacity: number, meter: Meter) {
    const rate = ({ prize, load }: Lot): number => load / prize;
    const ranked = this.lots = lots.toSorted((p, q) => rate(p) - rate(q) || 0);
    this.prize = Float64Array.from(ranked, (lot) => lot.prize);
    this.load = Float64Array.from(ranked, (lot) => lot.load);
    this.#closed = new Int32Array(lots.length);
    this.#takenBy = new Float64Array(lots.length);
    this.#rivals = ranked.map((lot) => lot.rivals.map((rival) => ranked.indexOf(rival)));
    this.#hasRivals = lots.some((lot) => lot.rivals.length > 0);
    this.#capacity = capacity;
    this.#meter = meter;
  }

  /** The greatest value if lots could be taken in part, on top of what is `collected` and `carried` already. */
  relax(ranks: Int32Array, count: number, collected: number, carried: number): number {
    const { prize, load } = this;
    const relaxation = ++this.#relaxations;
    const capacity = this.#capacity;
    let part = 0;
    let tangent = 0;
    let at = 0;
    for (; at < count; at++) {
      const lot = ranks[at];
      if (this.#closed[lot] > 0) continue;
      if (prize[lot] < 2 * load[lot] * (carried + load[lot]) || carried + load[lot] > capacity) {
        // prize·t/load − (carried + t)² is greatest at t = ℓ − carried, with ℓ = prize / 2·load, if there is room.
        tangent = prize[lot] / (2 * load[lot]);
        part = Math.max(0, Math.min(tangent, capacity) - carried);
        break;
      }
      collected += prize[lot];
      carried += load[lot];
      this.#takenBy[lot] = relaxation;
    }
    this.#meter.add(4 + (at >> 1));
    this.tangent = Math.max(tangent, carried);
    this.#critical = at;
    this.#wholeValue = collected - carried * carried;
    return this.#wholeValue + part * (2 * (this.tangent - carried) - part);
  }

  /** Whether it can show, in `allowance` choices, that no set is worth more than `limit`. */
  staysWithin(ranks: Int32Array, count: number, collected: number, limit: number, allowance: number): boolean {
    this.#allowance = allowance;
    this.found = -Infinity;
    return this.#search(ranks, count, collected, 0, limit, 0);
  }

  #search(ranks: Int32Array, count: number, collected: number, carried: number, limit: number, depth: number): boolean {
    if (carried > this.#capacity) return true;
    const value = this.relax(ranks, count, collected, carried);
    if (value <= limit) return true;
    const lot = this.#doubtful(ranks, count, limit);
    if (lot < 0) this.found = this.#wholeValue > limit ? this.#wholeValue : value;
    if (lot < 0 || depth === DEEPEST || this.#allowance-- <= 0) return false;
    const closed = this.#closed;
    closed[lot]++;
    for (const rival of this.#rivals[lot]) closed[rival]++;
    const ifTaken = this.#search(ranks, count, collected + this.prize[lot], carried + this.load[lot], limit, depth + 1);
    for (const rival of this.#rivals[lot]) closed[rival]--;
    const holds = ifTaken && this.#search(ranks, count, collected, carried, limit, depth + 1);
    closed[lot]--;
    return holds;
  }

  /** A lot that the last relaxation took against the rules, with a rival or in part, or −1 if that did not matter. */
  #doubtful(ranks: Int32Array, count: number, limit: number): number {
    for (let at = 0; this.#hasRivals && at < this.#critical; at++) {
      if (this.#takenBy[ranks[at]] !== this.#relaxations) continue;
      for (const rival of this.#rivals[ranks[at]]) if (this.#takenBy[rival] === this.#relaxations) return ranks[at];
    }
    if (this.#wholeValue > limit || this.#critical === count) return -1;
    return this.lots[ranks[this.#critical]].isCell ? -1 : ranks[this.#critical];
  }
}
