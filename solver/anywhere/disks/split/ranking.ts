import { indices } from "../../../run/arrays.ts";
import type { Random } from "../../../run/random.ts";

/** The sites in an order that quickselect refines, without ever sorting them in full. */
export class Ranking {
  /** The site at each rank. */
  readonly order: Int32Array;
  /** The sites' keys, by rank. */
  readonly #keys: Float64Array;
  readonly #random: Random;

  constructor(size: number, random: Random) {
    this.order = indices(size);
    this.#keys = new Float64Array(size);
    this.#random = random;
  }

  /** Makes `values` the keys of the ranks from `from` to `to`. */
  key(from: number, to: number, values: Float64Array): void {
    const { order } = this;
    const keys = this.#keys;
    for (let rank = from; rank < to; rank++) keys[rank] = values[order[rank]];
  }

  /**
   * Moves the sites that come before a random one to the front, and that one next. Returns its rank. Equal keys go
   * by `ties`, and then by number.
   */
  partition(from: number, to: number, ties: Float64Array): number {
    const { order } = this;
    const keys = this.#keys;
    const place = from + this.#random.below(to - from);
    const pivot = order[place];
    const pivotKey = keys[place];
    const pivotTie = ties[pivot];
    order[place] = order[to - 1];
    keys[place] = keys[to - 1];
    let low = from;
    for (let rank = from; rank < to - 1; rank++) {
      const site = order[rank];
      const key = keys[rank];
      order[rank] = order[low];
      keys[rank] = keys[low];
      order[low] = site;
      keys[low] = key;
      low += key === pivotKey ? +(ties[site] === pivotTie ? site < pivot : ties[site] < pivotTie) : +(key < pivotKey);
    }
    order[to - 1] = order[low];
    keys[to - 1] = keys[low];
    order[low] = pivot;
    return low;
  }
}

/** Among `parts` of equal count, that of the site which has `rank` of `size` others before it. */
export function partAt(rank: number, size: number, parts: number): number {
  return Math.floor(((rank + 1) * parts - 1) / size);
}

/** Each site's part, in order of key, tie and number. Quickselect finds the parts without sorting within them. */
export function inEqualCounts(keys: Float64Array, ties: Float64Array, parts: number, random: Random): Int32Array {
  const size = keys.length;
  const ranking = new Ranking(size, random);
  const { order } = ranking;
  const partOf = new Int32Array(size);

  function deal(from: number, to: number): void {
    if (from === to) return;
    const part = partAt(from, size, parts);
    if (part === partAt(to - 1, size, parts)) {
      for (let rank = from; rank < to; rank++) partOf[order[rank]] = part;
      return;
    }
    const middle = ranking.partition(from, to, ties);
    partOf[order[middle]] = partAt(middle, size, parts);
    deal(from, middle);
    deal(middle + 1, to);
  }

  ranking.key(0, size, keys);
  deal(0, size);
  return partOf;
}
