import type { CandidateArgument, Certificate } from "../../model/certificate.ts";
import { goalOf } from "../../model/goals/goals.ts";
import { type Instance, weightsOf } from "../../model/instance.ts";
import { pairFinderFor } from "./pairs.ts";
import { type Meter, Refusal } from "./refusal.ts";

/** A smaller demand counts as no load, and a load may be off by that much. */
const LEAST_LOAD = 1e-200;
const LOST_LOAD = 1e-280;

/** This keeps the check's memory small. */
const MOST_PAIRS = 6e7;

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
  /** For each place: the items; where radii cost, the least radius for each; and where distances do, its least sum. */
  readonly #served: number[][];
  readonly #radii: number[][];
  readonly #fares?: number[][];
  readonly #backed: number[][];
  readonly #capacities: readonly number[];
  readonly #radiusCost: number;
  readonly #loadCost: number;
  readonly #scope: Scope;

  constructor(instance: Instance, { sensors, cells, proof }: Certificate, scope: Scope) {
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

    const weights = instance.goal === "leastDistance" ? weightsOf(instance) : undefined;
    const fares = this.#fares = weights && places.map((): number[] => []);

    const ranges = places.map((place) => Math.min(place.maxRadius ?? maxRadius, scope.range ?? Infinity));
    const findPairs = pairFinderFor(instance, { places, ranges, capacities: this.#capacities }, meter);
    const items = [...sensors.map((site) => ({ x: x[site - 1], y: y[site - 1], sensors: [site] })), ...cells];
    const mostPrizes = weights && mostPrizesIn(proof as CandidateArgument, new Float64Array(items.length));
    let pairs = 0;
    this.demands = items.map((item, index) => {
      const weight = weights ? item.sensors.reduce((sum, site) => sum + weights[site - 1], 0) * (1 - rounding) : 0;
      // A hub gains nothing by an item whose distance costs more than any of its prizes.
      const most = mostPrizes?.[index] ?? Infinity;
      const horizon = redundancy > 1 ? Infinity : most && most / weight * (1 + rounding);
      findPairs(item, horizon, (place, length, canCarry) => {
        if (redundancy > 1) this.#backed[place].push(index);
        if (!canCarry || weight * length >= most) return;
        this.#served[place].push(index);
        if (radiusCost > 0) this.#radii[place].push(length);
        fares?.[place].push(weight * length);
        if (++pairs > MOST_PAIRS) throw new Refusal("pairs too many items with places");
      });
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

  /** Returns the function that tells the most prizes, less B·load² and any distances, among a place's first items. */
  #collector(place: number, prizes: readonly number[]): (count: number) => number {
    const { demands } = this;
    const { rounding, meter } = this.#scope;
    const [served, capacity, loadCost] = [this.#served[place], this.#capacities[place], this.#loadCost];
    const fares = this.#fares?.[place];
    const gainOf = (at: number): number => Math.max(0, prizes[served[at]] - (fares?.[at] ?? 0));
    if (capacity === Infinity && loadCost === 0) {
      const sums = new Float64Array(served.length + 1);
      for (let at = 0; at < served.length; at++) sums[at + 1] = sums[at] + gainOf(at);
      return (count) => sums[count] * (1 + rounding);
    }
    // Items may be taken in part, so those with the most prize for their demand go first, while they pay for the load.
    const loads = served.map((item) => demands[item] > LEAST_LOAD ? demands[item] : 0);
    const ratios = served.map((_, at) => loads[at] > 0 ? gainOf(at) / loads[at] : Number.MAX_VALUE);
    const order = [...served.keys()].filter((at) => gainOf(at) > 0).sort((p, q) => ratios[q] - ratios[p]);
    meter.add(SORTING_STEPS * order.length);
    return (count) => {
      let collected = 0;
      let load = 0;
      for (const at of order) {
        if (at >= count) continue;
        const room = Math.min(capacity, loadCost > 0 ? ratios[at] * (1 + rounding) / (2 * loadCost) : Infinity) - load;
        const share = loads[at] === 0 ? 1 : Math.max(0, Math.min(1, room / loads[at]));
        collected += share * gainOf(at);
        load += share * loads[at];
      }
      meter.add(order.length);
      return collected * (1 + rounding) - loadCost * load * load;
    };
  }
}

/** Raises each item's entry in `most` to its largest prize in any case of an argument. */
function mostPrizesIn({ prizes, place, yes, no }: CandidateArgument, most: Float64Array): Float64Array {
  prizes?.forEach((prize, item) => most[item] = Math.max(most[item], prize));
  return place === undefined ? most : mostPrizesIn(no!, mostPrizesIn(yes!, most));
}
