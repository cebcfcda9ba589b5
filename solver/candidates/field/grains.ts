import { KdTree } from "../../geometry/kd_tree.ts";
import { findMiddle, nearestIn, spanOf, widthFor } from "../../geometry/runs.ts";
import { chord2, SPOT_STRIDE } from "../../geometry/space.ts";
import { indices, picked } from "../../run/arrays.ts";
import type { Field } from "./field.ts";

/** The sites that show how many places reach one, and the most pairs that they may make. */
const SAMPLE = 200;
const SAMPLE_PAIRS = 2e6;
/** The pairs of a place and a target that a second can work with, at most that many, and at least so many a place. */
const PAIRS_PER_SECOND = 1.2e6;
const MOST_PAIRS = 2e7;
const PAIRS_PER_PLACE = 100;
/** Pairs that are merged at once may be this many times as many. */
const MERGED = 3;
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
  /** Their middles, in whose order they are numbered. */
  readonly kdTree: KdTree;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The site that stands for each. */
  readonly leaders: Int32Array;
  readonly demand: Float64Array;
  readonly worth: Float64Array;
  /** What a place's chord to the middle counts for more. A single site has 0, but in a proof. */
  readonly margins: Float64Array;
  readonly #farthest: number;
  readonly #spots: Float64Array;
  readonly #middles: Float64Array;

  constructor(field: Field, graining: Graining) {
    const { size, sites, blur } = field;
    const { fit } = graining;
    const isForProof = fit === "touch" || fit === "sample";
    this.field = field;
    this.areSites = graining.count >= size;
    const ends = this.areSites ? indices(size + 1) : cutOf(field, graining);
    const count = this.count = ends.length - 1;
    const middles = new Float64Array(this.areSites ? 0 : SPOT_STRIDE * count);
    const leaders = ends.slice(0, count);
    const spans = new Float64Array(count);
    for (let run = 0; run < count && !this.areSites; run++) {
      const at = SPOT_STRIDE * run;
      findMiddle(sites.spots, ends[run], ends[run + 1], middles, at);
      leaders[run] = nearestIn(sites.spots, ends[run], ends[run + 1], middles, at);
      // A certificate can name only a point of the instance.
      if (isForProof) middles.set(sites.spots.subarray(SPOT_STRIDE * leaders[run]).subarray(0, SPOT_STRIDE), at);
      if (fit !== "sample") spans[run] = spanOf(sites.spots, ends[run], ends[run + 1], middles, at);
    }
    this.kdTree = this.areSites ? sites : new KdTree(middles);
    this.#spots = field.places.spots;
    this.#middles = this.kdTree.spots;
    const order = this.areSites ? leaders : this.kdTree.order;
    this.leaders = order.map((run) => leaders[run]);
    this.from = fit === "sample" ? this.leaders : order.map((run) => ends[run]);
    this.to = order.map((run) => fit === "sample" ? leaders[run] + 1 : ends[run + 1]);
    this.demand = this.areSites ? field.demand : this.sumsOf(field.demand);
    this.worth = this.areSites ? field.worth : this.sumsOf(field.worth);
    this.margins = picked(spans, order).map((span) => fit === "whole" ? span : isForProof ? -span - blur : 0);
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
    // `chord2`, written out: through a call it takes twice as long.
    const dx = this.#spots[3 * place] - this.#middles[3 * grain];
    const dy = this.#spots[3 * place + 1] - this.#middles[3 * grain + 1];
    const dz = this.#spots[3 * place + 2] - this.#middles[3 * grain + 2];
    return Math.sqrt(dx * dx + dy * dy + dz * dz) + this.margins[grain];
  }

  isInRange(place: number, grain: number, gap: number): boolean {
    const { field, field: { ranges, blur } } = this;
    if (Math.abs(gap - ranges[place]) > blur || this.margins[grain] !== 0) return gap <= ranges[place];
    return field.reaches(place, this.leaders[grain]);
  }

  reaches(place: number, grain: number): boolean {
    return this.isInRange(place, grain, this.gapOf(place, grain));
  }

  /** Lists in `kdTree.found` the grains in a place's range and within `reach`, and returns their count. */
  findInRange(place: number, reach = Infinity): number {
    const { field, kdTree, kdTree: { found } } = this;
    const chord = Math.min(field.ranges[place], reach) + this.#farthest;
    const near = kdTree.findNear(field.places.spots, SPOT_STRIDE * place, chord * chord);
    let count = 0;
    for (let index = 0; index < near; index++) {
      const grain = found[count] = found[index];
      const gap = this.gapOf(place, grain);
      count += +(gap <= reach && this.isInRange(place, grain, gap));
    }
    field.budget.steps += kdTree.work + near;
    return count;
  }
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
  const { size, sites, places, places: { found }, ranges } = field;
  const placeCount = listed?.reduce((sum, isListed) => sum + isListed, 0) ?? field.placeCount;
  const stride = Math.ceil(size / Math.min(SAMPLE, SAMPLE_PAIRS / field.placeCount));
  let pairs = 0;
  for (let site = 0; site < size; site += stride) {
    const near = places.findNear(sites.spots, SPOT_STRIDE * site, Math.min(reach, field.longestRange) ** 2);
    for (const place of found.subarray(0, near)) {
      if (listed?.[place] !== 0) pairs += +(field.gap2(place, site) <= ranges[place] ** 2);
    }
  }
  const depth = Math.max(1, pairs / Math.ceil(size / stride));
  const most = Math.max(PAIRS_PER_PLACE * placeCount, Math.min(MOST_PAIRS, PAIRS_PER_SECOND * Math.max(1, seconds)));
  const mergeEnough = merges && FACES * placeCount * depth * depth <= most;
  return Math.ceil((mergeEnough ? MERGED : 1) * most / depth);
}

/**
 * The ends of the narrowest runs that are few enough, each halved until it is light enough and some place serves it.
 */
function cutOf(field: Field, { fit, count, reach = Infinity, load = Infinity }: Graining): Int32Array {
  const { sites, demand, ranges, places } = field;
  const middle = new Float64Array(SPOT_STRIDE);
  const width = widthFor(sites, count, field.blur);
  let margin = 0;
  const reaches = (place: number): boolean =>
    Math.sqrt(chord2(places.spots, SPOT_STRIDE * place, middle, 0)) + margin <= Math.min(reach, ranges[place]);
  return sites.cut((from, to, span) => {
    if (span > width) return false;
    let sum = 0;
    for (let site = from; site < to; site++) sum += demand[site];
    if (sum > load || fit !== "whole") return sum <= load;
    findMiddle(sites.spots, from, to, middle, 0);
    margin = spanOf(sites.spots, from, to, middle, 0);
    return field.hasServers(middle, 0, reach, load < Infinity ? sum : 0, reaches);
  });
}
