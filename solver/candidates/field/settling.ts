import { hubsInRadius, sendsToNearest } from "../../../model/goals/goals.ts";
import { firstReaching, indices, picked } from "../../run/arrays.ts";
import { Pacer, type Step } from "../../run/step.ts";
import { neededGaps2 } from "./backups.ts";
import { type Field, LEAST_CHARGE } from "./field.ts";
import { NONE } from "./reach.ts";
import type { Choice } from "./search.ts";

/** A root and its square may lose a digit. */
export const JUST_OVER = 1 + 4 * Number.EPSILON;

/** What it takes to list a hub for a search, and the factor by which that widens, in squares. */
const LISTING_STEPS = 200;
const WIDER = 6;
/** The sites between two pauses. */
const PAUSE = 4096;

/** How many of some places have each site in range, and within the chord `reach`. */
export function depthsOf(field: Field, places: readonly number[], reach = Infinity): Int32Array {
  const limited = places.filter((place) => !field.geometry || Math.min(reach, field.ranges[place]) < Infinity);
  const depths = new Int32Array(field.size).fill(places.length - limited.length);
  for (const place of limited) for (const site of sitesInRange(field, place, reach)) depths[site]++;
  return depths;
}

/** The list lasts until the next search among the sites. */
export function sitesInRange(field: Field, place: number, reach = Infinity): Int32Array {
  const { reach: { pointsOf, pointsOf: { found } }, ranges, blur, budget } = field;
  const near = pointsOf.findNear(place, Math.min(ranges[place] + blur, reach) ** 2);
  let count = 0;
  for (let index = 0; index < near; index++) if (field.reaches(place, found[index])) found[count++] = found[index];
  budget.steps += pointsOf.work + near;
  return found.subarray(0, count);
}

/** The steps of `settle`: hubs with the sites that they have so far. */
export class Settling {
  places: number[];
  readonly placeOf: Int32Array;
  missed: number;
  readonly #field: Field;
  readonly isOpen: Uint8Array;
  readonly #loads: Float64Array;
  /** With backups: how many hubs have each site in range. */
  readonly depths?: Int32Array;

  /** A backup counts only within the chord `reach`. */
  constructor(field: Field, { places }: Choice, reach = Infinity) {
    this.#field = field;
    this.places = [...places];
    this.placeOf = new Int32Array(field.size).fill(NONE);
    this.missed = field.worth.reduce((sum, worth) => sum + worth, 0);
    this.isOpen = new Uint8Array(field.placeCount);
    for (const place of places) this.isOpen[place] = 1;
    this.#loads = new Float64Array(field.placeCount);
    if (field.redundancy > 1) this.depths = depthsOf(field, places, reach);
  }

  canTake(place: number, site: number): boolean {
    const field = this.#field;
    return this.#loads[place] + field.demand[site] <= field.capacities[place] && field.reaches(place, site) &&
      (this.depths === undefined || this.depths[site] >= field.redundancy);
  }

