/** Natural Earth's countries at 1:10 million, as a map draws them. */

// @ts-types="@types/d3-geo"
import type { GeoProjection } from "d3-geo";
import { DEGREES, EARTH_RADIUS, type LatLon } from "../../model/globe.ts";
import { type Countries, loadedPackage, loadPackage } from "../../model/packages.ts";

import { ringsOf } from "../results/rings.ts";
import { type Coast, loadCoast } from "./coast.ts";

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
    return new Atlas(feature(topology, topology.objects.countries), await loadCoast());
  })();
}

export class Atlas {
  readonly #lands: readonly Land[];
  readonly coast: Coast;

  constructor({ features }: Countries, coast: Coast) {
    this.coast = coast;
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
