/** The greedy layout, which every search starts from. */

import { mayLeaveOut } from "../../model/goals/goals.ts";
import type { Stock } from "../geometry/stock.ts";
import { KeySorter } from "../run/sorter.ts";
import { Pacer, type Step } from "../run/step.ts";
import { Tournament } from "../run/tournament.ts";
import { type Field, LEAST_CHARGE } from "./field/field.ts";
import { NONE } from "./field/reach.ts";
import type { Caps, Choice } from "./field/search.ts";

/** A place is taken once its gain is fresh, and this near to the best that any other may have. Less saves looks. */
const NEAR_ENOUGH = 0.995;
/** The same where all must be served, as each place is then looked at again and again. */
const NEAR_FOR_ALL = 0.96;
/** After this many steps, only the shortlist gets more looks. */
const THOROUGH_STEPS = 2e7;
/**
 * A hub looks through this many times its capacity for sites that fill it, and while half empty at least so many sites.
 */
const BRIM = 6;
const MOST_PASSED = 1000;
/** Its search for sites widens by this factor, in squares. */
const WIDER = 2;

/**
 * Opens the place that takes on the most, or the most for its price, and gives it its nearest free sites. Gains only
 * fall, so a place need be looked at again only when its old gain leads.
 */
export class Greedy {
  /** The worth that no hub serves yet. */
  missed: number;
  readonly #field: Field;
  readonly #reach: number;
  readonly #isPriced: boolean;
  readonly #places: number[] = [];
  readonly #isOpen: Uint8Array;
  readonly #placeOf: Int32Array;
  readonly #depths: Int32Array;
  /** The sites that lack a hub or a backup. */
  readonly #stock: Stock;
  readonly #ranking: Tournament;
  readonly #sorter = new KeySorter();
  readonly #keys: Float64Array;
  readonly #lightest: number;
  readonly #catch: number[] = [];
  /** How many sites the stock has. */
  #left: number;
  #spend = 0;
  #firstFree = 0;
  /** About the squared chord within which the last full hub found its sites. */
  #filling2 = 0;

  /** No hub passes the chord `reach`. */
  constructor(field: Field, isPriced: boolean, reach = Infinity) {
    const { size, placeCount, worth, demand, hasCapacity } = field;
    this.missed = worth.reduce((sum, own) => sum + own, 0);
    this.#field = field;
    this.#reach = reach;
    this.#isPriced = isPriced;
    this.#isOpen = new Uint8Array(placeCount);
    this.#placeOf = new Int32Array(size).fill(NONE);
    this.#depths = new Int32Array(size);
    const isByDemand = hasCapacity && !mayLeaveOut(field.instance);
    this.#stock = field.reach.stockOf(worth.map((own, site) => isByDemand && own > 0 ? demand[site] || 1 : own));
    this.#left = worth.reduce((count, own) => count + Math.sign(own), 0);
    this.#ranking = new Tournament(placeCount);
    this.#keys = new Float64Array(hasCapacity ? size : 0);
    this.#lightest = demand.reduce((least, own) => own > 0 ? Math.min(least, own) : least, Infinity);
    field.budget.steps += 2 * size;
  }

