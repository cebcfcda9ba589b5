import type { Point } from "./layout.ts";
import { loadedPackage } from "./packages.ts";

/** The Earth's mean radius, in kilometres. */
export const EARTH_RADIUS = 6371.0088;

/** A place on the Earth. */
export interface Place {
  /** Degrees north. */
  readonly latitude: number;
  /** Degrees east. */
  readonly longitude: number;
}

/**
 * The azimuthal equidistant map about an origin, in kilometres east and north. It never shortens a
 * distance, so a site within a hub's radius on the map is within it on the ground.
 */
export class Projection {
  readonly #map;

  constructor({ latitude, longitude }: Place) {
    this.#map = loadedPackage("d3-geo").geoAzimuthalEquidistant().rotate([-longitude, -latitude])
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
  const [longitude, latitude] = loadedPackage("d3-geo").geoCentroid({ type: "MultiPoint", coordinates });
  // Places that balance around the globe have no centre.
  return Number.isNaN(latitude) ? { latitude: latitudes[0], longitude: longitudes[0] } : { latitude, longitude };
}

/** How much the map overstates distances, at most, within `reach` kilometres of its origin: c / sin c − 1. */
export function distortion(reach: number): number {
  const angle = reach / EARTH_RADIUS;
  return angle === 0 ? 0 : angle / Math.abs(Math.sin(angle)) - 1;
}
