import { roundingOf } from "../../counting/count.ts";
import { picked } from "../../run/arrays.ts";
import type { Step } from "../../run/step.ts";
import type { Field } from "../field/field.ts";
import { affordableGrains, Grains } from "../field/grains.ts";
import { reduced } from "../field/reductions.ts";
import { groupSums, type Lists, listsOf, merged, transposed, ungrouped } from "../field/lists.ts";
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
export interface Items {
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
}

export function* itemsOf(field: Field, scope: Scope, seconds: number): Step<Items> {
  const { instance, placeCount, redundancy, listed, placeOrder, siteOrder } = field;
  const { figure, range } = scope;
  const rounding = roundingOf(instance);
  const [radiusCost, loadCost] = figure === "cost" ? [instance.radiusCost, instance.loadCost] : [0, 0];
  const hasLoads = field.hasCapacity || loadCost > 0;
  const capacities = field.capacities.map((units, place) =>
    units === Infinity ? units : (listed[placeOrder[place]].maxLoad ?? instance.maxLoad!) * (1 + rounding) + LOST_LOAD
  );

  const { serves, merges } = shapeOf(field, scope);
  const reach = field.chordOf(range);
  const grains = new Grains(field, {
    fit: figure === "missedDemand" || figure === "distance" || hasLoads ? "touch" : "sample",
    count: grainCountFor(field, scope, seconds),
  });
  yield;
  const demand = picked(new Float64Array(instance.demand), siteOrder);
  const nearby = scope.guide && (yield* nearbyOf(grains, scope.guide));
  const priced = nearby && transposed(nearby.ofGrain, placeCount);
  const pairs = priced ?? (serves ? yield* servingLists(grains, reach, demand, capacities, radiusCost > 0) : undefined);
  const backing = redundancy > 1
    ? yield* listsOf(placeCount, grains.found, (place) => grains.findInRange(place, reach))
    : undefined;
  const first = (pairs ?? backing)!;
  const all = merges ? yield* merged(first, grains.count, () => true) : ungrouped(first, grains.count);
  const isPlainCover = merges && figure !== "missedDemand" && !hasLoads;
  const groups = isPlainCover ? yield* reduced(all, field, true) : all;
  const lengths = new Float64Array(radiusCost > 0 ? first.items.length : 0);
  for (let place = 0; place < placeCount && radiusCost > 0; place++) {
    for (let at = first.starts[place]; at < first.starts[place + 1]; at++) {
      lengths[at] = Math.sqrt(field.areaOf(Math.max(0, grains.gapOf(place, first.items[at]))));
    }
  }
  return {
    field,
    scope,
    grains,
    capacities,
    radiusCost,
    loadCost,
    hasLoads,
    rounding,
    lengths,
    nearby,
    count: groups.count,
    itemOf: groups.groupOf,
    demand: groupSums(groups, grains.sumsOf(demand)),
    serving: serves ? groups.lists : undefined,
    backing: serves ? backing : groups.lists,
    fares: priced?.values.map((fare) => fare * (1 - rounding)),
  };
}

function servingLists(
  grains: Grains,
  reach: number,
  demand: Float64Array,
  capacities: Float64Array,
  isSorted: boolean,
): Step<Lists> {
  const { field, from, to, found } = grains;
  const lightest = new Float64Array(grains.count).fill(Infinity);
  for (let grain = 0; grain < grains.count; grain++) {
    for (let site = from[grain]; site < to[grain]; site++) lightest[grain] = Math.min(lightest[grain], demand[site]);
  }
  const gaps = new Float64Array(grains.count);
  return listsOf(field.placeCount, found, (place) => {
    const near = grains.findInRange(place, reach);
    let count = 0;
    for (let index = 0; index < near; index++) {
      if (lightest[found[index]] <= capacities[place]) found[count++] = found[index];
    }
    if (!isSorted) return count;
    for (let index = 0; index < count; index++) gaps[found[index]] = grains.gapOf(place, found[index]);
    found.subarray(0, count).sort((p, q) => gaps[p] - gaps[q]);
    field.budget.steps += 20 * count;
    return count;
  });
}
