import type { CandidateArgument, Certificate } from "../../model/certificate.ts";
import { goalOf } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { chordBetween, Ranges, type Spot } from "../ranges.ts";
import { type Meter, Refusal } from "./refusal.ts";

/** A smaller demand counts as no load, and a load may be off by that much. */
const LEAST_LOAD = 1e-200;
const LOST_LOAD = 1e-280;
/** A cell's middle may lie far from every site, and is then measured less finely than `blur` allows for. */
const FAR_MIDDLE = 1 + 2 ** -48;
/** This keeps the check's memory small. */
const MOST_PAIRS = 6e7;
const PAIR_STEPS = 10;
const SORTING_STEPS = 20;

interface Scope {
  /** No hub that serves has a larger radius. */
  readonly range?: number;
  readonly rounding: number;
  readonly meter: Meter;
}

/**
 * Which of a certificate's items a hub on each place may serve or back up, and the most that it can collect of them.
 */
export class Collectors {
  readonly demands: readonly number[];
  /** For each place: the items, and where radii cost, the least radius for each. */
  readonly #served: number[][];
  readonly #radii: number[][];
  readonly #backed: number[][];
  readonly #capacities: readonly number[];
  readonly #radiusCost: number;
  readonly #loadCost: number;
  readonly #scope: Scope;

  constructor(instance: Instance, { sensors, cells }: Certificate, scope: Scope) {
    const { x, y, demand, existing = [], candidates = [], maxRadius = Infinity, maxLoad = Infinity, redundancy = 1 } =
      instance;
    const { rounding, meter } = scope;
    const places = [...existing, ...candidates];
    const [radiusCost, loadCost] = [instance.radiusCost, instance.loadCost].map((cost) =>
      goalOf(instance).weighsCosts ? cost * (1 - rounding) : 0
    );
    this.#scope = scope;
    this.#radiusCost = radiusCost;
    this.#loadCost = loadCost;
    this.#capacities = places.map((place) => (place.maxLoad ?? maxLoad) * (1 + rounding) + LOST_LOAD);
    [this.#served, this.#radii, this.#backed] = [0, 1, 2].map(() => places.map((): number[] => []));

    const longest = (place: number): number => Math.min(places[place].maxRadius ?? maxRadius, scope.range ?? Infinity);
    const ranges = new Ranges(instance, places, places.map((_, place) => longest(place)));
    const { spots, chords, blur } = ranges;
    const items = [...sensors.map((site) => ({ x: x[site - 1], y: y[site - 1], sensors: [site] })), ...cells];
    let pairs = 0;
    this.demands = items.map((item, index) => {
      const middle = ranges.spotOf(item.x, item.y);
      const members = item.sensors.map((site): Spot => ranges.spotOf(x[site - 1], y[site - 1]));
      const span = FAR_MIDDLE * members.reduce((most, member) => Math.max(most, chordBetween(middle, member)), 0);
      const has = (place: number, chord: number, load: number): boolean =>
        members.some((member, at) =>
          ++ranges.work > 0 && chordBetween(spots[place], member) <= chord + blur &&
          demand[item.sensors[at] - 1] <= load
        );
      ranges.some(middle, span, (place, chord) => {
        if (redundancy > 1 && has(place, chords[place], Infinity)) this.#backed[place].push(index);
        if (!has(place, chords[place], this.#capacities[place])) return false;
        this.#served[place].push(index);
        if (radiusCost > 0) this.#radii[place].push(ranges.lengthOf(Math.max(0, chord - span - blur)));
        return ++pairs > MOST_PAIRS;
      });
      if (pairs > MOST_PAIRS) throw new Refusal("pairs too many items with places");
      meter.add(ranges.work + PAIR_STEPS * members.length);
      ranges.work = 0;
      return item.sensors.reduce((sum, site) => sum + demand[site - 1], 0);
    });
    if (radiusCost > 0) places.forEach((_, place) => this.#sortByRadius(place));
  }

  #sortByRadius(place: number): void {
    const [served, radii] = [this.#served[place], this.#radii[place]];
    const order = [...radii.keys()].sort((p, q) => radii[p] - radii[q]);
    this.#served[place] = order.map((at) => served[at]);
    this.#radii[place] = order.map((at) => radii[at]);
    this.#scope.meter.add(SORTING_STEPS * order.length);
  }

  /**
   * The most prizes of a hub, less A·radius² + B·load². It pays for at least the radius `least`, and has at most
   * `most`.
   */
  mostFor(place: number, { prizes, backups }: CandidateArgument, least: number, most: number): number {
    const { rounding, meter } = this.#scope;
    const [served, radii, backed] = [this.#served[place], this.#radii[place], this.#backed[place]];
    meter.add(served.length + backed.length);
    const forBacking = backups ? backed.reduce((sum, item) => sum + backups[item], 0) * (1 + rounding) : 0;
    const costOf = (radius: number): number => this.#radiusCost * Math.max(least, radius) ** 2;
    if (!prizes) return forBacking - costOf(0);
    const collectedBy = this.#collector(place, prizes);
    if (this.#radiusCost === 0) return forBacking + collectedBy(served.length);

    let best = -costOf(0);
    /** No radius from that of `first` on collects more than that of the last, which is `collected`. */
    function search(first: number, end: number, collected: number): void {
      best = Math.max(best, collected - costOf(radii[end - 1]));
      if (end - first === 1 || collected - costOf(radii[first]) <= best) return;
      const middle = (first + end) >> 1;
      search(first, middle, collectedBy(middle));
      search(middle, end, collected);
    }
    const end = radii.findLastIndex((radius) => radius <= most) + 1;
    if (end > 0) search(0, end, collectedBy(end));
    return forBacking + best;
  }

  /** Returns the function that tells the most prizes, less B·load², among the first so many items of a place. */
  #collector(place: number, prizes: readonly number[]): (count: number) => number {
    const { demands } = this;
    const { rounding, meter } = this.#scope;
    const [served, capacity, loadCost] = [this.#served[place], this.#capacities[place], this.#loadCost];
    if (capacity === Infinity && loadCost === 0) {
      const sums = new Float64Array(served.length + 1);
      for (let at = 0; at < served.length; at++) sums[at + 1] = sums[at] + prizes[served[at]];
      return (count) => sums[count] * (1 + rounding);
    }
    // Items may be taken in part, so those with the most prize for their demand go first, while they pay for the load.
    const loads = served.map((item) => demands[item] > LEAST_LOAD ? demands[item] : 0);
    const ratios = served.map((item, at) => loads[at] > 0 ? prizes[item] / loads[at] : Number.MAX_VALUE);
    const order = [...served.keys()].filter((at) => prizes[served[at]] > 0).sort((p, q) => ratios[q] - ratios[p]);
    meter.add(SORTING_STEPS * order.length);
    return (count) => {
      let collected = 0;
      let load = 0;
      for (const at of order) {
        if (at >= count) continue;
        const room = Math.min(capacity, loadCost > 0 ? ratios[at] * (1 + rounding) / (2 * loadCost) : Infinity) - load;
        const share = loads[at] === 0 ? 1 : Math.max(0, Math.min(1, room / loads[at]));
        collected += share * prizes[served[at]];
        load += share * loads[at];
      }
      meter.add(order.length);
      return collected * (1 + rounding) - loadCost * load * load;
    };
  }
}
