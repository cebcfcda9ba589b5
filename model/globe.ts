import { loadedPackage } from "./packages.ts";
import type { Point } from "./point.ts";

/** The Earth's mean radius, in kilometres. */
export const EARTH_RADIUS = 6371.0088;
/** The degrees in a radian. */
export const DEGREES = 180 / Math.PI;

/** Places this many kilometres apart are one: a position does not survive a change of map exactly. */
export const SAME_PLACE = 1e-6;

/** A place on the Earth. */
export interface LatLon {
  /** Degrees north. */
  readonly latitude: number;
  /** Degrees east. */
  readonly longitude: number;
}

/** A way to give places by x and y: a map's grid, or angles on another datum than WGS 84. */
export interface CoordinateSystem {
  /** Such as "EPSG:27700". */
  readonly name: string;
  /** What proj4 makes of it. */
  readonly definition: string;
  /** If x and y are a longitude and a latitude: the degrees in their unit. */
  readonly degreesPerUnit?: number;
}

/** A unit vector from the Earth's centre: x and y point as on the map, and z at the map's origin. */
export interface Direction extends Point {
  readonly z: number;
}

/** Where a point of the map lies on the globe. Its distance and its bearing from the origin are true. */
export function directionOf(x: number, y: number): Direction {
  const distance = Math.sqrt(x * x + y * y);
  const scale = distance === 0 ? 1 / EARTH_RADIUS : Math.sin(distance / EARTH_RADIUS) / distance;
  return { x: scale * x, y: scale * y, z: Math.cos(distance / EARTH_RADIUS) };
}

/** The point of the map for a direction, of any length. */
export function pointOf({ x, y, z }: Direction): Point {
  const across = Math.sqrt(x * x + y * y);
  const distance = EARTH_RADIUS * Math.atan2(across, z);
  // The origin's antipode is the map's whole rim, so any point of the rim will do.
  return across === 0 ? { x: distance, y: 0 } : { x: distance * x / across, y: distance * y / across };
}

/** The great-circle distance in kilometres: 2R·atan(|p − q| / |p + q|), which is precise at every range. */
export function groundDistance(p: Direction, q: Direction): number {
  const apart = Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2 + (p.z - q.z) ** 2);
  const together = Math.sqrt((p.x + q.x) ** 2 + (p.y + q.y) ** 2 + (p.z + q.z) ** 2);
  return 2 * EARTH_RADIUS * Math.atan2(apart, together);
}

export function isSamePlace(p: Point, q: Point): boolean {
  return groundDistance(directionOf(p.x, p.y), directionOf(q.x, q.y)) <= SAME_PLACE;
}

/**
 * The azimuthal equidistant map about an origin, in kilometres east and north. It only names places: distances are
 * measured on the ground. So it must give a place back to the last digits, which d3's does not far from the origin.
 */
export class Projection {
  readonly #longitude: number;
  readonly #sine: number;
  readonly #cosine: number;

  constructor({ latitude, longitude }: LatLon) {
    this.#longitude = longitude;
    this.#sine = Math.sin(latitude / DEGREES);
    this.#cosine = Math.cos(latitude / DEGREES);
  }

  toPlane({ latitude, longitude }: LatLon): Point {
    const turn = (longitude - this.#longitude) / DEGREES;
    const parallel = Math.cos(latitude / DEGREES);
    const north = Math.sin(latitude / DEGREES);
    const outward = parallel * Math.cos(turn);
    return pointOf({
      x: parallel * Math.sin(turn),
      y: this.#cosine * north - this.#sine * outward,
      z: this.#sine * north + this.#cosine * outward,
    });
  }

  toSphere(point: Point): LatLon {
    const { x, y, z } = directionOf(point.x, point.y);
    const north = this.#cosine * y + this.#sine * z;
    const outward = this.#cosine * z - this.#sine * y;
    const longitude = this.#longitude + Math.atan2(x, outward) * DEGREES;
    return {
      latitude: Math.atan2(north, Math.sqrt(x * x + outward * outward)) * DEGREES,
      longitude: Math.abs(longitude) > 180 ? longitude - 360 * Math.round(longitude / 360) : longitude,
    };
  }
}

/** The centre of some places on the sphere, which does not care where the 180th meridian runs. */
export function centreOf(latitudes: Float64Array, longitudes: Float64Array): LatLon {
  const coordinates = Array.from(latitudes, (latitude, site) => [longitudes[site], latitude]);
  const [longitude, latitude] = loadedPackage("d3-geo").geoCentroid({ type: "MultiPoint", coordinates });
  // Places that balance around the globe have no centre.
  return Number.isNaN(latitude) ? { latitude: latitudes[0], longitude: longitudes[0] } : { latitude, longitude };
}
