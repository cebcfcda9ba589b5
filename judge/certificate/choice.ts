import type { Bundle } from "./bundles.ts";
import type { Meter } from "./refusal.ts";

/** Choices within one another that a search may make, which keeps the stack of calls short. */
const DEEPEST = 2000;

/**
 * Bounds prizes − load² over the sets of some bundles. Bundles go by their rank, with the most prize for its load
 * first.
 */
export class Choice {
  readonly bundles: readonly Bundle[];
  readonly prize: Float64Array;
  readonly load: Float64Array;
  /**
   * From the last `relax`: the best load if there were room for it, and the value without the bundle at `#critical`,
   * which did not fit whole.
   */
  tangent = 0;
  #wholeValue = 0;
  #critical = 0;
  /** From the last `staysWithin`: what the set that passed the limit is worth, or −Infinity if it met none. */
  found = -Infinity;
  /** Whether each bundle is out of the running: taken already, left, or the rival of one that is taken. */
  readonly #closed: Int32Array;
  readonly #rivals: readonly (readonly number[])[];
  readonly #rivalries: number;
  /** The last relaxation that took each bundle. */
  readonly #takenBy: Float64Array;
  #relaxations = 0;
  #allowance = 0;
  readonly #capacity: number;
  readonly #meter: Meter;

  constructor(bundles: readonly Bundle[], capacity: number, meter: Meter) {
    const rate = ({ prize, load }: Bundle): number => load / prize;
    const ranked = this.bundles = bundles.toSorted((p, q) => rate(p) - rate(q) || 0);
    this.prize = Float64Array.from(ranked, (bundle) => bundle.prize);
    this.load = Float64Array.from(ranked, (bundle) => bundle.load);
    this.#closed = new Int32Array(bundles.length);
    this.#takenBy = new Float64Array(bundles.length);
    const rivalRanks = new Map(ranked.flatMap((bundle, rank) => bundle.rivals.length > 0 ? [[bundle, rank]] : []));
    this.#rivals = ranked.map((bundle) => bundle.rivals.map((rival) => rivalRanks.get(rival)!));
    this.#rivalries = bundles.reduce((sum, bundle) => sum + bundle.rivals.length, 0);
    this.#capacity = capacity;
    this.#meter = meter;
  }

  /** The greatest value if bundles could be taken in part, on top of what is `collected` and `carried` already. */
  relax(ranks: Int32Array, count: number, collected: number, carried: number): number {
    const { prize, load } = this;
    const relaxation = ++this.#relaxations;
    const capacity = this.#capacity;
    let part = 0;
    let tangent = 0;
    let at = 0;
    for (; at < count; at++) {
      const bundle = ranks[at];
      if (this.#closed[bundle] > 0) continue;
      if (prize[bundle] < 2 * load[bundle] * (carried + load[bundle]) || carried + load[bundle] > capacity) {
        // prize·t/load − (carried + t)² is greatest at t = ℓ − carried, with ℓ = prize / 2·load, if there is room.
        tangent = prize[bundle] / (2 * load[bundle]);
        part = Math.max(0, Math.min(tangent, capacity) - carried);
        break;
      }
      collected += prize[bundle];
      carried += load[bundle];
      this.#takenBy[bundle] = relaxation;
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
    if (this.#rivalries > 0) this.#meter.add((this.#critical + this.#rivalries) >> 1);
    const bundle = this.#doubtful(ranks, count, limit);
    if (bundle < 0) this.found = this.#wholeValue > limit ? this.#wholeValue : value;
    if (bundle < 0 || depth === DEEPEST || this.#allowance-- <= 0) return false;
    const closed = this.#closed;
    closed[bundle]++;
    for (const rival of this.#rivals[bundle]) closed[rival]++;
    const ifTaken = this.#search(
      ranks,
      count,
      collected + this.prize[bundle],
      carried + this.load[bundle],
      limit,
      depth + 1,
    );
    for (const rival of this.#rivals[bundle]) closed[rival]--;
    const holds = ifTaken && this.#search(ranks, count, collected, carried, limit, depth + 1);
    closed[bundle]--;
    return holds;
  }

  /**
   * A bundle that the last relaxation took against the rules, with a rival or in part, or −1 if that did not matter.
   */
  #doubtful(ranks: Int32Array, count: number, limit: number): number {
    for (let at = 0; this.#rivalries > 0 && at < this.#critical; at++) {
      if (this.#takenBy[ranks[at]] !== this.#relaxations) continue;
      for (const rival of this.#rivals[ranks[at]]) if (this.#takenBy[rival] === this.#relaxations) return ranks[at];
    }
    if (this.#wholeValue > limit || this.#critical === count) return -1;
    return this.bundles[ranks[this.#critical]].isCell ? -1 : ranks[this.#critical];
  }
}
