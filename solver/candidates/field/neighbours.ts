import { Marks } from "../../run/marks.ts";
import type { Valued } from "./lists.ts";
import type { Finder } from "./reach.ts";

/** The sites of a place that its neighbours are looked for through, beside its nearest one. */
const PROBES = 32;
/** The most neighbours that are remembered, of all places together. */
const MOST_KEPT = 1e7;

/** A place's neighbours in rising order, each with its squared length. */
interface Row {
  readonly places: Int32Array;
  readonly gaps2: Float32Array;
}

/** Links join no two places, so those are taken to be as far apart as the shortest way over a site that both have. */
export class Neighbours implements Finder {
  readonly found: Int32Array;
  work = 0;
  readonly #ofPlace: Valued;
  readonly #ofSite: Valued;
  readonly #rows: (Row | undefined)[];
  readonly #met: Marks;
  readonly #ways: Float64Array;
  #kept = 0;

  constructor(ofPlace: Valued, ofSite: Valued) {
    const count = ofPlace.starts.length - 1;
    this.found = new Int32Array(count);
    this.#ofPlace = ofPlace;
    this.#ofSite = ofSite;
    this.#rows = new Array(count).fill(undefined);
    this.#met = new Marks(count);
    this.#ways = new Float64Array(count);
  }

  findNear(from: number, reach2: number): number {
    const { places, gaps2 } = this.#rowOf(from);
    let count = 0;
    for (let at = 0; at < places.length; at++) if (gaps2[at] <= reach2) this.found[count++] = places[at];
    this.work = 1 + (places.length >> 3);
    return count;
  }

  gap2(place: number, other: number): number {
    const { places, gaps2 } = this.#rowOf(place);
    let low = 0;
    for (let high = places.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (places[middle] < other) low = middle + 1;
      else high = middle;
    }
    return place === other ? 0 : places[low] === other ? gaps2[low] : Infinity;
  }

  #rowOf(place: number): Row {
    return this.#rows[place] ?? this.#measure(place);
  }

  #measure(place: number): Row {
    const { starts, values } = this.#ofPlace;
    const stride = Math.ceil((starts[place + 1] - starts[place]) / PROBES);
    let nearest = starts[place];
    this.#met.clear();
    for (let at = starts[place]; at < starts[place + 1]; at++) if (values[at] < values[nearest]) nearest = at;
    for (let at = starts[place]; at < starts[place + 1]; at += stride) this.#goOver(at);
    if (stride > 1) this.#goOver(nearest);
    const places = this.#met.list.slice(0, this.#met.count).sort();
    if ((this.#kept += places.length) > MOST_KEPT) {
      this.#rows.fill(undefined);
      this.#kept = 0;
    }
    return this.#rows[place] = { places, gaps2: new Float32Array(places).map((other) => this.#ways[other] ** 2) };
  }

  /** Notes the ways that begin with one link of a place. */
  #goOver(link: number): void {
    const { starts, items, values } = this.#ofSite;
    const site = this.#ofPlace.items[link];
    const first = Math.sqrt(this.#ofPlace.values[link]);
    const ways = this.#ways;
    for (let at = starts[site]; at < starts[site + 1]; at++) {
      const way = first + Math.sqrt(values[at]);
      ways[items[at]] = this.#met.has(items[at]) ? Math.min(way, ways[items[at]]) : way;
      this.#met.mark(items[at]);
    }
  }
}
