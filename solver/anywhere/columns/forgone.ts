/** The prizes that a layout leaves uncollected, where it may miss a share of the demand. */

import { indices } from "../../run/arrays.ts";
import type { Items } from "./items.ts";

/** More than the judge's margin on those prizes. */
const MARGIN = 1 + 2e-8;
/** The price of missed demand is sought in steps of this factor, up to so many, and then by so many halvings. */
const STRIDE = 1.1;
const MOST_STRIDES = 30;
const HALVINGS = 8;

/** A layout loses most if it misses the items in this order, the last of them in part. */
function dearestFirst({ share }: Items, prizes: Float64Array): Int32Array {
  return indices(prizes.length).filter((item) => prizes[item] > 0)
    .sort((p, q) => share[p] * prizes[q] - share[q] * prizes[p]);
}

export function forgone(items: Items, prizes: Float64Array): number {
  if (items.missable === undefined) return 0;
  let room = items.missable;
  let lost = 0;
  for (const item of dearestFirst(items, prizes)) {
    lost += prizes[item] * (items.share[item] <= room ? 1 : room / items.share[item]);
    room = Math.max(0, room - items.share[item]);
  }
  return MARGIN * lost;
}

/** The inverse: the share of the demand that must be missed to forgo more than `most`. */
export function missedFor(items: Items, prizes: Float64Array, most: number): number {
  let left = most / MARGIN;
  let missed = 0;
  for (const item of dearestFirst(items, prizes)) {
    if (prizes[item] > left) return missed + items.share[item] * Math.max(0, left) / prizes[item];
    missed += items.share[item];
    left -= prizes[item];
  }
  return missed;
}

/**
 * The master's step for the demand that may be missed. An item's prize is cut to π times its demand, by at most its own
 * step, as if that part of it were missed. The price π is the one at which just the missable demand is.
 */
export class PrizeCap {
  readonly #items: Items;
  readonly #steps: Float64Array;
  #price: number;

  constructor(items: Items, steps: Float64Array, prizes: Float64Array, usualPrice: number) {
    this.#items = items;
    this.#steps = steps;
    let room = items.missable ?? 0;
    const last = dearestFirst(items, prizes).find((item) => (room -= items.share[item]) < 0);
    this.#price = last === undefined ? usualPrice : prizes[last] / items.share[last];
  }

  /** Returns the items that it looked at. */
  cut(prizes: Float64Array): number {
    const { share, missable = 0, count } = this.#items;
    const isTooLow = this.#missedAt(prizes, this.#price) > missable;
    let factor = isTooLow ? STRIDE : 1 / STRIDE;
    let passes = 1;
    for (; passes < MOST_STRIDES; passes++) {
      if ((this.#missedAt(prizes, this.#price * factor) > missable) !== isTooLow) break;
      this.#price *= factor;
    }
    for (let turn = 0; turn < HALVINGS; turn++) {
      factor = Math.sqrt(factor);
      if ((this.#missedAt(prizes, this.#price * factor) > missable) === isTooLow) this.#price *= factor;
    }
    for (let item = 0; item < count; item++) {
      prizes[item] -= Math.max(0, Math.min(this.#steps[item], prizes[item] - this.#price * share[item]));
    }
    return (passes + HALVINGS) * count;
  }

  #missedAt(prizes: Float64Array, price: number): number {
    const { share } = this.#items;
    const steps = this.#steps;
    let missed = 0;
    for (let item = 0; item < share.length; item++) {
      const excess = prizes[item] - price * share[item];
      if (excess > 0) missed += excess < steps[item] ? share[item] * excess / steps[item] : share[item];
    }
    return missed;
  }
}
