/** Natural Earth's countries at 1:10 million: the coastline of a map, and whether a hub stands in the sea. */

// @ts-types="@types/d3-geo"
import type { GeoProjection } from "d3-geo";
import { DEGREES, EARTH_RADIUS, type LatLon, Projection } from "../../model/globe.ts";
import { type Countries, loadedPackage, loadPackage } from "../../model/packages.ts";
import type { Point } from "../../model/point.ts";
import { ringsOf } from "../results/rings.ts";

/** The coast is drawn no better than this many kilometres, so a hub that is as near to it may well be on land. */
const SHORE = 1.5;
const BEARINGS = 12;
const AROUND = Array.from({ length: BEARINGS }, (_, bearing) => 2 * Math.PI * bearing / BEARINGS)
  .map((angle) => ({ x: SHORE * Math.cos(angle), y: SHORE * Math.sin(angle) }));
/** Below this latitude, an outline goes around the pole. */
const ANTARCTIC = -80;

/** A country's mainland or an island, with the extent of its outline in degrees. */
interface Land {
  /** Longitude and latitude in turn, for the outline and then any holes. */
  readonly rings: readonly Float64Array[];
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** The part of the globe that a map shows, and the least that it can tell apart, in kilometres. */
export interface Window {
  readonly centre: LatLon;
  readonly reach: number;
  readonly grain: number;
}

let loaded: Promise<Atlas> | undefined;

export function loadAtlas(): Promise<Atlas> {
  return loaded ??= (async () => {
    const [{ default: topology }, { feature }] = [
      await loadPackage("world-atlas"),
      await loadPackage("topojson-client"),
    ];
    return new Atlas(feature(topology, topology.objects.countries));
  })();
}

export class Atlas {
  readonly #lands: readonly Land[];
  /** For each degree of longitude, the sides of the outlines that meet it, as the two corners of each. */
  #sides?: number[][];

  constructor({ features }: Countries) {
    this.#lands = features.flatMap(({ geometry }) =>
      geometry?.type === "MultiPolygon" ? geometry.coordinates : geometry ? [geometry.coordinates] : []
    ).map(landOf);
  }

  /** The countries' outlines on a map. Without a window, all of them in full. */
  ringsOn(map: GeoProjection, window?: Window): [x: number, y: number][][] {
    const step = (window?.grain ?? 0) / EARTH_RADIUS * DEGREES;
    return this.#lands.filter((land) => !window || meets(land, window)).flatMap(({ rings }) => {
      const coordinates = rings.map((ring) => thinned(ring, step)).filter((ring) => ring.length > 3);
      const polygon = { type: "Polygon" as const, coordinates };
      // Rounding turns a few islets inside out, and each would cover the globe.
      const isSound = coordinates.length > 0 && loadedPackage("d3-geo").geoArea(polygon) < 2 * Math.PI;
      return isSound ? ringsOf(polygon, map) : [];
    });
  }

  /** Whether a point of the map about `origin` lies well off the coast. */
  isAtSea(origin: LatLon, point: Point): boolean {
    const place = new Projection(origin).toSphere(point);
    const nearby = new Projection(place);
    return !this.#isLand(place) && !AROUND.some((offset) => this.#isLand(nearby.toSphere(offset)));
  }

  /** The North Pole is at sea, so the way there from the land crosses the coast an odd number of times. */
  #isLand({ latitude, longitude }: LatLon): boolean {
    const sides = (this.#sides ??= this.#indexSides())[degreeOf(longitude)];
    let crossings = 0;
    for (let at = 0; at < sides.length; at += 4) {
      const from = turn(sides[at] - longitude);
      const to = turn(sides[at + 2] - longitude);
      if ((from > 0) === (to > 0)) continue;
      crossings += +(sides[at + 1] + (sides[at + 3] - sides[at + 1]) * from / (from - to) > latitude);
    }
    return crossings % 2 === 1;
  }

  /** A border is a side of two countries, and so counts for nothing. */
  #indexSides(): number[][] {
    const byDegree = Array.from({ length: 360 }, (): number[] => []);
    for (const corners of this.#lands.flatMap(({ rings }) => rings)) {
      for (let at = 0; at + 2 < corners.length; at += 2) {
        const way = turn(corners[at + 2] - corners[at]);
        const west = corners[at] + Math.min(0, way);
        for (let degree = Math.floor(west); degree <= west + Math.abs(way); degree++) {
          byDegree[degreeOf(degree)].push(corners[at], corners[at + 1], corners[at + 2], corners[at + 3]);
        }
      }
    }
    return byDegree;
  }
}

function landOf(rings: readonly number[][][]): Land {
  const land = {
    rings: rings.map(({ length }) => new Float64Array(2 * length)),
    west: 180,
    east: -180,
    south: 90,
    north: -90,
  };
  rings.forEach((ring, index) =>
    ring.forEach(([longitude, latitude], corner) => {
      land.rings[index][2 * corner] = longitude;
      land.rings[index][2 * corner + 1] = latitude;
      land.west = Math.min(land.west, longitude);
      land.east = Math.max(land.east, longitude);
      land.south = Math.min(land.south, latitude);
      land.north = Math.max(land.north, latitude);
    })
  );
  return land;
}

function meets({ west, east, south, north }: Land, { centre, reach }: Window): boolean {
  const high = reach / EARTH_RADIUS * DEGREES;
  const wide = high / Math.cos(Math.min(90, Math.abs(centre.latitude) + high) / DEGREES);
  return north >= centre.latitude - high && (south < ANTARCTIC || south <= centre.latitude + high) &&
    Math.abs(turn((west + east) / 2 - centre.longitude)) <= wide + (east - west) / 2;
}

/** A closed ring without the corners that are within `step` degrees of the one before. */
function thinned(corners: Float64Array, step: number): number[][] {
  const kept = [[corners[0], corners[1]]];
  for (let at = 2; at < corners.length; at += 2) {
    const last = kept[kept.length - 1];
    const isNear = Math.abs(corners[at] - last[0]) + Math.abs(corners[at + 1] - last[1]) < step;
    if (!isNear || at + 2 === corners.length) kept.push([corners[at], corners[at + 1]]);
  }
  return kept;
}

/** A difference of longitudes, the short way round. */
function turn(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

function degreeOf(longitude: number): number {
  return (Math.floor(longitude) + 720) % 360;
}
