import { isAboutReach } from "../../../model/instance.ts";
import { PLACE_STRIDE } from "../../geometry/space.ts";
import { Vicinity } from "../../geometry/vicinity.ts";
import { firstReaching, indices, picked } from "../../run/arrays.ts";
import { Tournament } from "../../run/tournament.ts";
import { type Field, LEAST_CHARGE, NONE } from "./field.ts";
import type { Choice } from "./search.ts";

/** The places that are tried for a site which no hub serves. */
const MOST_TRIED = 6;
/** Missed demand is summed over patches that span this share of the range. */
const PATCH = 0.7;

/** How many of some places have each site in range. */
export function depthsOf(field: Field, places: readonly number[]): Int32Array {
  const depths = new Int32Array(field.size);
  for (const place of places) for (const site of sitesInRange(field, place)) depths[site]++;
  return depths;
}

/** The list lasts until the next search among the sites. */
function sitesInRange(field: Field, place: number, reach = Infinity): Int32Array {
  const { sites, sites: { found }, places, ranges, blur, budget } = field;
  const near = sites.findNear(places.places, PLACE_STRIDE * place, Math.min(ranges[place] + blur, reach) ** 2);
  let count = 0;
  for (let index = 0; index < near; index++) if (field.reaches(place, found[index])) found[count++] = found[index];
  budget.steps += sites.work + near;
  return found.subarray(0, count);
}

/** The few of some places that cost least, for their capacity if they have one. */
function cheapestOf({ charges, capacities, units }: Field, places: Int32Array): Int32Array {
  const rateOf = (place: number): number => charges[place] / (1 + Math.min(capacities[place], units.total));
  return places.toSorted((p, q) => rateOf(p) - rateOf(q)).subarray(0, MOST_TRIED);
}

/** The steps of `settle`: hubs with the sites that they have so far. */
export class Settling {
  places: number[];
  readonly placeOf: Int32Array;
  missed: number;
  readonly #field: Field;
  readonly #isOpen: Uint8Array;
  readonly #loads: Float64Array;
  /** With backups: how many hubs have each site in range. */
  readonly #depths?: Int32Array;
  /** Under a capacity: about how far the last hub that was added had to reach to fill up. */
  #filling = 0;

  constructor(field: Field, { places }: Choice) {
    this.#field = field;
    this.places = [...places];
    this.placeOf = new Int32Array(field.size).fill(NONE);
    this.missed = field.worth.reduce((sum, worth) => sum + worth, 0);
    this.#isOpen = new Uint8Array(field.placeCount);
    for (const place of places) this.#isOpen[place] = 1;
    this.#loads = new Float64Array(field.placeCount);
    if (field.redundancy > 1) this.#depths = depthsOf(field, places);
  }

  #canTake(place: number, site: number): boolean {
    const field = this.#field;
    return this.#loads[place] + field.demand[site] <= field.capacities[place] && field.reaches(place, site) &&
      (this.#depths === undefined || this.#depths[site] >= field.redundancy);
  }

