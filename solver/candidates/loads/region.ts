import type { Random } from "../../run/random.ts";
import { KeySorter } from "../../run/sorter.ts";
import { NONE } from "../field/reach.ts";
import type { Loading } from "./loading.ts";

/** The hubs that one move concerns. */
const NEAREST = 8;
/** The most places that are drawn, to choose one. */
const MOST_DRAWS = 12;
/** The most missed grains about one hub that a move looks at. */
const MOST_GATHERED = 300;

/** The hubs about one grain, and what a move does to them before it loads them again. */
export class Region {
  readonly loading: Loading;
  /** At first the nearest comes first. */
  readonly hubs: number[] = [];
  pivot = NONE;
  readonly #random: Random;
  readonly #gaps2 = new Float64Array(NEAREST + 1);
  readonly #others: number[] = [];
  readonly #otherGaps2 = new Float64Array(NEAREST + 1);
  readonly #sorter = new KeySorter();
  readonly #keys: Float64Array;
  readonly #queue: Int32Array;

  constructor(loading: Loading, random: Random) {
    this.loading = loading;
    this.#random = random;
    this.#keys = new Float64Array(loading.grains.count);
    this.#queue = new Int32Array(loading.grains.count);
  }

  /** Begins a move about a grain. */
  focus(pivot: number): void {
    this.loading.begin();
    this.pivot = pivot;
    this.#findNearest(pivot, this.hubs, this.#gaps2);
  }

  /** Takes in the hubs about another one too, as its grains are to go there. */
  addAbout(hub: number): void {
    const [grain] = this.loading.membersOf(hub);
    if (grain === undefined) return;
    this.#findNearest(grain, this.#others, this.#otherGaps2);
    for (const other of this.#others) if (!this.hubs.includes(other)) this.hubs.push(other);
  }

  #findNearest(grain: number, hubs: number[], gaps2: Float64Array): void {
    const { open, grains: { reach }, field } = this.loading;
    hubs.length = 0;
    for (let index = 0; index < open.count; index++) {
      const place = open.items[index];
      const gap2 = reach.roughGap2(place, grain);
      if (hubs.length === NEAREST && gap2 >= gaps2[NEAREST - 1]) continue;
      let slot = Math.min(hubs.length, NEAREST - 1);
      for (; slot > 0 && gaps2[slot - 1] > gap2; slot--) {
        gaps2[slot] = gaps2[slot - 1];
        hubs[slot] = hubs[slot - 1];
      }
      gaps2[slot] = gap2;
      hubs[slot] = place;
    }
    field.budget.steps += 40 + (open.count >> 1);
  }

  /** One of the hubs, and more likely a near one, or `NONE`. */
  anyHub(): number {
    return this.hubs.length === 0 ? NONE : this.hubs[Math.floor(this.#random.unit() ** 3 * this.hubs.length)];
  }

  /** Returns whether it was a new hub, which it has closed. */
  close(place: number): boolean {
    const { loading, hubs } = this;
    if (place === NONE || loading.field.isHome(place) || !loading.open.has(place)) return false;
    loading.close(place);
    if (hubs.includes(place)) hubs.splice(hubs.indexOf(place), 1);
    return true;
  }

  open(place: number): void {
    this.loading.openAt(place);
    this.hubs.push(place);
  }

  /**
   * A free place that reaches a grain and costs at most `affordable`, or `NONE`. Of a few that are drawn it is the
   * nearest to the place `anchor`, or without one to the grain.
   */
  placeFor(grain: number, anchor: number, affordable: number): number {
    const { loading: { grains, open, reach, field, field: { charges, budget } }, hubs } = this;
    const random = this.#random;
    const { placesOf } = grains.reach;
    // Past the region's hubs a place is seldom of use, and there may be very many.
    const around2 = hubs.length > 2 && random.chance(0.95) ? 1.5 * this.#gaps2[random.below(3)] : Infinity;
    const near = placesOf.findNear(grain, Math.min(around2, (Math.min(reach, field.longestRange) + field.blur) ** 2));
    const draws = 1 + random.below(MOST_DRAWS);
    let best = NONE;
    let least = Infinity;
    let drawn = 0;
    for (let tries = 0; near > 0 && drawn < draws && tries < 2 * MOST_DRAWS; tries++) {
      const place = placesOf.found[random.below(near)];
      const gap = grains.gapOf(place, grain);
      if (open.has(place) || charges[place] > affordable || !grains.isInRange(place, grain, gap)) continue;
      const away = anchor === NONE ? gap : grains.reach.placeGap2(anchor, place);
      drawn++;
      if (away >= least) continue;
      best = place;
      least = away;
    }
    budget.steps += placesOf.work + 2 * draws;
    return best;
  }

  /** Frees the grains of the hubs that lie within a chord of a place, each by a chance. */
  freeAboutPlace(place: number, chord: number, chance: number): void {
    this.#freeAbout(place, chord, chance);
  }

  freeAboutPivot(chord: number, chance: number): void {
    this.#freeAbout(NONE, chord, chance);
  }

  #freeAbout(place: number, chord: number, chance: number): void {
    const { loading, loading: { grains: { reach }, field }, hubs, pivot } = this;
    for (const hub of hubs) {
      const members = loading.membersOf(hub);
      field.budget.steps += members.length >> 1;
      for (let index = members.length - 1; index >= 0; index--) {
        const gap2 = place === NONE ? reach.pointGap2(pivot, members[index]) : reach.gap2(place, members[index]);
        if (gap2 <= chord * chord && this.#random.chance(chance)) loading.assign(members[index], NONE);
      }
    }
  }

  /** Lets the grains that were missed before, and that a place may serve, be loaded with those that are freed. */
  gatherAbout(place: number): void {
    const { loading: { grains, missed, freed, reach, field } } = this;
    const areFew = missed.count <= MOST_GATHERED;
    const count = areFew ? missed.count : grains.findInRange(place, reach);
    const list = areFew ? missed.items : grains.found;
    const stride = Math.ceil(count / MOST_GATHERED);
    for (let index = this.#random.below(stride); index < count; index += stride) {
      const grain = list[index];
      if (missed.has(grain) && grains.gapOf(place, grain) <= Math.min(reach, field.ranges[place] + field.blur)) {
        freed.mark(grain);
      }
    }
    field.budget.steps += count / Math.max(1, stride);
  }

  /**
   * The freed grains that have no hub, by falling urgency, which must not be negative. The list lasts until the next
   * call.
   */
  queued(urgencyOf: (grain: number) => number): Int32Array {
    const { freed: { list, count }, placeOf, field } = this.loading;
    const keys = this.#keys;
    const sorter = this.#sorter;
    let most = Number.MIN_VALUE;
    for (let index = 0; index < count; index++) {
      keys[index] = placeOf[list[index]] === NONE ? urgencyOf(list[index]) : -1;
      most = Math.max(most, keys[index]);
    }
    sorter.clear(count);
    for (let index = 0; index < count; index++) if (keys[index] >= 0) sorter.add(1 - keys[index] / most, list[index]);
    sorter.sortInto(keys, this.#queue, 0, 1);
    field.budget.steps += (4 + this.hubs.length) * sorter.count;
    return this.#queue.subarray(0, sorter.count);
  }
}