  assign(site: number, place: number): void {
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
      if (place !== NONE && this.isOpen[place] === 1 && this.canTake(place, site)) this.assign(site, place);
    }
  }

  /**
   * Returns the function that finds a site's nearest hub, among those within a squared chord that `accepts` takes. Only
   * those count that have room for the demand `least`.
   */
  #finder(least: number, accepts: (place: number, site: number) => boolean): (site: number, most2: number) => number {
    const field = this.#field;
    const { ranges, capacities, demand, blur, budget } = field;
    const roomOf = (place: number): number => capacities[place] - this.#loads[place];
    let [hubs, roomiest, longest2, staleAt] = [field.reach.placesOf, 0, 0, -Infinity];
    /** Full hubs slow each search down, so they are left out whenever that has cost as much as a new list. */
    const renew = (): void => {
      const places = this.places.filter((place) => roomOf(place) >= least);
      hubs = field.reach.among(places);
      roomiest = places.reduce((most, place) => Math.max(most, roomOf(place)), -1);
      longest2 = (places.reduce((most, place) => Math.max(most, ranges[place]), 0) + blur) ** 2;
      staleAt = field.geometry ? budget.steps + LISTING_STEPS * (places.length + 10) : Infinity;
    };
    return (site, most2) => {
      if (budget.steps > staleAt) renew();
      const first = demand[site] > roomiest ? NONE : hubs.nearest(site);
      let least2 = Math.min(most2, longest2);
      if (first === NONE || field.gap2(first, site) > least2) return NONE;
      if (accepts(first, site)) return first;
      let best = NONE;
      for (let reach2 = field.geometry ? field.gap2(first, site) + blur * blur : Infinity; best === NONE;) {
        const near = hubs.findNear(site, Math.min(reach2 *= WIDER, least2));
        for (let index = 0; index < near; index++) {
          const place = hubs.found[index];
          if (field.gap2(place, site) > least2 || !accepts(place, site)) continue;
          best = place;
          least2 = field.gap2(place, site);
        }
        budget.steps += hubs.work + near;
        if (reach2 >= least2 || near === hubs.found.length) break;
      }
      return best;
    };
  }

  *#forEachSite(visit: (site: number) => void): Step {
    const { size } = this.#field;
    for (let from = 0; from < size; from += PAUSE) {
      if (from > 0) yield;
      for (let site = from; site < Math.min(size, from + PAUSE); site++) visit(site);
    }
  }

  /** Gives each site without a hub the nearest that can take it. Under a capacity, the far heavier go first. */
  *admit(reach: number): Step {
    const { hasCapacity, demand, size, units, blur } = this.#field;
    const mean = units.total / size;
    for (const least of hasCapacity ? [16 * mean, 4 * mean, mean, 1, 0] : [0]) {
      const nearestFor = this.#finder(least, (place, site) => this.canTake(place, site));
      yield* this.#forEachSite((site) => {
        if (this.placeOf[site] !== NONE || demand[site] < least) return;
        const place = nearestFor(site, hasCapacity ? (reach + blur) ** 2 : Infinity);
        if (place !== NONE) this.assign(site, place);
      });
    }
  }

  /** Gives each site the nearest hub that has it within its radius. */
  *admitWithin(radii: readonly number[]): Step {
    const field = this.#field;
    const radii2 = new Float64Array(field.placeCount);
    this.places.forEach((place, hub) => radii2[place] = (radii[hub] + 2 * field.blur) ** 2);
    const widest2 = radii2.reduce((most, radius2) => Math.max(most, radius2));
    const nearestFor = this.#finder(
      0,
      (place, site) => field.gap2(place, site) <= radii2[place] && this.canTake(place, site),
    );
    yield* this.#forEachSite((site) => {
      const place = nearestFor(site, widest2);
      if (place !== NONE) this.assign(site, place);
    });
  }

  open(place: number): void {
    this.places.push(place);
    this.isOpen[place] = 1;
    if (!this.depths) return;
    for (const site of sitesInRange(this.#field, place)) this.depths[site]++;
  }

  /** Moves each site to a nearer hub that has room, and returns whether any moved. Where costs count, none may rise. */
  *bringNearer(): Step<boolean> {
    const field = this.#field;
    const isFree = sendsToNearest(field.instance);
    const loadCost = isFree ? 0 : field.instance.loadCost;
    const radii2 = new Float64Array(field.placeCount).fill(isFree ? Infinity : -1);
    this.placeOf.forEach((place, site) =>
      place !== NONE && (radii2[place] = Math.max(radii2[place], field.gap2(place, site)))
    );
    const [anyFor, roomyFor] = [0, 1].map((least) =>
      this.#finder(
        least,
        (place, site) =>
          place === this.placeOf[site] || (field.gap2(place, site) <= radii2[place] && this.canTake(place, site)),
      )
    );
    let hasMoved = false;
    yield* this.#forEachSite((site) => {
      const place = this.placeOf[site];
      if (place === NONE || loadCost * field.demand[site] > 0) return;
      const nearer = (field.demand[site] > 0 ? roomyFor : anyFor)(site, field.gap2(place, site));
      if (nearer === NONE || field.gap2(nearer, site) >= field.gap2(place, site)) return;
      this.assign(site, nearer);
      hasMoved = true;
    });
    return hasMoved;
  }

  /** Closes each new hub whose sites the others can take, those first that carry least for their price. */
  *closeNeedless(): Step {
    const { charges, budget, longestRange, reach } = this.#field;
    const members = new Map(this.places.map((place): [number, number[]] => [place, []]));
    this.placeOf.forEach((place, site) => members.get(place)?.push(site));
    const [hubs, pacer] = [reach.among(this.places), new Pacer(budget)];
    const useOf = (place: number): number => this.#loads[place] / (charges[place] + LEAST_CHARGE);
    const moves = (site: number): boolean => {
      const near = hubs.findNear(site, longestRange ** 2);
      const other = hubs.found.subarray(0, near).find((hub) => this.isOpen[hub] === 1 && this.canTake(hub, site));
      budget.steps += hubs.work + near;
      if (other !== undefined) this.assign(site, other);
      return other !== undefined;
    };
    for (const place of this.places.filter((place) => !this.#field.isHome(place)).sort((p, q) => useOf(p) - useOf(q))) {
      const own = members.get(place)!;
      this.isOpen[place] = 0;
      this.isOpen[place] = +!own.every(moves);
      for (const site of own) {
        if (this.isOpen[place] === 1) this.assign(site, place);
        else members.get(this.placeOf[site])!.push(site);
      }
      if (pacer.isDue) yield;
    }
  }

  /** Leaves out all sites past the least radius that still serves enough. */
  dropFarthest(): void {
    const field = this.#field;
    const { placeOf } = this;
    const served = indices(field.size).filter((site) => placeOf[site] !== NONE);
    const gaps2 = picked(neededGaps2(field, this.places, placeOf), served);
    const sorted = gaps2.toSorted();
    const worths = new Float64Array(served.length);
    gaps2.forEach((gap2, at) => worths[firstReaching(sorted, gap2)] += field.worth[served[at]]);
    let spare = field.missable - this.missed;
    let kept = served.length;
    while (kept > 0 && worths[kept - 1] <= spare) spare -= worths[--kept];
    const most2 = kept > 0 ? sorted[kept - 1] : 0;
    served.forEach((site, at) => gaps2[at] > most2 && this.assign(site, NONE));
  }

  /** Closes the new hubs that serve no site, and that no served site needs as a backup. */
  closeIdle(): void {
    const field = this.#field;
    // Where the range is sought, a backup counts only within what the layout needs as it stands.
    const needed2 = hubsInRadius(field.instance) > 1
      ? neededGaps2(field, this.places, this.placeOf).reduce((most, gap2) => Math.max(most, gap2))
      : Infinity;
    const reach = JUST_OVER * Math.sqrt(needed2);
    const depths = reach < Infinity ? depthsOf(field, this.places, reach) : this.depths;
    const isUsed = new Uint8Array(field.placeCount);
    for (const place of this.placeOf) if (place !== NONE) isUsed[place] = 1;
    this.places = this.places.filter((place) => {
      if (isUsed[place] === 1 || field.isHome(place)) return true;
      if (!depths) return false;
      const backed = sitesInRange(field, place, reach);
      if (backed.some((site) => this.placeOf[site] !== NONE && depths[site] <= field.redundancy)) return true;
      for (const site of backed) depths[site]--;
      return false;
    });
  }
}
