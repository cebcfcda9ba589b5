import { arc2, SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";
import type { Budget } from "../../run/budget.ts";
import { type Catchment, offerOf } from "../columns/catchment.ts";
import { surplusAt } from "../columns/items.ts";
import type { Offers } from "../columns/offers.ts";

/** Bins for each leeway of the centre. More trim closer, and take longer to scan. */
const BINS_PER_LEEWAY = 4;
const LEAST_BINS = 4;

/**
 * Bounds what a box can collect at all its radii in one pass, by sorting the offers into bins by distance. For that
 * they must count one by one, so the load L is charged by its tangent at some ℓ, as in `surplusAt`.
 */
export class Radii {
  /** The radii still in doubt lie from `least` to `most`, but not from `gapFrom` to `gapTo`. */
  least = 0;
  most = 0;
  gapFrom = 0;
  gapTo = 0;
  /** The best load for the widest disk, and ℓ: what that would be if there were room. */
  load = 0;
  #tangent = 0;
  /** About how much the bound gives away at the least radius, by its tangent and by taking parts of sites. */
  looseness = 0;
  readonly #offers: Offers;
  readonly #gains: Float64Array;
  readonly #loads: Float64Array;
  /** By place in the list, for the offers that are not plain. */
  readonly #distances: Float64Array;
  #bins = 0;
  /** An offer at distance d goes into bin (d − `#start`)·`#density`. */
  #start = 0;
  #density = 0;
  readonly #price: number;
  readonly #blur: number;
  readonly #budget: Budget;

  constructor(offers: Offers, price: number, blur: number, budget: Budget) {
    this.#offers = offers;
    this.#gains = new Float64Array(offers.items.count + LEAST_BINS);
    this.#loads = new Float64Array(this.#gains.length);
    this.#distances = new Float64Array(offers.items.count);
    this.#price = price;
    this.#blur = blur;
    this.#budget = budget;
  }

  /** Narrows `least` and `most` for the centres within `leeway` of `centre`. Returns whether any radius is left. */
  trim(catchment: Catchment, centre: Float64Array, leeway: number): boolean {
    const range = this.most - this.least + this.#blur;
    this.#bins = Math.min(catchment.length + LEAST_BINS, BINS_PER_LEEWAY * range / (leeway + this.#blur) + 1) | 0;
    this.#density = this.#bins / range;
    this.#start = this.least + leeway + this.#blur;
    this.#budget.steps += 30 + 3 * catchment.length - 2 * catchment.plainCount + this.#bins;
    this.#binPlain(catchment, centre);
    this.#binOthers(catchment, this.#findLoad(catchment, centre));
    return this.#scan(catchment.heldPrize + surplusAt(this.#offers.items, this.#tangent) - this.#price);
  }

  #binPlain({ list, plainCount }: Catchment, centre: Float64Array): void {
    const { prize, items: { places } } = this.#offers;
    const gains = this.#gains;
    const bins = this.#bins;
    const start = this.#start;
    const density = this.#density;
    const x = centre[X];
    const y = centre[Y];
    const z = centre[Z];
    for (let index = 0; index < plainCount; index++) {
      const offer = list[index];
      const dx = places[SPOT_STRIDE * offer + X] - x;
      const dy = places[SPOT_STRIDE * offer + Y] - y;
      const dz = places[SPOT_STRIDE * offer + Z] - z;
      const position = (Math.sqrt(dx * dx + dy * dy + dz * dz) - start) * density;
      if (position < bins) gains[position > 0 ? position | 0 : 0] += prize[offer];
    }
  }

  /** Measures the offers in rank, for as long as they pay for their load. Returns where in the list that ends. */
  #findLoad({ list, length, plainCount }: Catchment, centre: Float64Array): number {
    const offers = this.#offers;
    const { prize, demand, hasRivals, items: { span, firstCell, capacity } } = offers;
    const outer = this.#start + this.#bins / this.#density;
    let load = 0;
    let heaviest = hasRivals ? Infinity : 0;
    let index = plainCount;
    while (index < length) {
      const offer = offerOf(list[index]);
      const distance = list[index] < 0 ? 0 : Math.sqrt(offers.distance2(offer, centre)) - span[offer];
      this.#distances[index++] = distance;
      if (distance >= outer) continue;
      const isFull = load + demand[offer] > capacity;
      if (offer < firstCell && (isFull || prize[offer] < 4 * (load + demand[offer]) * demand[offer])) {
        heaviest = Math.max(heaviest, demand[offer]);
      }
      if (isFull || prize[offer] < 2 * (load + demand[offer]) * demand[offer]) {
        load = Math.max(load, prize[offer] / (2 * demand[offer]));
        break;
      }
      load += demand[offer];
    }
    this.#tangent = load;
    this.load = Math.min(load, capacity);
    this.looseness = this.#loss(heaviest);
    return index;
  }

  /** What the tangent gives away on a load that is `lack` short of the best. */
  #loss(lack: number): number {
    return lack * (lack + 2 * (this.#tangent - this.load));
  }

  #binOthers({ list, plainCount }: Catchment, end: number): void {
    const { prize, demand } = this.#offers;
    for (let index = plainCount; index < end; index++) {
      const offer = offerOf(list[index]);
      const gain = prize[offer] - 2 * this.#tangent * demand[offer];
      const position = (this.#distances[index] - this.#start) * this.#density;
      if (gain < 0 || position >= this.#bins) continue;
      const bin = position > 0 ? position | 0 : 0;
      this.#gains[bin] += gain;
      this.#loads[bin] += demand[offer];
    }
  }

  #scan(base: number): boolean {
    const { curvature } = this.#offers.items;
    const gains = this.#gains;
    const loads = this.#loads;
    const { least } = this;
    const width = 1 / this.#density;
    let surplus = base;
    let lack = this.load;
    let last = -1;
    let lastSurplus = 0;
    let widest = 0;
    this.gapFrom = 0;
    this.gapTo = 0;
    for (let bin = 0; bin < this.#bins; bin++) {
      const radius = least + bin * width;
      surplus += gains[bin];
      lack -= loads[bin];
      gains[bin] = 0;
      loads[bin] = 0;
      if (surplus <= arc2(curvature, Math.max(0, radius - this.#blur))) continue;
      if (last < 0) {
        this.least = radius;
        this.looseness += this.#loss(Math.max(0, lack));
      } else if (bin - last - 1 > widest) {
        widest = bin - last - 1;
        this.gapFrom = least + (last + 1) * width;
        this.gapTo = radius;
      }
      last = bin;
      lastSurplus = surplus;
    }
    const most = Math.min(this.most, least + (last + 1) * width, Math.sqrt(lastSurplus) + this.#blur);
    this.most = Math.max(this.least, most);
    return last >= 0;
  }
}
