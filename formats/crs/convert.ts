import type { CoordinateSystem, LatLon } from "../../model/globe.ts";
import { loadedPackage } from "../../model/packages.ts";
import type { Point } from "../../model/point.ts";
import type { System } from "./system.ts";

/** How far the way there and back may end from its start, in a grid's unit. */
const ROUND_TRIP = 1000;

/**
 * The old grids of Bohemia and Moravia count south and then west, which their definitions leave unsaid: Krovak's unless
 * it is mirrored, and Cassini's on Zach's ellipsoid.
 */
const TURNED = /"Krovak".*"X_Scale",\s*1|"Zach.1812".*"Cassini|=cass .*\+a=6376045 (?!.*\+axis)/is;

/** Converts between a system and WGS 84, with x first. Either way gives nothing for what has no counterpart. */
export interface Converter {
  toPlace(point: Point): LatLon | undefined;
  toPoint(place: LatLon | undefined): Point | undefined;
  /** Far off its map, a projection gives a place that does not lead back. */
  hasPlace(point: Point): boolean;
}

/** The same for any system. Plain degrees need no package. */
export function conversionFor(system: System): Omit<Converter, "hasPlace"> {
  return !system.isPlain ? converterFor(system) : {
    toPlace: ({ x, y }) => ({ latitude: y, longitude: x }),
    toPoint: (place) => place && { x: place.longitude, y: place.latitude },
  };
}

/** Whoever has resolved the system has loaded proj4. */
export function converterFor({ definition, degreesPerUnit = 1 }: CoordinateSystem): Converter {
  const projection = loadedPackage("proj4").default(definition, "EPSG:4326");
  const isTurned = TURNED.test(definition);
  // A few grids count west and south. The axes of well-known text only give an order, which files do not follow.
  const hasOwnAxes = definition.includes("+axis=");
  const turn = (point: Point): Point => isTurned ? { x: -point.y, y: -point.x } : point;
  function convert(way: "forward" | "inverse", x: number, y: number): Point | undefined {
    try {
      const point = projection[way]({ x, y }, hasOwnAxes);
      return Number.isFinite(point.x + point.y) ? point : undefined;
    } catch {
      return undefined;
    }
  }
  function toPlace(point: Point): LatLon | undefined {
    const { x, y } = turn(point);
    const place = convert("forward", degreesPerUnit * x, degreesPerUnit * y);
    if (!place || Math.abs(place.y) > 90 || Math.abs(place.x) > 360) return undefined;
    return { latitude: place.y, longitude: place.x };
  }
  function toPoint(place: LatLon | undefined): Point | undefined {
    const point = place && convert("inverse", place.longitude, place.latitude);
    return point && turn({ x: point.x / degreesPerUnit, y: point.y / degreesPerUnit });
  }
  function hasPlace(point: Point): boolean {
    const back = toPoint(toPlace(point));
    return back !== undefined && Math.hypot(back.x - point.x, back.y - point.y) < ROUND_TRIP;
  }
  return { toPlace, toPoint, hasPlace };
}
