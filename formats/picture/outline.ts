import { DEGREES, EARTH_RADIUS, Projection } from "../../model/globe.ts";
import { loadedPackage } from "../../model/packages.ts";
import type { Point } from "../../model/point.ts";
import type { HubFigures } from "../../model/result.ts";
import { ringsOf } from "../results/rings.ts";

/** Within this many kilometres of the map's origin, a disk on the ground is a circle on the map to 0.2%. */
const ROUND_WITHIN = 700;
/** The angle between an outline's corners, and the map's rim, in degrees. */
const CIRCLE_STEP = 3;
export const RIM = 179.9;
/** How far a side may stray from the true outline, as a share of the radius. */
const TOLERANCE = 0.002;

/** The rings that a disk on the ground has on the map, or nothing if it is as good as a circle there. */
export function outlineOf(hub: HubFigures): Point[][] | undefined {
  if (hub.radius === 0 || Math.hypot(hub.x, hub.y) + hub.radius < ROUND_WITHIN) return undefined;
  const d3 = loadedPackage("d3-geo");
  // The shape is the same about any origin.
  const { latitude, longitude } = new Projection({ latitude: 0, longitude: 0 }).toSphere(hub);
  const circle = d3.geoCircle().center([longitude, latitude]).radius(hub.radius / EARTH_RADIUS * DEGREES);
  const map = d3.geoAzimuthalEquidistant().scale(EARTH_RADIUS).translate([0, 0]).reflectY(true).clipAngle(RIM);
  const rings = ringsOf(circle.precision(CIRCLE_STEP)(), map.precision(TOLERANCE * hub.radius));
  return rings.length > 0 ? rings.map((ring) => ring.map(([x, y]) => ({ x, y }))) : undefined;
}
