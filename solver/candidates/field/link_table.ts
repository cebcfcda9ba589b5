import { indicesOf, type Links } from "../../../model/reach.ts";
import type { Candidate } from "../../../model/instance.ts";
import type { Stock } from "../../geometry/stock.ts";
import { indices } from "../../run/arrays.ts";
import type { Step } from "../../run/step.ts";
import { linkRunsOf, type Pooling, unlikenessOf } from "./link_runs.ts";
import { sortedBy, transposed, type Valued } from "./lists.ts";
import { Neighbours } from "./neighbours.ts";
import { type Finder, NONE, type PlaceFinder, type Reach } from "./reach.ts";

/** Beyond every squared length, and still a number that others can be added to. */
const DETOUR = 1e40;

/** `ranges` are those of the `listed` places. Sites with the same two nearest places follow one another. */
export function* linkTableOf(links: Links, listed: readonly Candidate[], ranges: readonly number[]): Step<LinkTable> {
  const [size, keyIndices] = [links.starts.length - 1, indicesOf(links, listed)];
  const placeOrder = indices(listed.length).sort((p, q) => keyIndices[p] - keyIndices[q]);
  const placeOfKey = new Int32Array(links.keys.length).fill(NONE);
  const rangeOfKey = new Float64Array(links.keys.length).fill(-1);
  placeOrder.forEach((index, place) => {
    placeOfKey[keyIndices[index]] = place;
    rangeOfKey[keyIndices[index]] = ranges[index];
  });
  const first = indices(size).map((site) => nearestKey(links, rangeOfKey, site, NONE));
  yield;
  const second = first.map((key, site) => nearestKey(links, rangeOfKey, site, key));
  const pointOrder = [second, first].reduce(
    (order, keys) => sortedBy(order, order.map((site) => keys[site] + 1), links.keys.length + 1),
    indices(size),
  );
  yield;
  const ofSite = inRange(links, pointOrder, placeOfKey, rangeOfKey);
  yield;
  return new LinkTable(ofSite, placeOrder, pointOrder, pointOrder.map((site) => placeOfKey[first[site]] ?? NONE));
}

/** Reach by links: those that are in their place's range, in flat arrays both ways, with their squared lengths. */
export class LinkTable implements Reach {
  readonly pointOrder: Int32Array;
  readonly placeOrder: Int32Array;
  readonly pointsOf: Finder;
  readonly placesOf: PlaceFinder;
  readonly neighboursOf: Neighbours;
  /** Each place's longest link, or 0. */
  readonly longest: Float64Array;
  readonly #ofSite: Valued;
  readonly #ofPlace: Valued;
  readonly #placeCount: number;
  /** Each site's nearest place, or `NONE`. */
  readonly #nearest: Int32Array;
  #unlikeness?: Float64Array;

  constructor(
    ofSite: Valued,
    placeOrder: Int32Array,
    pointOrder: Int32Array,
    nearest: Int32Array,
    neighbours?: Neighbours,
  ) {
    const ofPlace = this.#ofPlace = transposed(ofSite, placeOrder.length);
    this.pointOrder = pointOrder;
    this.placeOrder = placeOrder;
    this.#ofSite = ofSite;
    this.#placeCount = placeOrder.length;
    this.#nearest = nearest;
    this.longest = new Float64Array(placeOrder.length).map((_, place) => Math.sqrt(largestIn(ofPlace, place)));
    this.pointsOf = new ListFinder(ofPlace, new Uint8Array(pointOrder.length).fill(1));
    this.placesOf = new ListFinder(ofSite, new Uint8Array(placeOrder.length).fill(1));
    this.neighboursOf = neighbours ?? new Neighbours(ofPlace, ofSite);
  }

