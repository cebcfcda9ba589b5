/** Natural Earth's countries at 1:10 million: the coastline of a map, and whether a hub stands in the sea. */

// @ts-types="@types/d3-geo"
import type { GeoProjection } from "d3-geo";
import { DEGREES, EARTH_RADIUS, type LatLon, Projection } from "../../model/globe.ts";
import { loadedPackage, loadPackage, type Topology } from "../../model/packages.ts";
import type { Point } from "../../model/point.ts";
import { ringsOf } from "../results/rings.ts";

/** The coast is drawn no better than this many kilometres, so a hub that is as near to it may well be on land. */
const SHORE = 1.5;
const BEARINGS = 12;
const AROUND = Array.from({ length: BEARINGS }, (_, bearing) => 2 * Math.PI * bearing / BEARINGS)
  .map((angle) => ({ x: SHORE * Math.cos(angle), y: SHORE * Math.sin(angle) }));
/** Below this latitude, an outline goes around the pole. */
const ANTARCTIC = -80;

/** A border or a coast between two junctions, with its extent in degrees. */
interface Arc {
  /** Longitude and latitude in turn. */
  readonly corners: Float64Array;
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
  return loaded ??= loadPackage("world-atlas").then((topology) => new Atlas(topology.default));
}

export class Atlas {
  readonly #arcs: readonly Arc[];
  /** Each is rings of arcs, as in TopoJSON: ~a is the arc a, backwards. */
  readonly #polygons: readonly (readonly (readonly number[])[])[];
  /** For each degree of longitude, the sides of the coast that meet it, as the two corners of each. */
  #coast?: number[][];

  constructor({ arcs, transform, objects }: Topology) {
    this.#arcs = arcs.map((steps) => arcOf(steps, transform));
    this.#polygons = objects.countries.geometries.flatMap((country) =>
      country.type === "MultiPolygon" ? country.arcs : country.type === "Polygon" ? [country.arcs] : []
    );
  }

  /** The countries' outlines on a map. Without a window, all of them in full. */
  ringsOn(map: GeoProjection, window?: Window): [x: number, y: number][][] {
    const step = (window?.grain ?? 0) / EARTH_RADIUS * DEGREES;
    return this.#polygons.filter(([outline]) => !window || this.#meets(outline, window)).flatMap((rings) => {
      const coordinates = rings.map((ring) => this.#cornersOf(ring, step)).filter((ring) => ring.length > 3);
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
    const sides = (this.#coast ??= this.#indexCoast())[degreeOf(longitude)];
    let crossings = 0;
    for (let at = 0; at < sides.length; at += 4) {
      const from = turn(sides[at] - longitude);
      const to = turn(sides[at + 2] - longitude);
      if ((from > 0) === (to > 0)) continue;
      crossings += +(sides[at + 1] + (sides[at + 3] - sides[at + 1]) * from / (from - to) > latitude);
    }
    return crossings % 2 === 1;
  }

  /** A border has a country on each side, and the coast only one. */
  #indexCoast(): number[][] {
    const isCoast = new Uint8Array(this.#arcs.length);
    for (const arc of this.#polygons.flat(2)) isCoast[arc < 0 ? ~arc : arc] ^= 1;
    const byDegree = Array.from({ length: 360 }, (): number[] => []);
    for (const { corners } of this.#arcs.filter((_, arc) => isCoast[arc])) {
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

  #meets(outline: readonly number[], { centre, reach }: Window): boolean {
    const arcs = outline.map((arc) => this.#arcs[arc < 0 ? ~arc : arc]);
    const [west, south] = (["west", "south"] as const).map((side) => Math.min(...arcs.map((arc) => arc[side])));
    const [east, north] = (["east", "north"] as const).map((side) => Math.max(...arcs.map((arc) => arc[side])));
    const high = reach / EARTH_RADIUS * DEGREES;
    const wide = high / Math.cos(Math.min(90, Math.abs(centre.latitude) + high) / DEGREES);
    return north >= centre.latitude - high && (south < ANTARCTIC || south <= centre.latitude + high) &&
      Math.abs(turn((west + east) / 2 - centre.longitude)) <= wide + (east - west) / 2;
  }

  /** A closed ring without the corners that are within `step` degrees of the one before. Junctions stay. */
  #cornersOf(ring: readonly number[], step: number): number[][] {
    const parts = ring.map((arc) => {
      const { corners } = this.#arcs[arc < 0 ? ~arc : arc];
      const kept = [[corners[0], corners[1]]];
      for (let at = 2; at < corners.length; at += 2) {
        const last = kept[kept.length - 1];
        const isNear = Math.abs(corners[at] - last[0]) + Math.abs(corners[at + 1] - last[1]) < step;
        if (!isNear || at + 2 === corners.length) kept.push([corners[at], corners[at + 1]]);
      }
      return arc < 0 ? kept.reverse() : kept;
    });
    return parts.flatMap((corners, part) => part === 0 ? corners : corners.slice(1));
  }
}

/** TopoJSON gives each corner as a step from the one before, on a grid. */
function arcOf(steps: readonly (readonly number[])[], { scale, translate }: Topology["transform"]): Arc {
  const arc = { corners: new Float64Array(2 * steps.length), west: 180, east: -180, south: 90, north: -90 };
  let across = 0;
  let up = 0;
  for (let corner = 0; corner < steps.length; corner++) {
    across += steps[corner][0];
    up += steps[corner][1];
    const longitude = arc.corners[2 * corner] = translate[0] + scale[0] * across;
    const latitude = arc.corners[2 * corner + 1] = translate[1] + scale[1] * up;
    arc.west = Math.min(arc.west, longitude);
    arc.east = Math.max(arc.east, longitude);
    arc.south = Math.min(arc.south, latitude);
    arc.north = Math.max(arc.north, latitude);
  }
  return arc;
}

/** A difference of longitudes, the short way round. */
function turn(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

function degreeOf(longitude: number): number {
  return (Math.floor(longitude) + 720) % 360;
}
