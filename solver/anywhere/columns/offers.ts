import { chord2, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Items } from "./items.ts";
import type { Duals, Restrictions } from "./programme.ts";

const NO_RIVALS: readonly number[] = [];

/** What a hub can collect. Items that must share a hub make one offer, which goes by the first of them. */
export class Offers {
  readonly items: Items;
  readonly prize: Float64Array;
  readonly demand: Float64Array;
  /** The next item of the same offer, or −1. */
  readonly next: Int32Array;
  /** The offers that each must not share a hub with. */
  readonly rivals: (readonly number[])[];
  readonly hasRivals: boolean;
  /** Every offer, with the most prize for its demand first. */
  readonly ranked: Int32Array;

  constructor(items: Items, { together, apart }: Restrictions, { prizes }: Duals) {
    this.items = items;
    const prize = this.prize = prizes.slice();
    const demand = this.demand = items.demand.slice();
    const next = this.next = new Int32Array(items.count).fill(-1);
    const first = next.map((_, item) => item);
    for (const [p, q] of together) {
      const [kept, joined] = [first[p], first[q]];
      if (kept === joined) continue;
      let last = kept;
      while (next[last] >= 0) last = next[last];
      next[last] = joined;
      for (let item = joined; item >= 0; item = next[item]) first[item] = kept;
      prize[kept] += prize[joined];
      demand[kept] += demand[joined];
      prize[joined] = 0;
    }
    this.rivals = new Array(items.count).fill(NO_RIVALS);
    this.hasRivals = apart.length > 0;
    for (const [p, q] of apart) {
      this.rivals[first[p]] = [...this.rivals[first[p]], first[q]];
      this.rivals[first[q]] = [...this.rivals[first[q]], first[p]];
    }
    const rate = prize.map((_, offer) => this.#rateOf(offer));
    this.ranked = first.filter((offer, item) => offer === item).sort((p, q) => rate[q] - rate[p] || p - q);
  }

  /** Prize for demand. Plain offers rank first, even before others that have no demand. */
  #rateOf(offer: number): number {
    if (this.isPlain(offer)) return Infinity;
    const demand = this.demand[offer];
    return demand === 0 ? Number.MAX_VALUE : Math.min(Number.MAX_VALUE, this.prize[offer] / demand);
  }

  /** Whether the offer is one point that costs a hub nothing but its radius. */
  isPlain(offer: number): boolean {
    const isLone = this.next[offer] < 0 && this.rivals[offer].length === 0;
    return isLone && this.demand[offer] === 0 && (offer < this.items.firstCell || offer >= this.items.firstWitness);
  }

  /** The squared chord from `centre` to the offer's farthest item. */
  distance2(offer: number, centre: Float64Array): number {
    let most = chord2(this.items.places, SPOT_STRIDE * offer, centre, 0);
    for (let item = this.next[offer]; item >= 0; item = this.next[item]) {
      most = Math.max(most, chord2(this.items.places, SPOT_STRIDE * item, centre, 0));
    }
    return most;
  }
}