  /** The same places with runs of the sites, and the ends of those runs. */
  pooled(pooling: Pooling): { table: LinkTable; ends: Int32Array } {
    const { ends, ofRun } = linkRunsOf(this.#ofSite, this.#unlikeness ??= unlikenessOf(this.#ofSite), pooling);
    const nearest = ends.subarray(0, -1).map((site) => this.#nearest[site]);
    return { table: new LinkTable(ofRun, this.placeOrder, indices(nearest.length), nearest, this.neighboursOf), ends };
  }

  gap2(place: number, site: number): number {
    const { starts, items, values } = this.#ofSite;
    // The places rise, so one lies no farther into the list than its number, nor than as far from the end.
    let low = Math.max(starts[site], starts[site + 1] - this.#placeCount + place);
    let high = Math.min(starts[site + 1] - 1, starts[site] + place);
    while (low < high) {
      const middle = (low + high) >> 1;
      if (items[middle] < place) low = middle + 1;
      else high = middle;
    }
    return low === high && items[low] === place ? values[low] : Infinity;
  }

  among(places: readonly number[]): PlaceFinder {
    const isWanted = new Uint8Array(this.#placeCount);
    for (const place of places) isWanted[place] = 1;
    return new ListFinder(this.#ofSite, isWanted);
  }

  stockOf(amounts: Float64Array): Stock {
    return new ListStock(this.#ofPlace, amounts);
  }

  placeGap2(place: number, other: number): number {
    return this.neighboursOf.gap2(place, other);
  }

  pointGap2(site: number, other: number): number {
    return this.#nearest[site] === NONE ? Infinity : this.gap2(this.#nearest[site], other);
  }

  roughGap2(place: number, site: number): number {
    const gap2 = this.gap2(place, site);
    return gap2 < Infinity || this.#nearest[site] === NONE
      ? gap2
      : DETOUR * (1 + this.placeGap2(this.#nearest[site], place));
  }

  patches(): Int32Array {
    const nearest = this.#nearest;
    return indices(nearest.length + 1).filter((site) => nearest[site] !== nearest[site - 1]);
  }
}

function nearestKey(
  { starts, places, lengths }: Links,
  rangeOfKey: Float64Array,
  site: number,
  barred: number,
): number {
  let nearest = NONE;
  let least = Infinity;
  for (let at = starts[site]; at < starts[site + 1]; at++) {
    const length = lengths ? lengths[at] : 0;
    if (length >= least || length > rangeOfKey[places[at]] || places[at] === barred) continue;
    nearest = places[at];
    least = length;
  }
  return nearest;
}

/** The links of the sites in some `order`, without those that are out of their place's range. */
function inRange(links: Links, order: Int32Array, placeOfKey: Int32Array, rangeOfKey: Float64Array): Valued {
  const { places, lengths } = links;
  // Room that is never written takes no memory.
  const [starts, items, values] = [
    new Int32Array(order.length + 1),
    new Int32Array(places.length),
    new Float64Array(places.length),
  ];
  let count = 0;
  for (let site = 0; site < order.length; site++) {
    for (let at = links.starts[order[site]]; at < links.starts[order[site] + 1]; at++) {
      const length = lengths ? lengths[at] : 0;
      if (length > rangeOfKey[places[at]]) continue;
      items[count] = placeOfKey[places[at]];
      values[count++] = length * length;
    }
    starts[site + 1] = count;
  }
  return { starts, items: items.subarray(0, count), values: values.subarray(0, count) };
}

function largestIn({ starts, values }: Valued, list: number): number {
  let largest = 0;
  for (let at = starts[list]; at < starts[list + 1]; at++) if (values[at] > largest) largest = values[at];
  return largest;
}

/** Goes through one list, for the items that are wanted. */
class ListFinder implements PlaceFinder {
  readonly found: Int32Array;
  work = 0;
  protected readonly lists: Valued;
  protected readonly isWanted: Uint8Array;

  constructor(lists: Valued, isWanted: Uint8Array) {
    this.found = new Int32Array(isWanted.length);
    this.lists = lists;
    this.isWanted = isWanted;
  }

  findNear(from: number, reach2: number): number {
    const { starts, items, values } = this.lists;
    const { found, isWanted } = this;
    let count = 0;
    for (let at = starts[from]; at < starts[from + 1]; at++) {
      found[count] = items[at];
      count += isWanted[items[at]] & +(values[at] <= reach2);
    }
    this.work = 1 + ((starts[from + 1] - starts[from]) >> 3);
    return count;
  }

  nearest(point: number): number {
    const { starts, items, values } = this.lists;
    const { isWanted } = this;
    let nearest = NONE;
    let least = Infinity;
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      if (isWanted[items[at]] === 0 || values[at] >= least) continue;
      nearest = items[at];
      least = values[at];
    }
    return nearest;
  }
}

class ListStock extends ListFinder implements Stock {
  readonly amounts: Float64Array;

  constructor(lists: Valued, amounts: Float64Array) {
    super(lists, new Uint8Array(amounts.length).map((_, item) => +(amounts[item] > 0)));
    this.amounts = amounts;
  }

  sumNear(from: number, reach2: number, enough: number): number {
    const { amounts, lists: { starts, items, values } } = this;
    let sum = 0;
    let at = starts[from];
    for (; at < starts[from + 1] && sum < enough; at++) sum += amounts[items[at]] * +(values[at] <= reach2);
    this.work = 1 + ((at - starts[from]) >> 3);
    return sum;
  }

  take(item: number): void {
    this.amounts[item] = this.isWanted[item] = 0;
  }
}
