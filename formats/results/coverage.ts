import { DEGREES, EARTH_RADIUS, type LatLon, type Projection } from "../../model/globe.ts";
import { loadedPackage } from "../../model/packages.ts";
import type { Result } from "../../model/result.ts";
import { ringsOf } from "./rings.ts";

/** The angle between a coverage circle's corners, in degrees. */
const CIRCLE_STEP = 5;
/** Decimals of a degree that are kept: a tenth of a millimetre. */
const DECIMALS = 9;
/** Kilometres. The corners of a smaller circle would fall together. */
const LEAST_RADIUS = 0.001;

/** A longitude and a latitude, in GeoJSON's order. */
export type Position = [number, number];

/** Polygons that cover the ground within `radius` kilometres of a place, cut and wound as RFC 7946 asks. */
export function coverage({ latitude, longitude }: LatLon, radius: number): Position[][][] {
  if (radius === 0) return [];
  const d3 = loadedPackage("d3-geo");
  // The corners stand outside the circle, so that the sides do not cut sites off.
  const angle = Math.min(
    179.999,
    Math.max(LEAST_RADIUS, radius) / EARTH_RADIUS * DEGREES / Math.cos(CIRCLE_STEP / DEGREES),
  );
  const circle = d3.geoCircle().center([longitude, latitude]).radius(angle).precision(CIRCLE_STEP)();
  const clamp = (value: number, most: number): number => Math.max(-most, Math.min(most, value));
  const degrees = d3.geoEquirectangular().scale(DEGREES).translate([0, 0]).reflectY(true).precision(0.01);
  const rings = ringsOf(circle, degrees).map((ring) => ring.map(([x, y]): Position => [clamp(x, 180), clamp(y, 90)]));
  // d3 winds the other way, and leaves rings open.
  for (const ring of rings) ring.reverse().push(ring[0]);
  const holes = rings.filter((ring) => signedArea(ring) < 0);
  return rings.filter((ring) => signedArea(ring) > 0).map((ring) => [ring, ...holes]);
}

/** The straight line between two places: in two parts if it crosses the 180th meridian, as RFC 7946 asks. */
function linesBetween(from: LatLon, to: LatLon): Position[][] {
  const [start, end] = [from, to].map(({ longitude, latitude }): Position => [longitude, latitude]);
  if (Math.abs(start[0] - end[0]) <= 180) return [[start, end]];
  const edge = 180 * Math.sign(start[0]);
  const latitude = start[1] + (end[1] - start[1]) * ((edge - start[0]) / (end[0] + 2 * edge - start[0]) || 0);
  return [[start, [edge, latitude]], [[-edge, latitude], end]];
}

/** For each hub of a result on the Earth, the lines to its sites. */
export function linesOfHubs(
  { instance: { x, y }, layout: { assignment }, verdict: { hubs } }: Result,
  map: Projection,
): Position[][][] {
  const places = hubs.map((hub) => map.toSphere(hub));
  const lines = hubs.map((): Position[][] => []);
  for (let site = 0; site < x.length; site++) {
    const hub = assignment[site] - 1;
    if (hub < 0 || (x[site] === hubs[hub].x && y[site] === hubs[hub].y)) continue;
    lines[hub].push(...linesBetween(places[hub], map.toSphere({ x: x[site], y: y[site] })));
  }
  return lines;
}

export function rounded(position: Position): number[] {
  return position.map((degrees) => Math.round(degrees * 10 ** DECIMALS) / 10 ** DECIMALS);
}

export function signedArea(ring: readonly Position[]): number {
  const [x0, y0] = ring[0];
  return ring.slice(1).reduce((sum, [x, y], k) => sum + (ring[k][0] - x0) * (y - y0) - (x - x0) * (ring[k][1] - y0), 0);
}
