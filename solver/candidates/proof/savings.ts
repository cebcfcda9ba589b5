import { KeySorter } from "../../run/sorter.ts";
import type { Lists } from "../field/lists.ts";
import { type Items, LEAST_LOAD } from "./items.ts";
import type { Collecting } from "./profits.ts";

/** For a hub that pays each item's fare. It collects what each prize exceeds that by, as far as it has room. */
export class Savings implements Collecting {
  readonly #items: Items;
  readonly #serving: Lists;
  readonly #fares: Float64Array;
  readonly #sorter = new KeySorter();
  readonly #keys: Float64Array;
  readonly #ranked: Int32Array;
  #prizes: Float64Array = new Float64Array(0);

  constructor(items: Items, serving: Lists, fares: Float64Array) {
    this.#items = items;
    this.#serving = serving;
    this.#fares = fares;
    this.#keys = new Float64Array(items.count);
    this.#ranked = new Int32Array(items.count);
  }

  offer(prizes: Float64Array): void {
    this.#prizes = prizes;
  }

  of(place: number): number {
    const { starts, items } = this.#serving;
    const { rounding, capacities, field: { budget } } = this.#items;
    if (capacities[place] < Infinity) return this.#knapsack(place) * (1 + rounding);
    const prizes = this.#prizes;
    const fares = this.#fares;
    let twice = 0;
    for (let at = starts[place]; at < starts[place + 1]; at++) {
      const saving = prizes[items[at]] - fares[at];
      // s + |s| is 2s or 0, without a branch.
      twice += saving + Math.abs(saving);
    }
    budget.steps += (starts[place + 1] - starts[place]) >> 3;
    return twice / 2 * (1 + rounding);
  }

  collect(place: number, slopes: Float64Array): void {
    this.#knapsack(place, slopes);
  }

  /** Items may be taken in part, so those that save most for their demand go first. `slopes` lose what is taken. */
  #knapsack(place: number, slopes?: Float64Array): number {
    const { starts, items } = this.#serving;
    const { demand, capacities, field: { budget } } = this.#items;
    const prizes = this.#prizes;
    const fares = this.#fares;
    const ranked = this.#ranked;
    let count = 0;
    let room = capacities[place];
    for (let at = starts[place]; at < starts[place + 1]; at++) {
      if (prizes[items[at]] <= fares[at]) continue;
      ranked[count++] = at;
      room -= demand[items[at]];
    }
    if (room < 0) this.#rank(count);
    budget.steps += 2 + ((starts[place + 1] - starts[place]) >> 2) + (room < 0 ? 3 * count : 0);
    room = capacities[place];
    let collected = 0;
    for (let rank = 0; rank < count; rank++) {
      const item = items[ranked[rank]];
      const load = demand[item] > LEAST_LOAD ? demand[item] : 0;
      const share = load <= room ? 1 : room / load;
      collected += share * (prizes[item] - fares[ranked[rank]]);
      room = Math.max(0, room - load);
      if (slopes) slopes[item] -= share;
    }
    return collected;
  }

  #rank(count: number): void {
    const [{ items }, { demand }] = [this.#serving, this.#items];
    const keys = this.#keys;
    const ranked = this.#ranked;
    let most = Number.MIN_VALUE;
    for (let rank = 0; rank < count; rank++) {
      const item = items[ranked[rank]];
      keys[rank] = demand[item] > LEAST_LOAD ? (this.#prizes[item] - this.#fares[ranked[rank]]) / demand[item] : 0;
      most = Math.max(most, keys[rank]);
    }
    this.#sorter.clear(count);
    for (let rank = 0; rank < count; rank++) this.#sorter.add(keys[rank] / most, ranked[rank]);
    this.#sorter.sortInto(keys, ranked, 0, 1);
    ranked.subarray(0, count).reverse();
  }
}
