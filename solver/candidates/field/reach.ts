/** All that the searches and the proof know of where things are. `Geometry` and `LinkTable` are its two forms. */

import type { Stock } from "../../geometry/stock.ts";

/** No place, no hub or no target. */
export const NONE = -1;

/** Looks for places or points about one of either. Lengths are squared. */
export interface Finder {
  /** What the last search found, and the steps that it took. */
  readonly found: Int32Array;
  readonly work: number;
  /** Lists those within `reach2` of `from`, and returns their count. */
  findNear(from: number, reach2: number): number;
}

export interface PlaceFinder extends Finder {
  /** The nearest place, or `NONE` if there is no way to any. One that was found for a near point is a good `guess`. */
  nearest(point: number, guess?: number): number;
}

/** The lengths between the places and some **points**: the sites, or the grains that they are pooled in. */
export interface Reach {
  /** The number that each was given with. All else numbers them so that those which lie close mostly follow. */
  readonly pointOrder: Int32Array;
  readonly placeOrder: Int32Array;
  readonly pointsOf: Finder;
  readonly placesOf: PlaceFinder;
  /** The squared length, which is Infinity where there is no link. */
  gap2(place: number, point: number): number;
  /** `placesOf` for only some places. */
  among(places: readonly number[]): PlaceFinder;
  /** `pointsOf` for points that are taken away one by one. It takes their `amounts` over. */
  stockOf(amounts: Float64Array): Stock;

  // The rest only guides a search, so it may be rough.

  /** The places about a place. */
  readonly neighboursOf: Finder;
  placeGap2(place: number, other: number): number;
  pointGap2(point: number, other: number): number;
  /** `gap2`, which also ranks the places that have no link to the point. */
  roughGap2(place: number, point: number): number;
  /** The ends of runs of points that each lie within about `span` of their middle, from 0 on. */
  patches(span: number): Int32Array;
}
