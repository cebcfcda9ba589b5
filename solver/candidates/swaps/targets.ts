import { mayLeaveOut } from "../../../model/goals/goals.ts";
import { Tournament } from "../../run/tournament.ts";
import { type Field, LEAST_CHARGE } from "../field/field.ts";
import { affordableGrains, Grains } from "../field/grains.ts";
import { withoutImplied } from "../field/implied.ts";
import { groupSums, type Lists, listsOf, merged, transposed } from "../field/lists.ts";
import type { Caps } from "../field/search.ts";

/** What it takes to merge and to turn a pair of a place and a target. */
const PAIR_STEPS = 1;
/** A grain is reached only roughly, so a search on grains may miss only this share of what may be missed. */
const CAUTION = 0.99;

/** The sites of some worth, of which those that the same places reach are one, and which place reaches which. */
export class Targets {
  readonly field: Field;
  readonly grains: Grains;
  readonly reach: number;
  readonly count: number;
  /** Each grain's target, or `NONE` if it needs none. */
  readonly targetOf: Int32Array;
  readonly worth: Float64Array;
  readonly ofPlace: Lists;
  readonly ofTarget: Lists;
  /**
   * The worth that may be missed, beside that of the `unreached` targets, which too few places reach. Those have none
   * here.
   */
  readonly missable: number;
  readonly unreached: number = 0;

  /** No hub passes the chord `reach`. The targets are as fine as a search of `seconds` can use. */
  constructor(field: Field, reach: number, seconds: number) {
    const { isShortlisted } = field;
    const fit = mayLeaveOut(field.instance) ? "middle" : "whole";
    const grains = new Grains(field, {
      fit,
      reach,
      count: affordableGrains(field, reach, seconds, true, isShortlisted),
    });
    const pairs = listsOf(
      field.placeCount,
      grains.found,
      (place) => isShortlisted[place] && grains.findInRange(place, reach),
    );
    field.budget.steps += PAIR_STEPS * pairs.items.length;
    const all = merged(pairs, grains.count, (grain) => grains.worth[grain] > 0);
    const needsAll = field.missable === 0 && !field.goal.servesMost;
    const groups = needsAll ? withoutImplied(all, field.redundancy, field.budget) : all;
    this.field = field;
    this.grains = grains;
    this.reach = reach;
    this.count = groups.count;
    this.targetOf = groups.groupOf;
    this.worth = groupSums(groups, grains.worth);
    this.ofPlace = groups.lists;
    this.ofTarget = transposed(groups.lists, groups.count);
    const { starts } = this.ofTarget;
    for (let target = 0; target < this.count; target++) {
      if (starts[target + 1] - starts[target] >= field.redundancy) continue;
      this.unreached += this.worth[target];
      this.worth[target] = 0;
    }
    const missable = grains.areSites ? field.missable : Math.floor(CAUTION * field.missable);
    this.missable = field.goal.servesMost ? 0 : missable - this.unreached;
  }

  /**
   * Adds to the existing hubs the place that gains most, or most for its price, until enough is served or a cap holds.
   */
  greedy(caps: Caps, isPriced: boolean): number[] {
    const { field, field: { redundancy, charges }, worth, ofPlace: { starts, items } } = this;
    const weights = mayLeaveOut(field.instance) ? worth : worth.map(Math.sign);
    const depths = new Int32Array(this.count);
    const chosen: number[] = [];
    let missed = worth.reduce((sum, value) => sum + value, 0);
    let spend = 0;
    function open(place: number): void {
      chosen.push(place);
      spend += charges[place];
      for (let at = starts[place]; at < starts[place + 1]; at++) {
        if (++depths[items[at]] === redundancy) missed -= worth[items[at]];
      }
    }
    function keyOf(place: number): number {
      let gain = 0;
      for (let at = starts[place]; at < starts[place + 1]; at++) {
        if (depths[items[at]] < redundancy) gain += weights[items[at]];
      }
      field.budget.steps += (starts[place + 1] - starts[place]) >> 2;
      return gain > 0 && spend + charges[place] <= caps.spend
        ? -gain / (isPriced ? charges[place] + LEAST_CHARGE : 1)
        : Infinity;
    }
    field.homes.forEach(open);
    const ranking = new Tournament(field.placeCount);
    for (let place = 0; place < field.placeCount; place++) if (!field.isHome(place)) ranking.set(place, keyOf(place));
    // Gains only fall, so a place whose gain is fresh and still the greatest is the best.
    while (missed > this.missable && chosen.length < caps.hubs && ranking.least < Infinity) {
      const place = ranking.firstUpTo(ranking.least);
      const key = keyOf(place);
      const isBest = key <= ranking.least;
      if (isBest) open(place);
      ranking.set(place, isBest ? Infinity : key);
    }
    return chosen;
  }
}
