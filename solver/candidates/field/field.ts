import { EARTH_RADIUS } from "../../../model/globe.ts";
import type { Goal } from "../../../model/goals/goal.ts";
import { goalOf, mayLeaveOut } from "../../../model/goals/goals.ts";
import { type Candidate, type Instance, weightsOf } from "../../../model/instance.ts";

import { arc2, chordOf } from "../../geometry/space.ts";
import { decimalOf, fitOf, times } from "../../problem/decimals.ts";
import { largestCoordinate } from "../../problem/limits.ts";
import { curvatureOf } from "../../problem/spots.ts";
import { distance2Of, siteSpot } from "../../problem/written.ts";
import { picked } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import { Geometry } from "./geometry.ts";
import { LinkTable } from "./link_table.ts";
import { NONE, type Reach } from "./reach.ts";
import { type Rounding, Units } from "./units.ts";

/** Keeps the gain of a free place for its price finite. */
export const LEAST_CHARGE = 1e-3;
/** Twice what the judge takes a chord to be off by: as a share of the largest coordinate, and at the least. */
const BLUR = 2 ** -45;
const LEAST_BLUR = 2e-150;
const SORTING_STEPS = 25;

export function rangeOf(instance: Instance, { maxRadius }: Candidate): number {
  return maxRadius ?? instance.maxRadius ?? Infinity;
}

/**
 * An instance with candidates, as the search sees it. Its **places** are the existing hubs and the candidates. They and
 * the sites are numbered as its reach has them, and lengths are chords or links, in the instance's own unit.
 */
export class Field {
  readonly instance: Instance;
  readonly goal: Goal;
  readonly budget: Budget;
  /** From the places to the sites. It is one of the two after it. */
  readonly reach: Reach;
  readonly geometry?: Geometry;
  readonly linkTable?: LinkTable;
  /** Each site's index in the instance, and each place's in `listed`. */
  readonly siteOrder: Int32Array;
  readonly placeOrder: Int32Array;
  readonly size: number;
  readonly placeCount: number;
  /** The existing hubs and then the candidates. */
  readonly listed: readonly Candidate[];
  /** The place of each of those. */
  readonly placeOfListed: Int32Array;
  /** The places of the existing hubs. */
  readonly homes: readonly number[];
  readonly redundancy: number;
  readonly maxHubs: number;
  /** That without the existing hubs. */
  readonly mostNew: number;
  readonly ranges: Float64Array;
  readonly longestRange: number;
  /** More than a chord can be off by. */
  readonly blur: number;
  readonly prices: Float64Array;
  /** The prices and the budget in whole units. */
  readonly money: Units;
  readonly charges: Float64Array;
  readonly mostSpend: number;
  /** The demands and the capacities in whole units. */
  readonly units: Units;
  readonly demand: Float64Array;
  readonly capacities: Float64Array;
  /** Where the goal sums lengths: what each site's counts for. */
  readonly weights: Float64Array;
  readonly hasCapacity: boolean;
  /** What missing each site counts: its demand, or 1 where all must be served. It is 0 if nothing can serve it. */
  readonly worth: Float64Array;
  /** The sites of some worth that nothing can serve. */
  readonly lostSites: number[] = [];

  /** The worth that may be missed besides, which is below 0 if too much is lost. For the most demand it is 0. */
  missable = 0;
  /**
   * 1 for each place that swaps look at. Where places are many, those are an even choice, and any that a site needs.
   */
  isShortlisted: Uint8Array;
  shortlistWidth = 0;
  /** Whether a site was refused that the judge might yet allow. */
  isInDoubt = false;
  /** As on a `Chart`, and 0 for a plane. */
  readonly curvature: number;
  /** Within the first of these squared chords a place reaches a site for sure, and beyond the second it does not. */
  readonly #sure2: Float64Array;
  readonly #loose2: Float64Array;
  /** The places that served the last site, which mostly serve the next. The first of them carried it. */
  readonly #recent: number[] = [];

