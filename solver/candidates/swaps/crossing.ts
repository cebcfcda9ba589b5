import { Marks } from "../../run/marks.ts";
import { NONE } from "../field/reach.ts";
import type { Tally } from "./tally.ts";

/**
 * Keeps a cover that misses nothing, and crosses it with hubs that miss a little. Where the two differ, they fall into
 * regions that share no target, and each region that is whole and no dearer is taken over. So a saving in one corner of
 * the map need not wait until all others are as good again.
 */
export class Crossing {
  cover: readonly number[] = [];
  readonly #tally: Tally;
  readonly #isCovering: Uint8Array;
  /** For the targets of the places that differ: how many of the tally's own reach each, and the first place seen. */
  readonly #seen: Marks;
  readonly #depths: Int32Array;
  readonly #firsts: Int32Array;

  constructor(tally: Tally) {
    const { count, field: { placeCount } } = tally.targets;
    this.#tally = tally;
    this.#isCovering = new Uint8Array(placeCount);
    this.#seen = new Marks(count);
    this.#depths = new Int32Array(count);
    this.#firsts = new Int32Array(count);
  }

  keep(cover: readonly number[]): void {
    for (const place of this.cover) this.#isCovering[place] = 0;
    for (const place of this.cover = cover) this.#isCovering[place] = 1;
  }

  /** Takes regions over from the tally. A hub counts for its price if `isPriced`, and else for 1. */
  cross(isPriced: boolean): void {
    const { hubAt, depths, places, targets: { ofPlace: { starts, items }, field: { charges, budget } } } = this.#tally;
    const added = places.filter((place) => this.#isCovering[place] === 0);
    const differing = [...added, ...this.cover.filter((place) => hubAt[place] === NONE)];
    const parents = differing.map((_, index) => index);
    const regionOf = (index: number): number => {
      while (parents[index] !== index) index = parents[index] = parents[parents[index]];
      return index;
    };
    const rises = differing.map((place, index) => (index < added.length ? 1 : -1) * (isPriced ? charges[place] : 1));
    this.#seen.clear();
    for (const [index, place] of differing.entries()) {
      for (let at = starts[place]; at < starts[place + 1]; at++) this.#see(items[at], +(index < added.length));
    }
    for (const [index, place] of differing.entries()) {
      for (let at = starts[place]; at < starts[place + 1]; at++) {
        const target = items[at];
        // A hub that both have reaches it, so it ties nothing together.
        if (depths[target] > this.#depths[target]) continue;
        if (depths[target] === 0) rises[index] = Infinity;
        if (this.#firsts[target] === NONE) this.#firsts[target] = index;
        else parents[regionOf(index)] = regionOf(this.#firsts[target]);
      }
      budget.steps += 4 + ((starts[place + 1] - starts[place]) >> 1);
    }
    const sums = new Float64Array(differing.length);
    rises.forEach((rise, index) => sums[regionOf(index)] += rise);
    const taken = new Set(differing.filter((_, index) => sums[regionOf(index)] <= 0));
    this.keep([...this.cover.filter((place) => !taken.has(place)), ...added.filter((place) => taken.has(place))]);
    budget.steps += 2 * places.length;
  }

  #see(target: number, depth: number): void {
    if (!this.#seen.has(target)) {
      this.#seen.mark(target);
      this.#depths[target] = 0;
      this.#firsts[target] = NONE;
    }
    this.#depths[target] += depth;
  }

  /** Gives the tally the cover's hubs. */
  restore(): void {
    const tally = this.#tally;
    for (const place of tally.places) if (this.#isCovering[place] === 0) tally.close(tally.hubAt[place]);
    for (const place of this.cover) if (tally.hubAt[place] === NONE) tally.open(place);
  }
}
