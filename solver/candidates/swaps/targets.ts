import { mayLeaveOut } from "../../../model/goals/goals.ts";
import { indices } from "../../run/arrays.ts";
import type { Step } from "../../run/step.ts";
import type { Field } from "../field/field.ts";
import type { Grains } from "../field/grains.ts";
import { type Grouped, groupSums, type Lists, listsOf, merged, transposed, ungrouped } from "../field/lists.ts";
import { reduced } from "../field/reductions.ts";

/** A grain is reached only roughly, so a search on grains may miss only this share of what may be missed. */
const CAUTION = 0.99;

/** The targets of the listed places, if no hub passes the chord `reach`. Where loads count, no grain is implied. */
export function* targetsOf(grains: Grains, reach: number, isListed: Uint8Array, isLoaded: boolean): Step<Targets> {
  const { field, field: { placeCount, redundancy, budget } } = grains;
  const pairs = yield* listsOf(
    placeCount,
    grains.found,
    (place) => isListed[place] && grains.findInRange(place, reach),
  );
  budget.steps += pairs.items.length;
  const isReduced = field.missable === 0 && !field.goal.servesMost && !isLoaded;
  // A load can go to its nearest hub only as long as its target lies in one spot. Reducing merges too, if more slowly.
  const staysApart = isLoaded
    ? field.geometry || !grains.areSites
    : isReduced && grains.count <= placeCount && !grains.worth.includes(0);
  const all = staysApart
    ? ungrouped(pairs, grains.count)
    : yield* merged(pairs, grains.count, (grain) => grains.worth[grain] > 0);
  const standIns = indices(placeCount);
  const isSifted = redundancy === 1 && !isLoaded && (isReduced || !field.geometry);
  const groups = isReduced || isSifted ? yield* reduced(all, field, isReduced, isSifted ? standIns : undefined) : all;
  yield;
  return new Targets(grains, reach, groups, standIns);
}

/** The groups of sites that a search must serve, and which place reaches which. */
export class Targets {
  readonly field: Field;
  readonly grains: Grains;
  readonly reach: number;
  readonly count: number;
  /** Each grain's target, or `NONE` if it needs none. */
  readonly targetOf: Int32Array;
  readonly worth: Float64Array;
  readonly demand: Float64Array;
  readonly ofPlace: Lists;
  readonly ofTarget: Lists;
  /**
   * The worth that may be missed, beside that of the `unreached` targets, which too few places reach. Those have none
   * here.
   */
  readonly missable: number;
  readonly unreached: number = 0;
  /** For a place whose list was emptied, one that is as good. */
  readonly #standIns: Int32Array;

  constructor(grains: Grains, reach: number, groups: Grouped, standIns: Int32Array) {
    const { field } = grains;
    this.field = field;
    this.grains = grains;
    this.reach = reach;
    this.count = groups.count;
    this.targetOf = groups.groupOf;
    this.worth = groupSums(groups, grains.worth);
    this.demand = mayLeaveOut(field.instance) ? this.worth : groupSums(groups, grains.demand);
    this.ofPlace = groups.lists;
    this.ofTarget = transposed(groups.lists, groups.count);
    this.#standIns = standIns;
    const { starts } = this.ofTarget;
    for (let target = 0; target < this.count; target++) {
      if (starts[target + 1] - starts[target] >= field.redundancy) continue;
      this.unreached += this.worth[target];
      this.worth[target] = 0;
    }
    const missable = grains.areSites ? field.missable : Math.floor(CAUTION * field.missable);
    this.missable = field.goal.servesMost ? 0 : missable - this.unreached;
  }

  /** The existing hubs, and then the other `places` or those that stand in for them. */
  seat(places: readonly number[]): number[] {
    const standIns = this.#standIns;
    const standInOf = (place: number): number => {
      while (standIns[place] !== place) place = standIns[place];
      return place;
    };
    return [...new Set([...this.field.homes, ...places.map(standInOf)])];
  }
}
