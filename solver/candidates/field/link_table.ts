import { indicesOf, type Links } from "../../../model/reach.ts";
import type { Candidate } from "../../../model/instance.ts";
import { indices } from "../../run/arrays.ts";
import { transposed, type Valued } from "./lists.ts";
import { Neighbours } from "./neighbours.ts";
import { type Finder, NONE, type PlaceFinder, type Reach } from "./reach.ts";

/** Beyond every squared length, and still a number that others can be added to. */
const DETOUR = 1e40;

/**
 * Reach by links: those that are in their place's range, in flat arrays both ways, with their squared lengths. Sites
 * with the same nearest place follow one another.
 */
export class LinkTable implements Reach {
  readonly pointOrder: Int32Array;
  readonly placeOrder: Int32Array;
  readonly pointsOf: Finder;
  readonly placesOf: PlaceFinder;
  readonly neighboursOf: Neighbours;
  /** Each place's longest link, or 0. */
  readonly longest: Float64Array;
  readonly #ofSite: Valued;
  readonly #placeCount: number;
  /** Each site's nearest place, or `NONE`. */
  readonly #nearest: Int32Array;

  /** `ranges` are those of the `listed` places. */
  constructor(links: Links, listed: readonly Candidate[], ranges: readonly number[]) {
    const [size, keyIndices] = [links.starts.length - 1, indicesOf(links, listed)];
    const order = this.placeOrder = indices(listed.length).sort((p, q) => keyIndices[p] - keyIndices[q]);
    const placeOfKey = new Int32Array(links.keys.length).fill(NONE);
    const rangeOfKey = new Float64Array(links.keys.length).fill(-1);
    order.forEach((index, place) => {
      placeOfKey[keyIndices[index]] = place;
      rangeOfKey[keyIndices[index]] = ranges[index];
    });
    const nearest = indices(size).map((site) => placeOfKey[nearestKey(links, rangeOfKey, site)] ?? NONE);
    const byNearest = { starts: indices(size + 1), items: nearest.map((place) => place + 1) };
    this.pointOrder = transposed(byNearest, listed.length + 1).items;
    this.#nearest = this.pointOrder.map((site) => nearest[site]);
    this.#placeCount = listed.length;
    this.#ofSite = inRange(links, this.pointOrder, placeOfKey, rangeOfKey);
    const ofPlace = transposed(this.#ofSite, listed.length);
    this.longest = new Float64Array(listed.length).map((_, place) => Math.sqrt(largestIn(ofPlace, place)));
    this.pointsOf = new ListFinder(ofPlace, new Uint8Array(size).fill(1));
    this.placesOf = new ListFinder(this.#ofSite, new Uint8Array(listed.length).fill(1));
    this.neighboursOf = new Neighbours(ofPlace, this.#ofSite);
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

function nearestKey({ starts, places, lengths }: Links, rangeOfKey: Float64Array, site: number): number {
  let nearest = NONE;
  let least = Infinity;
  for (let at = starts[site]; at < starts[site + 1]; at++) {
    const length = lengths ? lengths[at] : 0;
    if (length >= least || length > rangeOfKey[places[at]]) continue;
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
  readonly #lists: Valued;
  readonly #isWanted: Uint8Array;

  constructor(lists: Valued, isWanted: Uint8Array) {
    this.found = new Int32Array(isWanted.length);
    this.#lists = lists;
    this.#isWanted = isWanted;
  }

  findNear(from: number, reach2: number): number {
    const { starts, items, values } = this.#lists;
    const { found } = this;
    const isWanted = this.#isWanted;
    let count = 0;
    for (let at = starts[from]; at < starts[from + 1]; at++) {
      found[count] = items[at];
      count += isWanted[items[at]] & +(values[at] <= reach2);
    }
    this.work = 1 + ((starts[from + 1] - starts[from]) >> 3);
    return count;
  }

  nearest(point: number): number {
    const { starts, items, values } = this.#lists;
    const isWanted = this.#isWanted;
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
