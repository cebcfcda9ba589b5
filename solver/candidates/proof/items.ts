import { indices, picked } from "../../run/arrays.ts";
import type { Field } from "../field/field.ts";
import { affordableGrains, Grains } from "../field/grains.ts";
import { withoutImplied } from "../field/implied.ts";
import { type Grouped, groupSums, type Lists, listsOf, merged, transposed } from "../field/lists.ts";
import { affordableNearby, type Nearby, nearbyOf } from "../field/nearby.ts";

/** A proof goes over its pairs far more often than a search, so it can have this share of them. */
const LEANER = 0.15;
/** A smaller demand counts as no load, so that no prize for its demand overflows. */
export const LEAST_LOAD = 1e-200;
/** More than a load can be off by, beside its share. */
const LOST_LOAD = 2e-280;

/**
 * What a proof bounds from below, over the layouts with at most `mostNew` new hubs whose hubs serve and back up only
 * within `range`.
 */
export interface Scope {
  readonly figure: "cost" | "distance" | "newHubs" | "missedDemand";
  readonly mostNew: number;
  readonly range: number;
  /** For a distance: the hubs of a good layout. No prize pays for a way far past those. */
  readonly guide?: readonly number[];
}

/** Whether serving needs prizes beside those of the backups, and whether like sites can be one item. */
function shapeOf(
  { instance, redundancy, hasCapacity }: Field,
  { figure }: Scope,
): { serves: boolean; merges: boolean } {
  const [hasRadii, hasLoads] = [instance.radiusCost, instance.loadCost].map((cost) => figure === "cost" && cost > 0);
  const hasLengths = hasRadii || figure === "distance";
  const serves = redundancy === 1 || hasCapacity || hasLoads || hasLengths;
  return { serves, merges: !hasLengths && (redundancy === 1 || !serves) };
}

/** The grains that a proof of so many seconds can work with. */
export function grainCountFor(field: Field, scope: Scope, seconds: number): number {
  if (scope.guide && field.redundancy === 1) return affordableNearby(field, scope.guide.length, LEANER * seconds);
  return affordableGrains(field, field.chordOf(scope.range), LEANER * seconds, shapeOf(field, scope).merges);
}

/** The groups of sites that earn prizes, and the places that may collect each. It errs to the side of those. */
export class Items {
  readonly field: Field;
  readonly scope: Scope;
  readonly grains: Grains;
  readonly count: number;
  /** Each grain's item, or `NONE` if it needs none. */
  readonly itemOf: Int32Array;
  /** In the instance's units, as are the capacities. */
  readonly demand: Float64Array;
  readonly capacities: Float64Array;
  /** The cost constants that count. */
  readonly radiusCost: number;
  readonly loadCost: number;
  readonly hasLoads: boolean;
  /** Twice the share by which the judge takes each sum to be off. */
  readonly rounding: number;
  /** What each place may serve, nearest first where radii cost, and then how far each is. Backups may say it all. */
  readonly serving?: Lists;
  readonly lengths: Float64Array;
  /** For a distance: the same pairs by item, and what each adds to the sum. */
  readonly nearby?: Nearby;
  readonly fares?: Float64Array;
  /** With backups: what each place has in range. */
  readonly backing?: Lists;

  constructor(field: Field, scope: Scope, seconds: number) {
    const { instance, size, placeCount, redundancy, listed, placeOrder, siteOrder } = field;
    const { figure, range } = scope;
    this.field = field;
    this.scope = scope;
    this.rounding = 4 * Number.EPSILON * (size + placeCount + 16);
    this.radiusCost = figure === "cost" ? instance.radiusCost : 0;
    this.loadCost = figure === "cost" ? instance.loadCost : 0;
    this.hasLoads = field.hasCapacity || this.loadCost > 0;
    this.capacities = field.capacities.map((units, place) =>
      units === Infinity
        ? units
        : (listed[placeOrder[place]].maxLoad ?? instance.maxLoad!) * (1 + this.rounding) + LOST_LOAD
    );

    const { serves, merges } = shapeOf(field, scope);
    const reach = field.chordOf(range);
    const grains = this.grains = new Grains(field, {
      fit: figure === "missedDemand" || figure === "distance" || this.hasLoads ? "touch" : "sample",
      count: grainCountFor(field, scope, seconds),
    });
    const demand = picked(new Float64Array(instance.demand), siteOrder);
    this.nearby = scope.guide && nearbyOf(grains, scope.guide);
    const priced = this.nearby && transposed(this.nearby.ofGrain, placeCount);
    this.fares = priced?.values.map((fare) => fare * (1 - this.rounding));
    const pairs = priced ?? (serves ? this.#servingLists(demand, reach) : undefined);
    const backing = redundancy > 1
      ? listsOf(placeCount, grains.found, (place) => grains.findInRange(place, reach))
      : undefined;
    const first = (pairs ?? backing)!;
    const all: Grouped = merges
      ? merged(first, grains.count, () => true)
      : { lists: first, count: grains.count, groupOf: indices(grains.count) };
    const isPlainCover = merges && figure !== "missedDemand" && !this.hasLoads;
    const groups = isPlainCover ? withoutImplied(all, redundancy, field.budget) : all;
    this.count = groups.count;
    this.itemOf = groups.groupOf;
    this.demand = groupSums(groups, grains.sumsOf(demand));
    this.serving = serves ? groups.lists : undefined;
    this.backing = serves ? backing : groups.lists;
    this.lengths = new Float64Array(this.radiusCost > 0 ? first.items.length : 0);
    for (let place = 0; place < placeCount && this.radiusCost > 0; place++) {
      for (let at = first.starts[place]; at < first.starts[place + 1]; at++) {
        this.lengths[at] = Math.sqrt(field.areaOf(Math.max(0, grains.gapOf(place, first.items[at]))));
      }
    }
  }

  #servingLists(demand: Float64Array, reach: number): Lists {
    const { grains, grains: { from, to, found }, capacities } = this;
    const lightest = new Float64Array(grains.count).fill(Infinity);
    for (let grain = 0; grain < grains.count; grain++) {
      for (let site = from[grain]; site < to[grain]; site++) lightest[grain] = Math.min(lightest[grain], demand[site]);
    }
    const gaps = new Float64Array(grains.count);
    return listsOf(this.field.placeCount, found, (place) => {
      const near = grains.findInRange(place, reach);
      let count = 0;
      for (let index = 0; index < near; index++) {
        if (lightest[found[index]] <= capacities[place]) found[count++] = found[index];
      }
      if (this.radiusCost === 0) return count;
      for (let index = 0; index < count; index++) gaps[found[index]] = grains.gapOf(place, found[index]);
      found.subarray(0, count).sort((p, q) => gaps[p] - gaps[q]);
      this.field.budget.steps += 20 * count;
      return count;
    });
  }
}
