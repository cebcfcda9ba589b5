/** What a cover can do without: sites that are served along with others, and places that others outdo. */

import { indices } from "../../run/arrays.ts";
import type { Step } from "../../run/step.ts";
import type { Field } from "./field.ts";
import { type Grouped, type Lists, merged, sortedBy, transposed } from "./lists.ts";
import { NONE } from "./reach.ts";

/** A sifting may take this many steps for each pair, and that many more for each pair that it saves. */
const FREE_STEPS = 0.5;
const EARNED_STEPS = 10;
/** Reducing goes on while a round drops at least this share of the groups, and until that share of the budget. */
const LEAST_DROPPED = 0.005;
const LATE = 0.65;

/**
 * Takes over the groups that each place reaches. Where a layout `servesAll`, a group is **implied** if its places
 * include all of another's, and is then left out. Where sites outnumber the places, most are.
 *
 * With `standIns`, it also empties the list of each place that is **dominated**: one that is no dearer reaches all its
 * groups, and they then name that one. This holds only without a capacity or a redundancy.
 */
export function* reduced(all: Grouped, field: Field, servesAll: boolean, standIns?: Int32Array): Step<Grouped> {
  const { charges, redundancy, budget } = field;
  const places = new Family(all.lists);
  const groups = new Family(transposed(all.lists, all.count));
  const implied = (part: number, whole: number): number => groups.sizeOf(part) < redundancy ? NONE : whole;
  function dominated(part: number, whole: number): number {
    if (charges[whole] > charges[part] || field.isHome(part)) return NONE;
    standIns![part] = whole;
    return part;
  }
  // Fewer places imply more groups, and fewer groups let more places be outdone.
  for (let round = 0;; round++) {
    yield;
    const dropped = servesAll ? groups.sift(places, implied) : 0;
    places.forget(groups);
    budget.steps += groups.work + all.lists.items.length / (1 + round);
    if (!standIns || (round > 0 && dropped <= LEAST_DROPPED * all.count) || budget.used() > LATE) break;
    yield;
    places.sift(groups, dominated);
    groups.forget(places);
    budget.steps += places.work;
  }
  const kept = yield* merged(places.lists, all.count, (group) => groups.isDropped[group] === 0);
  return { ...kept, groupOf: all.groupOf.map((group) => group === NONE ? NONE : kept.groupOf[group]) };
}

/** Rising lists, of which some are dropped: the groups of each place, or the places of each group. */
class Family {
  lists: Lists;
  readonly isDropped: Uint8Array;
  /** The steps of the last sifting. */
  work = 0;
  /** A list can come to lie within another only by losing an item. */
  readonly #isSifted: Uint8Array;

  /** It takes `lists` over. */
  constructor(lists: Lists) {
    this.lists = lists;
    this.isDropped = new Uint8Array(lists.starts.length - 1);
    this.#isSifted = this.isDropped.slice();
  }

  sizeOf(list: number): number {
    return this.lists.starts[list + 1] - this.lists.starts[list];
  }

  /**
   * Finds lists that lie within others, the short ones first, while that pays. Of each such pair, `choose` names the
   * one to drop, or `NONE`. `holders` are the lists that have each item. Returns how many it has dropped.
   */
  sift(holders: Family, choose: (part: number, whole: number) => number): number {
    const { lists, lists: { starts, items }, isDropped } = this;
    const { starts: holderStarts, items: holderItems } = holders.lists;
    const sizes = starts.subarray(1).map((end, list) => end - starts[list]);
    let steps = 0;
    let saved = 0;
    let count = 0;
    for (const part of sortedBy(indices(sizes.length), sizes, holderStarts.length)) {
      if (steps > FREE_STEPS * items.length + EARNED_STEPS * saved) break;
      if (isDropped[part] === 1 || sizes[part] === 0 || this.#isSifted[part] === 1) continue;
      const first = items[starts[part]];
      const last = items[starts[part + 1] - 1];
      const rarer = holders.sizeOf(first) < holders.sizeOf(last) ? first : last;
      this.#isSifted[part] = 1;
      for (let at = holderStarts[rarer]; at < holderStarts[rarer + 1] && isDropped[part] === 0; at++, steps++) {
        const whole = holderItems[at];
        if (sizes[whole] < sizes[part] || isDropped[whole] === 1 || whole === part) continue;
        if (items[starts[whole]] > first || items[starts[whole + 1] - 1] < last) continue;
        steps += 2;
        const dropped = includes(lists, whole, part) ? choose(part, whole) : NONE;
        if (dropped === NONE) continue;
        isDropped[dropped] = 1;
        saved += sizes[dropped];
        count++;
      }
    }
    this.work = steps + 5 * sizes.length;
    return count;
  }

  /** Empties the lists that are dropped, and takes from the rest the items that `other` has dropped. */
  forget(other: Family): void {
    const { lists: { starts, items }, isDropped } = this;
    const isGone = other.isDropped;
    let kept = 0;
    let from = 0;
    for (let list = 0; list < isDropped.length; list++) {
      const to = starts[list + 1];
      for (let at = isDropped[list] === 1 ? to : from; at < to; at++) {
        const item = items[kept] = items[at];
        kept += 1 - isGone[item];
      }
      if (kept - starts[list] < to - from) this.#isSifted[list] = 0;
      starts[list + 1] = kept;
      from = to;
    }
    this.lists = { starts, items: items.subarray(0, kept) };
  }
}

/** Whether one rising list has all items of another. */
function includes({ starts, items }: Lists, whole: number, part: number): boolean {
  const end = starts[part + 1];
  let spare = starts[whole + 1] - starts[whole] - (end - starts[part]);
  let from = starts[whole];
  for (let at = starts[part]; at < end; at++) {
    while (items[from] < items[at] && spare-- > 0) from++;
    if (items[from++] !== items[at]) return false;
  }
  return true;
}