  /** Only `fieldOf` makes one whole. */
  constructor(instance: Instance, reach: Geometry | LinkTable, budget: Budget, rounding: Rounding) {
    const { x, origin, links, existing = [], candidates = [], written = {} } = instance;
    this.instance = instance;
    this.goal = goalOf(instance);
    this.budget = budget;
    this.size = x.length;
    this.listed = [...existing, ...candidates];
    this.placeCount = this.listed.length;
    this.redundancy = instance.redundancy ?? 1;
    this.maxHubs = Math.min(instance.maxHubs, this.placeCount);
    this.mostNew = this.maxHubs - existing.length;
    this.curvature = links ? 0 : curvatureOf(instance);
    const table = this.linkTable = reach instanceof LinkTable ? reach : undefined;
    this.geometry = reach instanceof Geometry ? reach : undefined;
    this.reach = reach;
    this.siteOrder = this.reach.pointOrder;
    budget.steps += SORTING_STEPS * (this.size + this.placeCount) + (links?.places.length ?? 0);
    const order = this.placeOrder = this.reach.placeOrder;
    const own = (of: (place: Candidate, isExisting: boolean) => number): Float64Array =>
      new Float64Array(order.length).map((_, place) => of(this.listed[order[place]], order[place] < existing.length));
    this.placeOfListed = new Int32Array(order.length);
    order.forEach((index, place) => this.placeOfListed[index] = place);
    this.homes = Array.from(this.placeOfListed.subarray(0, existing.length));

    const largest = Math.max(
      largestCoordinate({ ...instance, existing: this.listed }),
      origin ? Math.PI * EARTH_RADIUS : 0,
    );
    this.blur = (table ? 0 : BLUR * largest) + LEAST_BLUR;
    this.ranges = table?.longest ?? own((place) => this.chordOf(rangeOf(instance, place)));
    this.longestRange = this.ranges.reduce((most, range) => Math.max(most, range), 0) + this.blur;
    // Links are exact, so they leave no doubt.
    const doubt = table ? 0 : this.blur;
    this.#sure2 = this.ranges.map((range) => range >= doubt ? (range - doubt) ** 2 : -1);
    this.#loose2 = this.ranges.map((range) => (range + doubt) ** 2);

    this.prices = own(({ fixedCost }, isExisting) => isExisting ? 0 : fixedCost ?? instance.fixedCost);
    const isCommon = (index: number): boolean => index >= existing.length && this.listed[index].fixedCost === undefined;
    const longPrices = Array.from(order, (index) => isCommon(index) ? written.fixedCost : undefined);
    this.money = new Units(this.prices, longPrices, rounding);
    this.charges = this.money.values;
    this.mostSpend = this.money.limitOf(written.budget ?? instance.budget);

    this.units = new Units(new Float64Array(instance.demand), written.demand, rounding);
    this.demand = picked(this.units.values, this.siteOrder);
    this.weights = this.goal.sumsLengths ? picked(weightsOf(instance), this.siteOrder) : this.demand;
    const capacity = this.units.limitOf(written.maxLoad ?? instance.maxLoad);
    // Decimals are slow, and few capacities differ.
    const limits = new Map<number | undefined, number>([[undefined, capacity]]);
    this.capacities = own(({ maxLoad }) =>
      limits.get(maxLoad) ?? limits.set(maxLoad, this.units.limitOf(maxLoad)).get(maxLoad)!
    );
    this.hasCapacity = this.capacities.some((capacity) => capacity < Infinity);

    this.isShortlisted = new Uint8Array(this.placeCount);

    this.worth = mayLeaveOut(instance) ? this.demand.slice() : new Float64Array(this.size).fill(1);
  }

  /** By how much a layout that misses some worth serves too little. */
  shortfallOf(missed: number): number {
    return this.goal.servesMost ? 0 : Math.max(0, missed - this.missable);
  }

  chordOf(length: number): number {
    return chordOf(this.curvature, length);
  }

  /** The squared length on the ground of a chord. */
  areaOf(chord: number): number {
    return arc2(this.curvature, chord);
  }

  /** The length on the ground of a chord. */
  lengthOf(chord: number): number {
    return this.curvature === 0 ? chord : Math.sqrt(this.areaOf(chord));
  }

  isHome(place: number): boolean {
    return this.placeOrder[place] < this.homes.length;
  }

  gap2(place: number, site: number): number {
    return this.reach.gap2(place, site);
  }

  /** Whether a site is within the range of a place, as the judge will see it. */
  reaches(place: number, site: number, gap2 = this.gap2(place, site)): boolean {
    return gap2 <= this.#sure2[place] || (gap2 <= this.#loose2[place] && this.#reachesExactly(place, site));
  }

  #reachesExactly(place: number, site: number): boolean {
    const { instance } = this;
    const own = this.listed[this.placeOrder[place]];
    const range = decimalOf(own.maxRadius ?? instance.written?.maxRadius ?? instance.maxRadius!);
    const fit = fitOf(distance2Of(instance, own, siteSpot(instance, this.siteOrder[site])), times(range, range));
    this.isInDoubt ||= fit === "a hair past";
    return fit === "within";
  }

  /** Whether enough places within a `chord` of a point pass a test of their range, one of which can carry `demand`. */
  hasServers(reach: Reach, point: number, chord: number, demand: number, reaches: (place: number) => boolean): boolean {
    const { capacities, redundancy } = this;
    const { placesOf, placesOf: { found } } = reach;
    const recent = this.#recent;
    if (recent.length === redundancy && capacities[recent[0]] >= demand && recent.every(reaches)) return true;
    const near = placesOf.findNear(point, Math.min(chord, this.longestRange) ** 2);
    this.budget.steps += placesOf.work + near;
    let carrier = NONE;
    let nearest2 = Infinity;
    recent.length = 0;
    for (let index = 0; index < near; index++) {
      const place = found[index];
      if (!reaches(place)) continue;
      if (recent.length < redundancy) recent.push(place);
      this.isInDoubt ||= capacities[place] < demand && demand <= capacities[place] + this.units.doubt;
      const gap2 = reach.gap2(place, point);
      if (capacities[place] < demand || gap2 >= nearest2) continue;
      carrier = place;
      nearest2 = gap2;
    }
    if (carrier === NONE || recent.length < redundancy) return false;
    recent[Math.max(0, recent.indexOf(carrier))] = recent[0];
    recent[0] = carrier;
    for (const place of recent) this.isShortlisted[place] = 1;
    return true;
  }
}