  #assign(site: number, place: number): void {
    const { demand, worth } = this.#field;
    const from = this.placeOf[site];
    if (from === NONE) this.missed -= worth[site];
    else this.#loads[from] -= demand[site];
    if (place === NONE) this.missed += worth[site];
    else this.#loads[place] += demand[site];
    this.placeOf[site] = place;
  }

  keep(placeOf: Int32Array): void {
    for (let site = 0; site < placeOf.length; site++) {
      const place = placeOf[site];
      if (place !== NONE && this.#isOpen[place] === 1 && this.#canTake(place, site)) this.#assign(site, place);
    }
  }

  /** Returns the function that finds a site's nearest hub, among those within a squared chord that `accepts` takes. */
  #finder(accepts: (place: number, site: number) => boolean): (site: number, most2: number) => number {
    const { places } = this;
    const field = this.#field;
    const { sites, places: { places: spots }, ranges, blur, budget } = field;
    const hubs = new Vicinity(
      picked(spots, places.flatMap((place) => [0, 1, 2].map((axis) => PLACE_STRIDE * place + axis))),
    );
    const longest2 = (places.reduce((most, place) => Math.max(most, ranges[place]), 0) + blur) ** 2;
    let nearest = 0;
    return (site, most2) => {
      if (places.length === 0) return NONE;
      nearest = hubs.nearest(sites.places, PLACE_STRIDE * site, nearest);
      const first = places[hubs.order[nearest]];
      let least2 = Math.min(most2, longest2);
      if (field.gap2(first, site) > least2) return NONE;
      if (accepts(first, site)) return first;
      let best = NONE;
      const near = hubs.findNear(sites.places, PLACE_STRIDE * site, least2);
      for (let index = 0; index < near; index++) {
        const place = places[hubs.order[hubs.found[index]]];
        if (field.gap2(place, site) > least2 || !accepts(place, site)) continue;
        best = place;
        least2 = field.gap2(place, site);
      }
      budget.steps += hubs.work + near;
      return best;
    };
  }

  /** Gives each site without a hub the nearest that can take it. Under a capacity, the far heavier go first. */
  admit(reach: number): void {
    const { hasCapacity, demand, size, units, blur } = this.#field;
    const nearestFor = this.#finder((place, site) => this.#canTake(place, site));
    const mean = units.total / size;
    for (const least of hasCapacity ? [16 * mean, 4 * mean, mean, 0] : [0]) {
      for (let site = 0; site < size; site++) {
        if (this.placeOf[site] !== NONE || demand[site] < least) continue;
        const place = nearestFor(site, hasCapacity ? (reach + blur) ** 2 : Infinity);
        if (place !== NONE) this.#assign(site, place);
      }
    }
  }

  /** Gives each site the nearest hub that has it within its radius. */
  admitWithin(radii: readonly number[]): void {
    const field = this.#field;
    const radii2 = new Float64Array(field.placeCount);
    this.places.forEach((place, hub) => radii2[place] = (radii[hub] + 2 * field.blur) ** 2);
    const widest2 = radii2.reduce((most, radius2) => Math.max(most, radius2));
    const nearestFor = this.#finder((place, site) =>
      field.gap2(place, site) <= radii2[place] && this.#canTake(place, site)
    );
    for (let site = 0; site < field.size; site++) {
      const place = nearestFor(site, widest2);
      if (place !== NONE) this.#assign(site, place);
    }
  }

  /** Opens places for sites that have no hub, until enough is served or nothing more can be. */
  repair(): void {
    const { size, missable, hasCapacity } = this.#field;
    if (hasCapacity) this.admit(Infinity);
    const added = this.places.length;
    if (missable > 0) this.#openWhereDense();
    for (let site = 0; site < size && this.missed > missable; site++) this.#serve(site);
    if (this.places.length === added) return;
    if (!hasCapacity && isAboutReach(this.#field.instance)) this.bringNearer();
    this.admit(Infinity);
  }

  /** Where a share will do: always serves a site of the patch that misses the most, so that no hub goes to a stray. */
  #openWhereDense(): void {
    const { sites, worth, missable, longestRange, budget } = this.#field;
    const ends = sites.cut((_from, _to, span) => span <= PATCH * longestRange);
    const ranking = new Tournament(ends.length - 1);
    for (let patch = 0; patch + 1 < ends.length; patch++) ranking.set(patch, -Infinity);
    // What a patch misses only falls, so one whose sum is fresh and still the greatest is the best.
    while (this.missed > missable && ranking.least < 0) {
      const patch = ranking.firstUpTo(ranking.least);
      let heaviest = NONE;
      let sum = 0;
      for (let site = ends[patch]; site < ends[patch + 1]; site++) {
        if (this.placeOf[site] !== NONE) continue;
        sum += worth[site];
        if (heaviest === NONE || worth[site] > worth[heaviest]) heaviest = site;
      }
      budget.steps += (ends[patch + 1] - ends[patch]) >> 2;
      const isBest = -sum <= ranking.least;
      if (isBest) this.#serve(heaviest);
      ranking.set(patch, isBest && this.placeOf[heaviest] === NONE ? 0 : -sum);
    }
  }

  /** Opens as many places as a site needs. */
  #serve(site: number): void {
    const { worth, redundancy } = this.#field;
    for (let turn = 0; turn < redundancy && this.placeOf[site] === NONE && worth[site] > 0; turn++) this.#openFor(site);
  }

  /** Opens the best of a few places that reach a site, and gives it the sites about it that have no hub. */
  #openFor(site: number): void {
    const field = this.#field;
    const { places, sites, demand, capacities } = field;
    const depths = this.#depths;
    const near = places.findNear(sites.places, PLACE_STRIDE * site, field.longestRange ** 2);
    const free = places.found.subarray(0, near).filter((place) =>
      this.#isOpen[place] === 0 && field.reaches(place, site)
    );
    const carriers = free.filter((place) => capacities[place] >= demand[site]);
    const options = carriers.length > 0 || !depths || depths[site] >= field.redundancy ? carriers : free;
    field.budget.steps += places.work + 3 * near;
    if (options.length === 0) return;
    const nearest = options.reduce((best, place) => field.gap2(place, site) < field.gap2(best, site) ? place : best);
    const stride = Math.ceil(options.length / MOST_TRIED);
    const best = field.instance.goal === "leastCost" && field.instance.radiusCost === 0
      ? this.#bestOf([nearest, ...cheapestOf(field, options)], site, true)
      : field.hasCapacity
      ? nearest
      : this.#bestOf([nearest, ...options.filter((_, at) => at % stride === 0)], site, false);
    this.places.push(best);
    this.#isOpen[best] = 1;
    if (depths) { for (const other of sitesInRange(field, best)) depths[other]++; }
    for (const other of [site, ...this.#missedAbout(best, site)]) {
      if (this.placeOf[other] === NONE && this.#canTake(best, other)) this.#assign(other, best);
    }
  }

  /** The place that would serve the most of what is missed about a site, perhaps for its price. */
  #bestOf(places: readonly number[], site: number, isPriced: boolean): number {
    const { worth, demand, capacities, charges } = this.#field;
    const gains = places.map((place) => {
      const missed = this.#missedAbout(place, site);
      const fitting = Math.min(
        1,
        capacities[place] / missed.reduce((sum, other) => sum + demand[other], Number.MIN_VALUE),
      );
      return fitting * missed.reduce((sum, other) => sum + worth[other], 0) /
        (isPriced ? charges[place] + LEAST_CHARGE : 1);
    });
    return places[gains.indexOf(Math.max(...gains))];
  }

  /** The sites without a hub in a place's range. Under a capacity, it looks only about as far as fills that. */
  #missedAbout(place: number, site: number): Int32Array {
    const field = this.#field;
    const capacity = field.capacities[place];
    let reach = capacity < Infinity
      ? Math.max(this.#filling / 2, Math.sqrt(field.gap2(place, site)), field.blur)
      : Infinity;
    for (;; reach *= 1.5) {
      const inRange = sitesInRange(field, place, reach);
      const missed = inRange.filter((other) => this.placeOf[other] === NONE);
      const isFull = missed.reduce((sum, other) => sum + field.demand[other], 0) >= capacity;
      if (isFull) this.#filling = reach;
      if (isFull || inRange.length === field.size || !(reach < field.ranges[place] + field.blur)) return missed;
    }
  }

  /** Moves each site to a nearer hub that has room. Where radii cost, no hub grows. */
  bringNearer(): void {
    const field = this.#field;
    const radii2 = new Float64Array(field.placeCount).fill(isAboutReach(field.instance) ? Infinity : -1);
    this.placeOf.forEach((place, site) =>
      place !== NONE && (radii2[place] = Math.max(radii2[place], field.gap2(place, site)))
    );
    const nearestFor = this.#finder((place, site) =>
      place === this.placeOf[site] || (field.gap2(place, site) <= radii2[place] && this.#canTake(place, site))
    );
    this.placeOf.forEach((place, site) => {
      const nearer = place === NONE ? NONE : nearestFor(site, field.gap2(place, site));
      if (nearer !== NONE && field.gap2(nearer, site) < field.gap2(place, site)) this.#assign(site, nearer);
    });
  }

  /** Leaves out all sites past the least radius that still serves enough. */
  dropFarthest(): void {
    const field = this.#field;
    const { placeOf } = this;
    const served = indices(field.size).filter((site) => placeOf[site] !== NONE);
    const gaps2 = new Float64Array(served.length).map((_, at) => field.gap2(placeOf[served[at]], served[at]));
    const sorted = gaps2.toSorted();
    const worths = new Float64Array(served.length);
    gaps2.forEach((gap2, at) => worths[firstReaching(sorted, gap2)] += field.worth[served[at]]);
    let spare = field.missable - this.missed;
    let kept = served.length;
    while (kept > 0 && worths[kept - 1] <= spare) spare -= worths[--kept];
    const most2 = kept > 0 ? sorted[kept - 1] : -1;
    served.forEach((site, at) => gaps2[at] > most2 && this.#assign(site, NONE));
  }

  /** Closes the new hubs that serve no site, and that no served site needs as a backup. */
  closeIdle(): void {
    const field = this.#field;
    const depths = this.#depths;
    const isUsed = new Uint8Array(field.placeCount);
    for (const place of this.placeOf) if (place !== NONE) isUsed[place] = 1;
    this.places = this.places.filter((place) => {
      if (isUsed[place] === 1 || field.isHome(place)) return true;
      if (!depths) return false;
      const backed = sitesInRange(field, place);
      if (backed.some((site) => this.placeOf[site] !== NONE && depths[site] <= field.redundancy)) return true;
      for (const site of backed) depths[site]--;
      return false;
    });
  }
}
