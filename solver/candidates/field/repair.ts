import { sendsToNearest } from "../../../model/goals/goals.ts";
import { Pacer, type Step } from "../../run/step.ts";
import { Tournament } from "../../run/tournament.ts";
import { type Field, LEAST_CHARGE } from "./field.ts";
import { NONE } from "./reach.ts";
import { type Settling, sitesInRange } from "./settling.ts";

/** The places that are tried for a site which no hub serves. */
const MOST_TRIED = 6;
/** Missed demand is summed over patches that span this share of the range. */
const PATCH = 0.7;

/** The few of some places that cost least, for their capacity if they have one. */
function cheapestOf({ charges, capacities, units }: Field, places: Int32Array): Int32Array {
  const rateOf = (place: number): number => charges[place] / (1 + Math.min(capacities[place], units.total));
  return places.toSorted((p, q) => rateOf(p) - rateOf(q)).subarray(0, MOST_TRIED);
}

/** Adds hubs to a choice that serves too little. */
export class Repair {
  readonly #field: Field;
  readonly #settling: Settling;
  readonly #pacer: Pacer;
  /** Under a capacity: about how far the last hub that was added had to reach to fill up. */
  #filling = 0;

  constructor(field: Field, settling: Settling) {
    this.#field = field;
    this.#settling = settling;
    this.#pacer = new Pacer(field.budget);
  }

  /** Opens places for sites that have no hub, until enough is served or nothing more can be. */
  *run(): Step {
    const settling = this.#settling;
    const { size, missable, hasCapacity } = this.#field;
    if (hasCapacity) yield* settling.admit(Infinity);
    const added = settling.places.length;
    if (missable > 0) yield* this.#openWhereDense();
    for (let site = 0; site < size && settling.missed > missable; site++) {
      this.#serve(site);
      if (this.#pacer.isDue) yield;
    }
    if (settling.places.length === added) return;
    if (!hasCapacity && sendsToNearest(this.#field.instance)) yield* settling.bringNearer();
    yield* settling.admit(Infinity);
  }

  /** Where a share will do: always serves a site of the patch that misses the most, so that no hub goes to a stray. */
  *#openWhereDense(): Step {
    const settling = this.#settling;
    const { reach, worth, missable, longestRange, budget } = this.#field;
    const ends = reach.patches(PATCH * longestRange);
    const ranking = new Tournament(ends.length - 1);
    for (let patch = 0; patch + 1 < ends.length; patch++) ranking.set(patch, -Infinity);
    // What a patch misses only falls, so one whose sum is fresh and still the greatest is the best.
    while (settling.missed > missable && ranking.least < 0) {
      const patch = ranking.firstUpTo(ranking.least);
      let heaviest = NONE;
      let sum = 0;
      for (let site = ends[patch]; site < ends[patch + 1]; site++) {
        if (settling.placeOf[site] !== NONE) continue;
        sum += worth[site];
        if (heaviest === NONE || worth[site] > worth[heaviest]) heaviest = site;
      }
      budget.steps += (ends[patch + 1] - ends[patch]) >> 2;
      const isBest = -sum <= ranking.least;
      if (isBest) this.#serve(heaviest);
      ranking.set(patch, isBest && settling.placeOf[heaviest] === NONE ? 0 : -sum);
      if (this.#pacer.isDue) yield;
    }
  }

  /** Opens as many places as a site needs. */
  #serve(site: number): void {
    const { worth, redundancy } = this.#field;
    for (let turn = 0; turn < redundancy && this.#settling.placeOf[site] === NONE && worth[site] > 0; turn++) {
      this.#openFor(site);
    }
  }

  /** Opens the best of a few places that reach a site, and gives it the sites about it that have no hub. */
  #openFor(site: number): void {
    const settling = this.#settling;
    const field = this.#field;
    const { reach: { placesOf }, demand, capacities } = field;
    const depths = settling.depths;
    const near = placesOf.findNear(site, field.longestRange ** 2);
    const free = placesOf.found.subarray(0, near).filter((place) =>
      settling.isOpen[place] === 0 && field.reaches(place, site)
    );
    const carriers = free.filter((place) => capacities[place] >= demand[site]);
    const options = carriers.length > 0 || !depths || depths[site] >= field.redundancy ? carriers : free;
    field.budget.steps += placesOf.work + 3 * near;
    if (options.length === 0) return;
    const nearest = options.reduce((best, place) => field.gap2(place, site) < field.gap2(best, site) ? place : best);
    const stride = Math.ceil(options.length / MOST_TRIED);
    const best = field.goal.weighsCosts && field.instance.radiusCost === 0
      ? this.#bestOf([nearest, ...cheapestOf(field, options)], site, true)
      : field.hasCapacity
      ? nearest
      : this.#bestOf([nearest, ...options.filter((_, at) => at % stride === 0)], site, false);
    settling.open(best);
    for (const other of [site, ...this.#missedAbout(best, site)]) {
      if (settling.placeOf[other] === NONE && settling.canTake(best, other)) settling.assign(other, best);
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
      const missed = inRange.filter((other) => this.#settling.placeOf[other] === NONE);
      const isFull = missed.reduce((sum, other) => sum + field.demand[other], 0) >= capacity;
      if (isFull) this.#filling = reach;
      if (isFull || inRange.length === field.size || !(reach < field.ranges[place] + field.blur)) return missed;
    }
  }
}
