import { directionOf, EARTH_RADIUS } from "../model/globe.ts";
import type { Instance } from "../model/instance.ts";
import type { Point } from "../model/point.ts";

/**
 * A distance is taken to be off by this share of the largest coordinate, and by this much, below which squares
 * underflow.
 */
const BLUR = 2 ** -46;
const LEAST_BLUR = 1e-150;
const LEAF = 6;

/** A place in space, where the Earth is a globe. Distances there are chords. */
export type Spot = readonly [number, number, number];

interface Node {
  readonly least: Spot;
  readonly most: Spot;
  readonly longest: number;
  readonly weight: number;
  readonly places: readonly number[];
  readonly halves: readonly Node[];
}

export function chordBetween(p: Spot, q: Spot): number {
  return Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2);
}

function gapTo({ least, most }: Node, spot: Spot): number {
  const dx = Math.max(0, least[0] - spot[0], spot[0] - most[0]);
  const dy = Math.max(0, least[1] - spot[1], spot[1] - most[1]);
  const dz = Math.max(0, least[2] - spot[2], spot[2] - most[2]);
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** Places with a range each, and perhaps a weight, in a tree that finds those which may reach a spot. */
export class Ranges {
  readonly spots: readonly Spot[];
  /** The ranges. */
  readonly chords: readonly number[];
  /** More than a chord can be off by. */
  readonly blur: number;
  /** The nodes and places that searches have looked at. */
  work = 0;
  readonly #isGlobe: boolean;
  readonly #weights: ArrayLike<number>;
  readonly #root: Node;

  constructor(
    { x, y, origin }: Instance,
    places: readonly Point[],
    ranges: readonly number[],
    weights: ArrayLike<number> = [],
  ) {
    this.#weights = weights;
    this.#isGlobe = origin !== undefined;
    this.spots = places.map((place) => this.spotOf(place.x, place.y));
    this.chords = ranges.map((range) => this.chordOf(range));
    let largest = places.reduce((most, place) => Math.max(most, Math.abs(place.x), Math.abs(place.y)), 0);
    for (let site = 0; site < x.length; site++) {
      largest = Math.max(largest, Math.abs(x[site]), Math.abs(y[site]));
    }
    this.blur = BLUR * Math.max(largest, origin ? Math.PI * EARTH_RADIUS : 0) + LEAST_BLUR;
    this.#root = this.#nodeOf([...places.keys()]);
  }

  /** The corners of the box about all places. */
  get box(): Pick<Node, "least" | "most"> {
    return this.#root;
  }

  spotOf(x: number, y: number): Spot {
    if (!this.#isGlobe) return [x, y, 0];
    const direction = directionOf(x, y);
    return [EARTH_RADIUS * direction.x, EARTH_RADIUS * direction.y, EARTH_RADIUS * direction.z];
  }

  chordOf(length: number): number {
    if (!this.#isGlobe) return length;
    return length < Math.PI * EARTH_RADIUS ? 2 * EARTH_RADIUS * Math.sin(length / (2 * EARTH_RADIUS)) : Infinity;
  }

  lengthOf(chord: number): number {
    return this.#isGlobe ? 2 * EARTH_RADIUS * Math.asin(Math.min(1, chord / (2 * EARTH_RADIUS))) : chord;
  }

  #nodeOf(places: number[]): Node {
    const { spots, chords } = this;
    const corner = (pick: (p: number, q: number) => number, start: number): Spot => {
      const along = (axis: number): number => places.reduce((end, place) => pick(end, spots[place][axis]), start);
      return [along(0), along(1), along(2)];
    };
    const [least, most] = [corner(Math.min, Infinity), corner(Math.max, -Infinity)];
    const longest = places.reduce((longest, place) => Math.max(longest, chords[place]), 0);
    const weight = places.reduce((sum, place) => sum + (this.#weights[place] ?? 0), 0);
    if (places.length <= LEAF) return { least, most, longest, weight, places, halves: [] };
    const sides = most.map((end, axis) => end - least[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    places.sort((p, q) => spots[p][axis] - spots[q][axis]);
    const halves = [places.slice(0, places.length >> 1), places.slice(places.length >> 1)];
    return { least, most, longest, weight, places: [], halves: halves.map((half) => this.#nodeOf(half)) };
  }

  /** Tells `visit` each place that may reach to within `span` of the spot, and its chord, until that returns true. */
  some(spot: Spot, span: number, visit: (place: number, chord: number) => boolean, node = this.#root): boolean {
    const { longest, places, halves } = node;
    this.work++;
    if (gapTo(node, spot) > longest + span + this.blur) return false;
    this.work += places.length;
    for (const place of places) {
      const chord = chordBetween(spot, this.spots[place]);
      if (chord <= this.chords[place] + span + this.blur && visit(place, chord)) return true;
    }
    return halves.length > 0 && (this.some(spot, span, visit, halves[0]) || this.some(spot, span, visit, halves[1]));
  }

  /** The weight of the places within a chord of the spot, whatever their ranges. */
  weightWithin(spot: Spot, chord: number, node = this.#root): number {
    const { least, most, weight, places, halves } = node;
    this.work += 2 + places.length;
    if (gapTo(node, spot) > chord) return 0;
    const dx = Math.max(spot[0] - least[0], most[0] - spot[0]);
    const dy = Math.max(spot[1] - least[1], most[1] - spot[1]);
    const dz = Math.max(spot[2] - least[2], most[2] - spot[2]);
    if (Math.sqrt(dx * dx + dy * dy + dz * dz) <= chord) return weight;
    let sum = 0;
    for (const place of places) if (chordBetween(spot, this.spots[place]) <= chord) sum += this.#weights[place];
    for (const half of halves) sum += this.weightWithin(spot, chord, half);
    return sum;
  }
}
