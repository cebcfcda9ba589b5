import { findMiddle, nearestIn, spanOf, widthFor } from "../../geometry/runs.ts";
import { SPOT_STRIDE, X, Z } from "../../geometry/space.ts";
import { indices, picked } from "../../run/arrays.ts";
import type { Field } from "./field.ts";
import type { Geometry } from "./geometry.ts";
import type { Reach } from "./reach.ts";

/** The sites that show how many places reach one, and the most pairs that they may make. */
const SAMPLE = 200;
const SAMPLE_PAIRS = 2e6;
/** The pairs of a place and a target that a second can work with, at most that many, and at least so many a place. */
const PAIRS_PER_SECOND = 1.2e6;
const MOST_PAIRS = 2e7;
const PAIRS_PER_PLACE = 100;
/** Pairs that are merged at once may be this many times as many. */
const MERGED = 3;
/** To pool no site at all is worth this many pairs a second, as only then can a cover be reduced to the full. */
const EXACT_PER_SECOND = 4e6;
/** Disks cut the ground into about this many faces for each disk and each other one that covers a point of it. */
const FACES = 4;

/**
 * When a place reaches a grain: if it reaches all of it, or its middle. For a proof: if it may reach any of it, or the
 * one site that is kept of it.
 */
export type Fit = "whole" | "middle" | "touch" | "sample";

export interface Graining {
  readonly fit: Fit;
  /** About the most grains. */
  readonly count: number;
  /** A chord that no hub may pass, whatever its range. */
  readonly reach?: number;
  /** The most demand in a grain of several sites. */
  readonly load?: number;
}

/** Runs of sites that a search treats as one. Where there is room, each site is a grain, and nothing is lost. */
export class Grains {
  readonly field: Field;
  readonly count: number;
  readonly areSites: boolean;
  /** From the places to their middles, in whose order they are numbered. */
  readonly reach: Reach;

  /** What `findInRange` has found. */
  readonly found: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The site that stands for each. */
  readonly leaders: Int32Array;
  readonly demand: Float64Array;
  readonly worth: Float64Array;
  /** What a place's chord to the middle counts for more. A single site has 0, but in a proof. */
  readonly margins: Float64Array;
  readonly #farthest: number;

  constructor(field: Field, graining: Graining) {
    const { size, blur } = field;
    const { fit } = graining;

    this.field = field;
    const runs = graining.count < size ? runsOf(field, graining) : undefined;
    const { ends = indices(size + 1), leaders = indices(size), spans = new Float64Array(size) } = runs ?? {};
    this.areSites = !runs;
    this.count = leaders.length;
    this.reach = runs?.reach ?? field.reach;
    this.found = this.reach.pointsOf.found;
    const order = runs ? this.reach.pointOrder : leaders;
    this.leaders = order.map((run) => leaders[run]);
    this.from = fit === "sample" ? this.leaders : order.map((run) => ends[run]);
    this.to = order.map((run) => fit === "sample" ? leaders[run] + 1 : ends[run + 1]);
    this.demand = this.areSites ? field.demand : this.sumsOf(field.demand);
    this.worth = this.areSites ? field.worth : this.sumsOf(field.worth);
    this.margins = picked(spans, order).map((span) => fit === "whole" ? span : isForProof(fit) ? -span - blur : 0);
    this.#farthest = blur - this.margins.reduce((least, margin) => Math.min(least, margin), 0);
    field.budget.steps += 5 * size;
  }

  sumsOf(values: ArrayLike<number>): Float64Array {
    const sums = new Float64Array(this.count);
    for (let grain = 0; grain < this.count; grain++) {
      for (let site = this.from[grain]; site < this.to[grain]; site++) sums[grain] += values[site];
    }
    return sums;
  }

  /** The chord that a place needs for a grain. */
  gapOf(place: number, grain: number): number {
    return Math.sqrt(this.reach.gap2(place, grain)) + this.margins[grain];
  }

  isInRange(place: number, grain: number, gap: number): boolean {
    const { field, field: { ranges, blur } } = this;
    if (Math.abs(gap - ranges[place]) > blur || this.margins[grain] !== 0) return gap <= ranges[place];
    return field.reaches(place, this.leaders[grain]);
  }

  reaches(place: number, grain: number): boolean {
    return this.isInRange(place, grain, this.gapOf(place, grain));
  }

  /** Lists in `found` the grains in a place's range and within `reach`, and returns their count. */
  findInRange(place: number, reach = Infinity): number {
    const { field, found, reach: { pointsOf } } = this;
    const chord = Math.min(field.ranges[place], reach) + this.#farthest;
    const near = pointsOf.findNear(place, chord * chord);
    // This spares a root for each pair.
    const isExact = reach === Infinity && this.areSites && this.#farthest === field.blur;
    let count = 0;
    for (let index = 0; index < near; index++) {
      const grain = found[count] = found[index];
      const gap = isExact ? 0 : this.gapOf(place, grain);
      count += +(isExact ? field.reaches(place, grain) : gap <= reach && this.isInRange(place, grain, gap));
    }
    field.budget.steps += pointsOf.work + near;
    return count;
  }
}

/** The pairs of a grain and one of so many places that so many seconds can work with. */
export function affordablePairs(placeCount: number, seconds: number): number {
  return Math.max(PAIRS_PER_PLACE * placeCount, Math.min(MOST_PAIRS, PAIRS_PER_SECOND * Math.max(1, seconds)));
}