  /** Goes on until enough is served, or a cap holds. */
  *run(caps: Caps): Step<Choice> {
    const {
      instance,
      homes,
      placeCount,
      capacities,
      charges,
      isShortlisted,
      hasCapacity,
      redundancy,
      missable,
      budget,
    } = this.#field;
    const ranking = this.#ranking;
    for (const home of homes) {
      this.#findCatch(home);
      this.#open(home);
    }
    for (let place = 0; place < placeCount; place++) {
      const isWanted = this.#isOpen[place] === 0 && (isShortlisted[place] === 1 || capacities[place] < Infinity);
      if (isWanted) ranking.set(place, -this.#valueOf(place, capacities[place]));
    }
    const isAffordable = (place: number): boolean => this.#spend + charges[place] <= caps.spend;
    const thoroughUntil = budget.steps + THOROUGH_STEPS;
    const near = mayLeaveOut(instance) ? NEAR_ENOUGH : NEAR_FOR_ALL;
    function leads(place: number, value: number): boolean {
      ranking.set(place, -value);
      return value > 0 && value >= -near * ranking.least;
    }
    const pacer = new Pacer(budget);
    while (this.missed > missable && this.#places.length < caps.hubs && ranking.least < 0) {
      const place = ranking.firstUpTo(ranking.least);
      const isWanted = isAffordable(place) && (isShortlisted[place] === 1 || budget.steps < thoroughUntil);
      const value = isWanted ? this.#freshValueOf(place) : 0;
      if (leads(place, value)) {
        const best = this.#bestBeside(place, value, isAffordable);
        const load = this.#findCatch(best);
        // What is in range may be too heavy to fit.
        if (load === Infinity || redundancy > 1 || leads(best, this.#valueOf(best, load))) this.#open(best);
        else if (best !== place && leads(place, this.#valueOf(place, this.#findCatch(place)))) this.#open(place);
      }
      if (pacer.isDue) yield;
    }
    return { places: this.#places, reach: this.#reach, ...hasCapacity && { placeOf: () => this.#placeOf } };
  }

  #valueOf(place: number, gain: number): number {
    return gain / (this.#isPriced ? this.#field.charges[place] + LEAST_CHARGE : 1);
  }

  #range2Of(place: number): number {
    return Math.min(this.#field.ranges[place] + this.#field.blur, this.#reach) ** 2;
  }

  #freshValueOf(place: number): number {
    const { capacities, budget } = this.#field;
    const sum = this.#stock.sumNear(place, this.#range2Of(place), capacities[place]);
    budget.steps += 5 + this.#stock.work;
    return this.#valueOf(place, Math.min(sum, capacities[place]));
  }

  /**
   * The leader, or a place that is no worse. Where full hubs tie, that is the one by the first free site, so that they
   * sweep the map and leave no strays. Else it is one that the shortlist has passed over.
   */
  #bestBeside(leader: number, value: number, isAffordable: (place: number) => boolean): number {
    const { reach: { neighboursOf }, capacities, isShortlisted, shortlistWidth } = this.#field;
    if (value === this.#valueOf(leader, capacities[leader])) {
      const place = this.#byFirstFree();
      return place !== NONE && isAffordable(place) && this.#freshValueOf(place) >= value ? place : leader;
    }
    let [best, most] = [leader, value];
    const near = shortlistWidth > 0 ? neighboursOf.findNear(leader, shortlistWidth ** 2) : 0;
    for (const place of neighboursOf.found.subarray(0, near)) {
      if (isShortlisted[place] === 1 || this.#isOpen[place] === 1 || !isAffordable(place)) continue;
      const own = this.#freshValueOf(place);
      if (own > most) [best, most] = [place, own];
    }
    return best;
  }

  /** The nearest free place to the first free site, or `NONE`. */
  #byFirstFree(): number {
    const field = this.#field;
    const { reach: { placesOf }, longestRange, blur, budget } = field;
    while (this.#stock.amounts[this.#firstFree] === 0) this.#firstFree++;
    const site = this.#firstFree;
    let nearest = NONE;
    const first = placesOf.nearest(site);
    const most2 = Math.min(longestRange, this.#reach) ** 2;
    let near = 0;
    for (let reach2 = field.gap2(first, site) + blur * blur; nearest === NONE; reach2 *= 2 * WIDER) {
      if (reach2 > 2 * WIDER * most2 || near === field.placeCount) break;
      near = placesOf.findNear(site, reach2);
      budget.steps += placesOf.work + near;
      for (const place of placesOf.found.subarray(0, near)) {
        const isNearer = nearest === NONE || field.gap2(place, site) < field.gap2(nearest, site);
        if (this.#isOpen[place] === 0 && isNearer) nearest = place;
      }
    }
    return nearest;
  }

  /** Opens the place whose catch was found last. */
  #open(place: number): void {
    const { charges, capacities, redundancy, budget } = this.#field;
    const stock = this.#stock;
    this.#places.push(place);
    this.#isOpen[place] = 1;
    this.#spend += charges[place];
    this.#ranking.set(place, 0);
    const isBounded = capacities[place] < Infinity;
    for (const site of this.#catch) {
      this.#placeOf[site] = place;
      if (redundancy === 1) this.#serve(site);
    }
    if (isBounded && redundancy === 1) return;
    const near = stock.findNear(place, this.#range2Of(place));
    for (let index = 0; index < near; index++) {
      const site = stock.found[index];
      if (!this.#field.reaches(place, site)) continue;
      if (!isBounded && this.#placeOf[site] === NONE) this.#placeOf[site] = place;
      if (++this.#depths[site] >= redundancy && this.#placeOf[site] !== NONE) this.#serve(site);
    }
    budget.steps += stock.work + near;
  }

  #serve(site: number): void {
    this.missed -= this.#field.worth[site];
    this.#stock.take(site);
    this.#left--;
    this.#field.budget.steps += 4;
  }

  /** Finds the nearest free sites that fit a place, and returns their amount. Without a capacity that is Infinity. */
  #findCatch(place: number): number {
    const field = this.#field;
    const { demand, blur } = field;
    const [stock, range2, capacity] = [this.#stock, this.#range2Of(place), field.capacities[place]];
    this.#catch.length = 0;
    if (capacity === Infinity) return Infinity;
    let reach2 = field.geometry ? this.#filling2 / WIDER ** 2 || blur * blur : range2;
    while (reach2 < range2 && stock.sumNear(place, reach2, capacity) < capacity) reach2 *= WIDER;
    this.#filling2 = reach2 < range2 ? reach2 : this.#filling2;
    for (;; reach2 *= WIDER) {
      const near = this.#nearestFirst(place, Math.min(reach2, range2));
      let [room, passed, amount] = [capacity, 0, 0];
      this.#catch.length = 0;
      for (const site of near) {
        if (this.#placeOf[site] !== NONE) continue;
        if (demand[site] > room || !field.reaches(place, site)) passed += demand[site];
        else {
          room -= demand[site];
          amount += stock.amounts[site];
          this.#catch.push(site);
        }
      }
      const hasSeenAll = reach2 >= range2 || near.length === this.#left;
      const isEnough = passed > BRIM * capacity &&
        (2 * room < capacity || near.length > this.#catch.length + MOST_PASSED);
      if (hasSeenAll || room < this.#lightest || isEnough) return amount;
    }
  }

  #nearestFirst(place: number, reach2: number): Int32Array {
    const [field, stock, sorter] = [this.#field, this.#stock, this.#sorter];
    const near = stock.findNear(place, reach2);
    let most2 = Number.MIN_VALUE;
    for (let index = 0; index < near; index++) {
      most2 = Math.max(most2, this.#keys[index] = field.gap2(place, stock.found[index]));
    }
    sorter.clear(near);
    for (let index = 0; index < near; index++) sorter.add(this.#keys[index] / most2, stock.found[index]);
    sorter.sortInto(this.#keys, stock.found, 0, 1);
    field.budget.steps += stock.work + 4 * near;
    return stock.found.subarray(0, near);
  }
}
