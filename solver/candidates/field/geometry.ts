import { KdTree } from "../../geometry/kd_tree.ts";
import { chord2, SPOT_STRIDE, X, Y, Z } from "../../geometry/space.ts";
import { type Stock, TreeStock } from "../../geometry/stock.ts";
import { picked } from "../../run/arrays.ts";
import type { Finder, PlaceFinder, Reach } from "./reach.ts";

/** Reach in straight lines, measured on demand. Places and points lie in a k-d tree each, and lengths are chords. */
export class Geometry implements Reach {
  readonly places: KdTree;
  readonly points: KdTree;
  readonly pointOrder: Int32Array;
  readonly placeOrder: Int32Array;
  readonly pointsOf: Finder;
  readonly placesOf: PlaceFinder;
  readonly neighboursOf: Finder;
  readonly #placeSpots: Float64Array;
  readonly #pointSpots: Float64Array;

  constructor(places: KdTree, points: KdTree) {
    this.places = places;
    this.points = points;
    this.pointOrder = points.order;
    this.placeOrder = places.order;
    this.pointsOf = new TreeFinder(points, places.spots);
    this.placesOf = new TreeFinder(places, points.spots);
    this.neighboursOf = new TreeFinder(places, places.spots);
    this.#placeSpots = places.spots;
    this.#pointSpots = points.spots;
  }

  /** The same places with other points, whose `spots` it takes over. */
  over(spots: Float64Array): Geometry {
    return new Geometry(this.places, new KdTree(spots));
  }

  gap2(place: number, point: number): number {
    // `chord2`, written out: through a call it takes twice as long.
    const dx = this.#placeSpots[3 * place] - this.#pointSpots[3 * point];
    const dy = this.#placeSpots[3 * place + 1] - this.#pointSpots[3 * point + 1];
    const dz = this.#placeSpots[3 * place + 2] - this.#pointSpots[3 * point + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  among(places: readonly number[]): PlaceFinder {
    const spots = picked(
      this.#placeSpots,
      places.flatMap((place) => [X, Y, Z].map((axis) => SPOT_STRIDE * place + axis)),
    );
    const tree = new KdTree(spots);
    return new SubsetFinder(new TreeFinder(tree, this.#pointSpots), tree.order.map((at) => places[at]));
  }

  stockOf(amounts: Float64Array): Stock {
    return new TreeStock(this.points, amounts, this.#placeSpots);
  }

  placeGap2(place: number, other: number): number {
    return chord2(this.#placeSpots, SPOT_STRIDE * place, this.#placeSpots, SPOT_STRIDE * other);
  }

  pointGap2(point: number, other: number): number {
    return chord2(this.#pointSpots, SPOT_STRIDE * point, this.#pointSpots, SPOT_STRIDE * other);
  }

  roughGap2(place: number, point: number): number {
    return this.gap2(place, point);
  }

  patches(span: number): Int32Array {
    return this.points.cut((_from, _to, own) => own <= span);
  }
}

/** Searches a tree about any of some `centres`. */
class TreeFinder implements PlaceFinder {
  readonly found: Int32Array;
  readonly #tree: KdTree;
  readonly #centres: Float64Array;

  constructor(tree: KdTree, centres: Float64Array) {
    this.found = tree.found;
    this.#tree = tree;
    this.#centres = centres;
  }

  get work(): number {
    return this.#tree.work;
  }

  findNear(from: number, reach2: number): number {
    return this.#tree.findNear(this.#centres, SPOT_STRIDE * from, reach2);
  }

  nearest(point: number, guess = 0): number {
    return this.#tree.nearest(this.#centres, SPOT_STRIDE * point, guess);
  }
}

/** Searches a tree of only some `places`. Its last answer is its guess, as points lie in the order of a tree too. */
class SubsetFinder implements PlaceFinder {
  readonly found: Int32Array;
  readonly #finder: TreeFinder;
  readonly #places: Int32Array;
  #last = 0;

  constructor(finder: TreeFinder, places: Int32Array) {
    this.found = finder.found;
    this.#finder = finder;
    this.#places = places;
  }

  get work(): number {
    return this.#finder.work;
  }

  findNear(from: number, reach2: number): number {
    const { found } = this;
    const count = this.#finder.findNear(from, reach2);
    for (let index = 0; index < count; index++) found[index] = this.#places[found[index]];
    return count;
  }

  nearest(point: number): number {
    return this.#places[this.#last = this.#finder.nearest(point, this.#last)];
  }
}