/**
 * How many grains can be paired with the places in `reach`, in so many seconds: with all, or the `listed` ones.
 * With `merges`, like ones count once.
 */
export function affordableGrains(
  field: Field,
  reach: number,
  seconds: number,
  merges: boolean,
  listed?: Uint8Array,
): number {
  const { size, reach: { placesOf, placesOf: { found } }, ranges } = field;

  const placeCount = listed?.reduce((sum, isListed) => sum + isListed, 0) ?? field.placeCount;
  const stride = Math.ceil(size / Math.min(SAMPLE, SAMPLE_PAIRS / field.placeCount));
  let pairs = 0;
  for (let site = 0; site < size; site += stride) {
    const near = placesOf.findNear(site, Math.min(reach, field.longestRange) ** 2);
    for (const place of found.subarray(0, near)) {
      if (listed?.[place] !== 0) pairs += +(field.gap2(place, site) <= ranges[place] ** 2);
    }
  }
  const depth = Math.max(1, pairs / Math.ceil(size / stride));
  const most = affordablePairs(placeCount, seconds);

  if (merges && size * depth <= Math.min(MOST_PAIRS, EXACT_PER_SECOND * seconds)) return size;
  const mergeEnough = merges && FACES * placeCount * depth * depth <= most;
  return Math.ceil((mergeEnough ? MERGED : 1) * most / depth);
}

/**
 * Runs of sites with the reach to their middles, the site that is nearest to each of those, and the chord to the
 * farthest.
 */
interface Runs {
  readonly ends: Int32Array;
  readonly reach: Reach;
  readonly leaders: Int32Array;
  readonly spans: Float64Array;
}

/** A proof takes links as they are. */
function runsOf(field: Field, graining: Graining): Runs | undefined {
  const { geometry, linkTable, demand, redundancy, budget, instance } = field;
  const { fit, count, reach = Infinity, load = Infinity } = graining;
  if (geometry) return runsInSpace(field, geometry, graining);
  if (isForProof(fit)) return undefined;
  const { table, ends } = linkTable!.pooled({ count, reach, redundancy, demand, load, isWhole: fit === "whole" });
  const leaders = ends.subarray(1).map((end, run) => (ends[run] + end) >> 1);
  budget.steps += instance.links!.places.length >> 1;
  return { ends, reach: table, leaders, spans: new Float64Array(leaders.length) };
}

function runsInSpace(field: Field, geometry: Geometry, graining: Graining): Runs {
  const [{ spots }, { fit }] = [geometry.points, graining];
  const ends = cutOf(field, geometry, graining);
  const count = ends.length - 1;
  const [middles, leaders, spans] = [
    new Float64Array(SPOT_STRIDE * count),
    new Int32Array(count),
    new Float64Array(count),
  ];
  for (let run = 0; run < count; run++) {
    const at = SPOT_STRIDE * run;
    findMiddleFor(field, spots, ends[run], ends[run + 1], middles, at);
    leaders[run] = nearestIn(spots, ends[run], ends[run + 1], middles, at);
    // A certificate can name only a point of the instance.
    if (isForProof(fit)) middles.set(spots.subarray(SPOT_STRIDE * leaders[run]).subarray(0, SPOT_STRIDE), at);
    if (fit !== "sample") spans[run] = spanOf(spots, ends[run], ends[run + 1], middles, at);
  }
  return { ends, reach: geometry.over(middles), leaders, spans };
}

/** The middle of a run's box, or where lengths are summed, its centre of weight. */
function findMiddleFor(
  { goal, weights }: Field,
  spots: Float64Array,
  from: number,
  to: number,
  middles: Float64Array,
  at: number,
): void {
  findMiddle(spots, from, to, middles, at);
  let sum = 0;
  for (let site = from; site < to && goal.sumsLengths; site++) {
    const share = weights[site] / (sum += weights[site]) || 0;
    for (let axis = X; axis <= Z; axis++) {
      middles[at + axis] += share * (spots[SPOT_STRIDE * site + axis] - middles[at + axis]);
    }
  }
}

function isForProof(fit: Fit): boolean {
  return fit === "touch" || fit === "sample";
}

/**
 * The ends of the narrowest runs that are few enough, each halved until it is light enough and some place serves it.
 */
function cutOf(
  field: Field,
  geometry: Geometry,
  { fit, count, reach = Infinity, load = Infinity }: Graining,
): Int32Array {
  const [{ demand, ranges }, sites] = [field, geometry.points];
  const probe = geometry.over(new Float64Array(SPOT_STRIDE));
  const middle = probe.points.spots;
  const width = widthFor(sites, count, field.blur);
  let margin = 0;
  const reaches = (place: number): boolean =>
    Math.sqrt(probe.gap2(place, 0)) + margin <= Math.min(reach, ranges[place]);
  return sites.cut((from, to, span) => {
    if (span > width) return false;
    let sum = 0;
    for (let site = from; site < to; site++) sum += demand[site];
    if (sum > load || fit !== "whole") return sum <= load;
    findMiddleFor(field, sites.spots, from, to, middle, 0);
    margin = spanOf(sites.spots, from, to, middle, 0);
    return field.hasServers(probe, 0, reach, load < Infinity ? sum : 0, reaches);
  });
}
