import { indices } from "../../run/arrays.ts";
import { type Lists, transposed } from "../field/lists.ts";
import { type Items, LEAST_LOAD } from "./items.ts";

/** The most that a hub on each place can collect in prizes, beyond what that costs it. */
export interface Collecting {
  /** The radius that gave each place's last profit. */
  readonly radii?: Float64Array;
  /** Takes the prizes for what follows. */
  offer(prizes: Float64Array): void;
  /** For a hub that pays for at least the radius `least`, and reaches at most `most`. */
  of(place: number, least: number, most: number): number;
  /** Takes from `slopes` the share of each item that a place collected for its last profit. */
  collect(place: number, slopes: Float64Array): void;
}

/** For a hub that pays for its radius and its load, if anything. */
export class Profits implements Collecting {
  readonly radii: Float64Array;
  readonly #items: Items;
  readonly #serving: Lists;
  /** The cost constants, lowered for rounding. */
  readonly #radiusCost: number;
  readonly #loadCost: number;
  #prizes: Float64Array = new Float64Array(0);
  /**
   * Where loads count: each item's pairs, each pair's place, and each place's pairs by falling prize for their demand.
   */
  readonly #pairsOf?: Lists;
  readonly #placeOf: Int32Array;
  readonly #ranked: Int32Array;
  readonly #rankedEnds: Int32Array;
  readonly #order: Int32Array;
  readonly #ratios: Float64Array;
  #best = 0;

  constructor(items: Items, serving: Lists) {
    const { placeCount } = items.field;
    const pairs = items.hasLoads ? serving.items.length : 0;
    this.#items = items;
    this.#serving = serving;
    this.#radiusCost = items.radiusCost * (1 - items.rounding);
    this.#loadCost = items.loadCost * (1 - items.rounding);
    this.radii = new Float64Array(placeCount);
    this.#placeOf = new Int32Array(pairs);
    this.#ranked = new Int32Array(pairs);
    this.#rankedEnds = new Int32Array(placeCount);
    this.#order = indices(items.count);
    this.#ratios = new Float64Array(items.count);
    if (!items.hasLoads) return;
    this.#pairsOf = transposed({ starts: indices(pairs + 1), items: serving.items }, items.count);
    for (let place = 0; place < placeCount; place++) {
      this.#placeOf.fill(place, serving.starts[place], serving.starts[place + 1]);
    }
  }

  offer(prizes: Float64Array): void {
    this.#prizes = prizes;
    if (!this.#pairsOf) return;
    const { demand, count, field: { budget } } = this.#items;
    const { starts, items: pairs } = this.#pairsOf;
    const ratios = this.#ratios;
    const ends = this.#rankedEnds;
    for (let item = 0; item < count; item++) {
      ratios[item] = demand[item] > LEAST_LOAD ? prizes[item] / demand[item] : Number.MAX_VALUE;
    }
    ends.set(this.#serving.starts.subarray(0, ends.length));
    for (const item of this.#order.sort((p, q) => ratios[q] - ratios[p])) {
      if (prizes[item] === 0) continue;
      for (let at = starts[item]; at < starts[item + 1]; at++) {
        this.#ranked[ends[this.#placeOf[pairs[at]]]++] = pairs[at];
      }
    }
    budget.steps += 10 * count + (pairs.length >> 1);
  }

  of(place: number, least: number, most: number): number {
    const { starts, items } = this.#serving;
    const { lengths, hasLoads, rounding, radiusCost, field: { budget } } = this.#items;
    const prizes = this.#prizes;
    let end = starts[place + 1];
    budget.steps += (end - starts[place]) >> 3;
    if (radiusCost === 0) {
      if (hasLoads) return this.#knapsack(place, end);
      let sum = 0;
      for (let at = starts[place]; at < end; at++) sum += prizes[items[at]];
      return sum * (1 + rounding);
    }
    while (end > starts[place] && lengths[end - 1] > most) end--;
    this.radii[place] = least;
    this.#best = -this.#radiusCost * least * least;
    if (hasLoads) this.#searchRadii(place, least, starts[place], end);
    let sum = 0;
    for (let at = starts[place]; at < end && !hasLoads; at++) {
      sum += prizes[items[at]];
      this.#consider(place, sum * (1 + rounding), Math.max(least, lengths[at]));
    }
    return this.#best;
  }

  #consider(place: number, collected: number, radius: number): void {
    const profit = collected - this.#radiusCost * radius * radius;
    if (profit <= this.#best) return;
    this.#best = profit;
    this.radii[place] = radius;
  }

  /**
   * Tries the radii of the pairs from `first` up to `end`. None collects more than the last, or costs less than the
   * first.
   */
  #searchRadii(place: number, least: number, first: number, end: number, collected = this.#knapsack(place, end)): void {
    const { lengths } = this.#items;
    if (first === end) return;
    this.#consider(place, collected, Math.max(least, lengths[end - 1]));
    if (end - first === 1 || collected - this.#radiusCost * Math.max(least, lengths[first]) ** 2 <= this.#best) return;
    const middle = (first + end) >> 1;
    this.#searchRadii(place, least, first, middle);
    this.#searchRadii(place, least, middle, end, collected);
  }

  /**
   * The prizes of a place's pairs before `end`, less B·load². Items may be taken in part. `slopes` lose what is taken.
   */
  #knapsack(place: number, end: number, slopes?: Float64Array): number {
    const { demand, capacities, rounding, field: { budget } } = this.#items;
    const { starts, items } = this.#serving;
    const loadCost = this.#loadCost;
    let collected = 0;
    let load = 0;
    let rank = starts[place];
    for (; rank < this.#rankedEnds[place]; rank++) {
      if (this.#ranked[rank] >= end) continue;
      const item = items[this.#ranked[rank]];
      // The load pays for itself up to ratio / 2B.
      const paying = loadCost > 0 ? this.#ratios[item] * (1 + rounding) / (2 * loadCost) : Infinity;
      const room = Math.min(capacities[place], paying) - load;
      const isLight = demand[item] <= LEAST_LOAD;
      const share = isLight || room >= demand[item] ? 1 : room > 0 ? room / demand[item] : 0;
      collected += share * this.#prizes[item];
      load += isLight ? 0 : share * demand[item];
      if (slopes) slopes[item] -= share;
      if (share < 1) break;
    }
    budget.steps += 2 + ((rank - starts[place]) >> 1);
    return collected * (1 + rounding) - loadCost * load * load;
  }

  collect(place: number, slopes: Float64Array): void {
    const { starts, items } = this.#serving;
    const { lengths, hasLoads, radiusCost } = this.#items;
    let end = starts[place + 1];
    while (radiusCost > 0 && end > starts[place] && lengths[end - 1] > this.radii[place]) end--;
    if (hasLoads) this.#knapsack(place, end, slopes);
    else for (let at = starts[place]; at < end; at++) slopes[items[at]]--;
  }
}
