/** The sites that a geometry stands for. Every reader gives its geometries in GeoJSON's form. */

import { quote } from "../../model/wording.ts";
import { asObject, type Json } from "../text/json.ts";
import { isRing, momentsOf, polygonsOf, type Ring } from "./rings.ts";

/** Collections within collections at most. */
export const DEEPEST_GEOMETRY = 16;
/** The type of what only begins as well-known binary does. */
export const OVERLONG = "well-known binary with bytes left over";
const HALF_TURN = 180;

/** x and y. They are not yet checked, so that a message can show what stands there. */
export type Pair = readonly unknown[];

export interface Shape {
  readonly points: readonly Pair[];
  /** Why it has no points. */
  readonly fault?: string;
  /** If its one point is the centroid of an area: the least x and y of that, and the most. */
  readonly extent?: readonly [left: number, bottom: number, right: number, top: number];
  /** That centroid if x is a longitude, for an area that would then lie across the 180th meridian. */
  readonly wrapped?: Pair;
  /** The coordinate system that it names for itself. */
  readonly system?: string;
}

export function faulty(cause: string): Shape {
  return { points: [], fault: `its geometry is ${cause}` };
}

/** The coordinate system that an object of GeoJSON or of ArcGIS names. A link is only read for the code in it. */
export function systemIn({ crs, spatialReference }: Json): string | undefined {
  if (crs == null && spatialReference == null) return undefined;
  const { name, code, href } = asObject(asObject(crs).properties);
  const { latestWkid, wkid, wkt } = asObject(spatialReference);
  const named = name ?? code ?? href ?? wkt ?? latestWkid ?? wkid ?? crs;
  return typeof named === "number" ? `EPSG:${named}` : typeof named === "string" && named ? named : undefined;
}

/** Areas are one site, and any points beside them are taken for their labels. Other points are a site each. */
export function shapeOf(given: unknown): Shape {
  const geometry = asObject(given);
  const system = systemIn(geometry);
  const points: Pair[] = [];
  const polygons: unknown[] = [];
  let other: string | undefined;
  function gather({ type, coordinates, geometries }: Json, depth: number): void {
    if (type === "Point" || type === "MultiPoint") {
      for (const point of type === "Point" ? [coordinates] : listIn(coordinates)) {
        if (listIn(point).length >= 2) points.push(listIn(point));
      }
    } else if (type === "Polygon") polygons.push(coordinates);
    else if (type === "MultiPolygon") listIn(coordinates).forEach((polygon) => polygons.push(polygon));
    else if (type !== "GeometryCollection" || depth === DEEPEST_GEOMETRY) other ??= String(type);
    else for (const part of listIn(geometries)) gather(asObject(part), depth + 1);
  }
  if (geometry.type === OVERLONG) return faulty(`${OVERLONG}, as in MySQL's own form. Export it with ST_AsText`);
  if (typeof geometry.type !== "string") return faulty("missing");
  gather(geometry, 0);
  const areas = polygons.map(listIn).filter(([outline]) => listIn(outline).length > 0);
  if (areas.length > 0) return { ...areaOf(areas), system };
  if (points.length > 0) return { points, system };
  return faulty(other ? `a ${quote(other)}, not a point or a polygon` : "empty");
}

export function listIn(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function areaOf(polygons: readonly (readonly unknown[])[]): Shape {
  if (!polygons.every((rings) => rings.every(isRing))) return faulty("a polygon with a corner that is not two numbers");
  const turned = (x: number): number => x < 0 ? x + 2 * HALF_TURN : x;
  const points = [centroidOf(polygons, (x) => x)];
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => endsOf(polygons, (corner) => corner[axis]));
  const [west, east] = right - left > HALF_TURN ? endsOf(polygons, ([x]) => turned(x)) : [0, Infinity];
  if (east - west >= HALF_TURN) return { points, extent: [left, bottom, right, top] };
  const [x, y] = centroidOf(polygons, turned);
  return { points, extent: [left, bottom, right, top], wrapped: [x > HALF_TURN ? x - 2 * HALF_TURN : x, y] };
}

function endsOf(polygons: readonly (readonly Ring[])[], of: (corner: readonly number[]) => number): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const [outline] of polygons) {
    for (const corner of outline) {
      least = Math.min(least, of(corner));
      most = Math.max(most, of(corner));
    }
  }
  return [least, most];
}

/**
 * The centroid in the file's own coordinates, as a GIS gives it: Σ (p + q)·(p × q) / (3 Σ p × q) over the sides pq. A
 * polygon's first ring adds its area and the others take theirs away, whichever way they run.
 */
function centroidOf(polygons: readonly (readonly Ring[])[], xOf: (x: number) => number): number[] {
  // Far from the origin, the products would lose their digits.
  const [x0, y0] = [xOf(polygons[0][0][0][0]), polygons[0][0][0][1]];
  let [area, momentX, momentY, scale] = [0, 0, 0, 0];
  for (const rings of polygons) {
    rings.forEach((ring, index) => {
      const own = momentsOf(ring.map(([x, y]) => [xOf(x) - x0, y - y0]));
      const sign = Math.sign(own.area) * (index === 0 ? 1 : -1);
      area += sign * own.area;
      momentX += sign * own.x;
      momentY += sign * own.y;
      scale += own.scale;
    });
  }
  if (area > 1e-9 * scale) return [x0 + momentX / (3 * area), y0 + momentY / (3 * area)];
  // An outline with no area has the middle of its box.
  const corners = polygons.flatMap(([outline]) => outline);
  return [corners.map(([x]) => xOf(x)), corners.map(([, y]) => y)].map((values) =>
    (values.reduce((p, q) => Math.min(p, q)) + values.reduce((p, q) => Math.max(p, q))) / 2
  );
}

/** A geometry of ArcGIS in GeoJSON's form. Any other is left as it is. */
export function fromArcGis(geometry: Json): Json {
  const { type, x, y, points, rings, paths, spatialReference } = geometry;
  if (type !== undefined) return geometry;
  if (x !== undefined) return { type: "Point", coordinates: x === null ? [] : [x, y], spatialReference };
  if (points) return { type: "MultiPoint", coordinates: points, spatialReference };
  if (!Array.isArray(rings) || !rings.every(isRing)) return paths ? { type: "LineString" } : {};
  return { type: "MultiPolygon", coordinates: polygonsOf(rings), spatialReference };
}
