import { IndexSet } from "../../run/index_set.ts";
import { Marks } from "../../run/marks.ts";
import type { Field } from "../field/field.ts";
import { NONE } from "../field/reach.ts";
import type { Grains } from "../field/grains.ts";
import type { Choice } from "../field/search.ts";

/** What the log has in place of a grain, for a place that was opened or closed. */
const TOGGLED = -1;
const NO_MEMBERS: readonly number[] = [];

/** Hubs on places, each with the grains that it carries. All changes since `begin` can be priced and undone. */
export class Loading {
  readonly field: Field;
  readonly grains: Grains;
  /** A chord that no hub may pass. */
  readonly reach: number;
  readonly open: IndexSet;
  readonly placeOf: Int32Array;
  /** The chord from each grain to its place. */
  readonly gaps: Float64Array;
  readonly loads: Float64Array;
  /** The grains of some worth that no hub carries, with that worth and their weight. */
  readonly missed: IndexSet;
  readonly weights: Float64Array;
  missedWorth = 0;
  missedWeight = 0;
  spend = 0;
  /** Where lengths are summed: the weight of each grain, and the sum of weight × chord over those that have a hub. */
  readonly masses: Float64Array;
  fares = 0;
  /** The grains that have lost their hub since `begin`. */
  readonly freed: Marks;
  /** The places that have changed since, and what each cost then. */
  readonly touched: Marks;
  readonly #costsBefore: Float64Array;
  readonly #members: (number[] | undefined)[];
  readonly #slots: Int32Array;
  /** Each hub's radius, or −1 where it must be measured again. */
  readonly #radii: Float64Array;
  /** With backups: how many hubs have each grain in range. */
  readonly #depths: Int32Array;
  readonly #curvature: number;
  readonly #radiusCost: number;
  readonly #loadCost: number;
  /** Pairs of a grain and the place that it had. */
  readonly #log: number[] = [];

  constructor(grains: Grains, weights: Float64Array, { places, placeOf, reach = Infinity }: Choice) {
    const { field, count, worth } = grains;
    this.field = field;
    this.grains = grains;
    this.reach = reach;
    this.weights = weights;
    this.masses = field.goal.sumsLengths ? grains.sumsOf(field.weights) : grains.demand;
    this.open = new IndexSet(field.placeCount);
    this.placeOf = new Int32Array(count).fill(NONE);
    this.gaps = new Float64Array(count);
    this.loads = new Float64Array(field.placeCount);
    this.missed = new IndexSet(count);
    this.freed = new Marks(count);
    this.touched = new Marks(field.placeCount);
    this.#costsBefore = new Float64Array(field.placeCount);
    this.#members = new Array(field.placeCount).fill(undefined);
    this.#slots = new Int32Array(count);
    this.#radii = new Float64Array(field.placeCount);
    this.#depths = new Int32Array(count).fill(+(field.redundancy === 1));
    this.#curvature = field.curvature;
    this.#radiusCost = field.instance.radiusCost;
    this.#loadCost = field.instance.loadCost / field.units.scale / field.units.scale;
    for (const place of places) this.#toggle(place);
    const ofSite = placeOf?.();
    for (let grain = 0; grain < count; grain++) {
      if (worth[grain] === 0) continue;
      this.#countMissed(grain, 1);
      const place = ofSite?.[grains.leaders[grain]] ?? NONE;
      if (place !== NONE && this.hasRoom(place, grain) && this.gapIfAllowed(place, grain) < Infinity) {
        this.#put(grain, place);
      }
    }
  }

  /** What the hubs could carry beyond all demand, if each were filled. */
  get spare(): number {
    const { open: { items, count }, field: { capacities, units, budget } } = this;
    let spare = -units.total;
    for (let index = 0; index < count; index++) spare += capacities[items[index]];
    budget.steps += count >> 2;
    return spare;
  }

  membersOf(place: number): readonly number[] {
    return this.#members[place] ?? NO_MEMBERS;
  }

