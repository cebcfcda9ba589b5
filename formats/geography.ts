import type { Place, Point } from "./model.ts";
import { loadPackage } from "./packages.ts";

const d3 = await loadPackage("d3-geo");

/** The Earth's mean radius, in kilometres. */
const EARTH_RADIUS = 6371.0088;
const DEGREES = 180 / Math.PI;
/** The angle between a coverage circle's corners, in degrees. */
const CIRCLE_STEP = 5;

/** A longitude and a latitude, in GeoJSON's order. */
export type Position = [number, number];

/**
 * The azimuthal equidistant map about an origin, in kilometres east and north. It never shortens a
 * distance, so a site within a hub's radius on the map is within it on the ground.
 */
export class Projection {
  readonly #map;

  constructor({ latitude, longitude }: Place) {
    this.#map = d3.geoAzimuthalEquidistant().rotate([-longitude, -latitude])
      .scale(EARTH_RADIUS).translate([0, 0]).reflectY(true);
  }

  toPlane({ latitude, longitude }: Place): Point {
    const [x, y] = this.#map([longitude, latitude]) ?? [NaN, NaN];
    // The origin's antipode is the map's whole rim, so any point of the rim will do.
    return Math.hypot(x, y) <= Math.PI * EARTH_RADIUS ? { x, y } : { x: Math.PI * EARTH_RADIUS, y: 0 };
  }

  toSphere({ x, y }: Point): Place {
    const [longitude, latitude] = this.#map.invert?.([x, y]) ?? [NaN, NaN];
    return { latitude, longitude };
  }
}

/** The centre of some places on the sphere, which does not care where the 180th meridian runs. */
export function centreOf(latitudes: Float64Array, longitudes: Float64Array): Place {
  const coordinates = Array.from(latitudes, (latitude, site) => [longitudes[site], latitude]);
  const [longitude, latitude] = d3.geoCentroid({ type: "MultiPoint", coordinates });
  // Places that balance around the globe have no centre.
  return Number.isNaN(latitude) ? { latitude: latitudes[0], longitude: longitudes[0] } : { latitude, longitude };
}

/** How much the map overstates distances, at most, within `reach` kilometres of its origin: c / sin c − 1. */
export function distortion(reach: number): number {
  const angle = reach / EARTH_RADIUS;
  return angle === 0 ? 0 : angle / Math.abs(Math.sin(angle)) - 1;
}

/** Polygons that cover the ground within `radius` kilometres of a place, cut and wound as RFC 7946 asks. */
export function coverage({ latitude, longitude }: Place, radius: number): Position[][][] {
  // The corners stand outside the circle, so that the sides do not cut sites off.
  const angle = Math.min(179.999, radius / EARTH_RADIUS * DEGREES / Math.cos(CIRCLE_STEP / DEGREES));
  const circle = d3.geoCircle().center([longitude, latitude]).radius(angle).precision(CIRCLE_STEP)();
  const rings: Position[][] = [];
  const clamp = (value: number, most: number): number => Math.max(-most, Math.min(most, value));
  const degrees = d3.geoEquirectangular().scale(DEGREES).translate([0, 0]).reflectY(true).precision(0.01);
  d3.geoStream(
    circle,
    degrees.stream({
      lineStart: () => void rings.push([]),
      point: (x, y) => void rings[rings.length - 1].push([clamp(x, 180), clamp(y, 90)]),
      lineEnd() {},
      polygonStart() {},
      polygonEnd() {},
    }),
  );
  // d3 winds the other way, and leaves rings open.
  for (const ring of rings) ring.reverse().push(ring[0]);
  const holes = rings.filter((ring) => signedArea(ring) < 0);
  return rings.filter((ring) => signedArea(ring) > 0).map((ring) => [ring, ...holes]);
}

function signedArea(ring: readonly Position[]): number {
  const [x0, y0] = ring[0];
  return ring.slice(1).reduce((sum, [x, y], k) => sum + (ring[k][0] - x0) * (y - y0) - (x - x0) * (ring[k][1] - y0), 0);
}