  radiusOf(place: number): number {
    if (this.#radii[place] >= 0) return this.#radii[place];
    const members = this.membersOf(place);
    let radius = 0;
    for (let index = 0; index < members.length; index++) radius = Math.max(radius, this.gaps[members[index]]);
    return this.#radii[place] = radius;
  }

  /**
   * A·radius². On the Earth, a chord c has the squared arc c²·(1 + κc²/3 + 8κ²c⁴/45 + …), which is enough for a search.
   */
  radiusCostOf(chord: number): number {
    const bend = this.#curvature * chord * chord;
    return this.#radiusCost * chord * chord * (1 + bend * (1 / 3 + bend * 8 / 45));
  }

  /** What a hub of a radius and a load pays more, to take a demand at the chord `gap`. */
  growthCost(radius: number, gap: number, load: number, demand: number): number {
    const forLoad = this.#loadCost * demand * (2 * load + demand);
    return gap <= radius ? forLoad : forLoad + this.radiusCostOf(gap) - this.radiusCostOf(radius);
  }

  costOf(place: number): number {
    if (!this.open.has(place)) return 0;
    return this.field.prices[place] + this.radiusCostOf(this.radiusOf(place)) + this.#loadCost * this.loads[place] ** 2;
  }

  hasRoom(place: number, grain: number): boolean {
    return this.loads[place] + this.grains.demand[grain] <= this.field.capacities[place];
  }

  /** The chord from a place to a grain, or Infinity if it is too far or the grain lacks its backups. */
  gapIfAllowed(place: number, grain: number): number {
    const gap = this.grains.gapOf(place, grain);
    const isAllowed = gap <= this.reach && this.grains.isInRange(place, grain, gap);
    return isAllowed && this.#depths[grain] >= this.field.redundancy ? gap : Infinity;
  }

  begin(): void {
    this.#log.length = 0;
    this.freed.clear();
    this.touched.clear();
  }

  /** How much more the hubs cost than at `begin`. */
  rise(): number {
    const { list, count } = this.touched;
    let rise = 0;
    for (let index = 0; index < count; index++) rise += this.costOf(list[index]) - this.#costsBefore[list[index]];
    return rise;
  }

  undo(): void {
    const log = this.#log;
    for (let at = log.length - 2; at >= 0; at -= 2) {
      if (log[at] === TOGGLED) this.#toggle(log[at + 1]);
      else this.#put(log[at], log[at + 1]);
    }
    this.begin();
  }

  /** Gives a grain to an open place, or with `NONE` frees it. */
  assign(grain: number, place: number): void {
    const from = this.placeOf[grain];
    if (from !== NONE) this.#touch(from);
    if (place !== NONE) this.#touch(place);
    else this.freed.mark(grain);
    this.#log.push(grain, from);
    this.#put(grain, place);
  }

  openAt(place: number): void {
    this.#touch(place);
    this.#log.push(TOGGLED, place);
    this.#toggle(place);
  }

  /** Frees the place's grains, and those that it leaves with too few backups. */
  close(place: number): void {
    const { grains, field: { redundancy } } = this;
    const members = this.membersOf(place);
    while (members.length > 0) this.assign(members[members.length - 1], NONE);
    this.openAt(place);
    const backed = redundancy > 1 ? grains.findInRange(place, this.reach) : 0;
    for (let index = 0; index < backed; index++) {
      const grain = grains.found[index];
      if (this.#depths[grain] < redundancy && this.placeOf[grain] !== NONE) this.assign(grain, NONE);
    }
  }

  /** The hubs as they are now. */
  toChoice(): Choice {
    const { grains: { from, to }, field, reach } = this;
    const ofGrain = this.placeOf.slice();
    function placeOf(): Int32Array {
      const ofSite = new Int32Array(field.size);
      for (let grain = 0; grain < ofGrain.length; grain++) {
        for (let site = from[grain]; site < to[grain]; site++) ofSite[site] = ofGrain[grain];
      }
      return ofSite;
    }
    field.budget.steps += this.open.count + (ofGrain.length >> 5);
    return { places: this.open.toArray(), placeOf, reach };
  }

  #touch(place: number): void {
    if (this.touched.has(place)) return;
    this.touched.mark(place);
    this.#costsBefore[place] = this.costOf(place);
  }

  #toggle(place: number): void {
    const { grains, field, open } = this;
    const change = open.has(place) ? -1 : 1;
    if (change > 0) open.add(place);
    else open.delete(place);
    this.spend += change * field.charges[place];
    const backed = field.redundancy > 1 ? grains.findInRange(place, this.reach) : 0;
    for (let index = 0; index < backed; index++) this.#depths[grains.found[index]] += change;
  }

  #put(grain: number, place: number): void {
    const { placeOf, loads, gaps, grains } = this;
    const from = placeOf[grain];
    const slots = this.#slots;
    const radii = this.#radii;
    this.field.budget.steps += 3;
    if (from === NONE) this.#countMissed(grain, -1);
    else {
      const members = this.#members[from]!;
      const last = members[members.length - 1];
      members[slots[grain]] = last;
      slots[last] = slots[grain];
      members.pop();
      loads[from] -= grains.demand[grain];
      this.fares -= this.masses[grain] * gaps[grain];
      if (gaps[grain] >= radii[from]) radii[from] = -1;
    }
    placeOf[grain] = place;
    if (place === NONE) return this.#countMissed(grain, 1);
    slots[grain] = (this.#members[place] ??= []).push(grain) - 1;
    loads[place] += grains.demand[grain];
    gaps[grain] = grains.gapOf(place, grain);
    this.fares += this.masses[grain] * gaps[grain];
    if (radii[place] >= 0) radii[place] = Math.max(radii[place], gaps[grain]);
  }

  #countMissed(grain: number, change: number): void {
    if (change > 0) this.missed.add(grain);
    else this.missed.delete(grain);
    this.missedWorth += change * this.grains.worth[grain];
    this.missedWeight += change * this.weights[grain];
  }
}
