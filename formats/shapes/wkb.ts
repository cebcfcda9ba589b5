/** Well-known binary, in ISO's form and in that of PostGIS. */

import type { Json } from "../text/json.ts";
import { DEEPEST_GEOMETRY, OVERLONG } from "./shape.ts";

/** By their codes, from 1. */
export const GEOMETRY_TYPES: readonly string[] = ("Point LineString Polygon MultiPoint MultiLineString MultiPolygon " +
  "GeometryCollection CircularString CompoundCurve CurvePolygon MultiCurve MultiSurface Curve Surface " +
  "PolyhedralSurface Tin Triangle").split(" ");
/** PostGIS sets bits of the code for a height, a measure and a system. ISO adds 1,000, 2,000 or both for the first two. */
const [HAS_Z, HAS_M, HAS_SRID] = [1 << 31, 1 << 30, 1 << 29];
const DOUBLE = 8;

/** The geometry, or nothing if the bytes are none. */
export function parseWkb(bytes: Uint8Array): Json | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  function geometry(depth: number): Json {
    const order = view.getUint8(at++);
    const whole = (): number => view.getUint32((at += 4) - 4, order === 1);
    const code = whole();
    const iso = code & 0xffff;
    const type = GEOMETRY_TYPES[iso % 1000 - 1];
    if (order > 1 || !type || iso >= 4000 || depth > DEEPEST_GEOMETRY) throw new RangeError("No geometry");
    const crs = code & HAS_SRID && whole() || undefined;
    const size = DOUBLE * (2 + Math.ceil(Math.floor(iso / 1000) / 2) + (code & HAS_Z ? 1 : 0) + (code & HAS_M ? 1 : 0));
    function point(): number[] {
      at += size;
      return [view.getFloat64(at - size, order === 1), view.getFloat64(at - size + DOUBLE, order === 1)];
    }
    function many<Item>(item: () => Item): Item[] {
      const length = whole();
      if (length > bytes.length - at) throw new RangeError("No geometry");
      return Array.from({ length }, item);
    }
    // An empty point is written as NaN.
    if (type === "Point") return { type, crs, coordinates: point().filter((value) => !Number.isNaN(value)) };
    if (type === "LineString") return { type, crs, coordinates: many(point) };
    if (type === "Polygon") return { type, crs, coordinates: many(() => many(point)) };
    if (/^(Multi(Point|LineString|Polygon|Surface)|GeometryCollection)$/.test(type)) {
      return { type: "GeometryCollection", crs, geometries: many(() => geometry(depth + 1)) };
    }
    // A curve is not measured, so what follows it cannot be found.
    throw new Curved(type);
  }
  try {
    const found = geometry(0);
    return at < bytes.length ? { type: OVERLONG } : found;
  } catch (error) {
    if (error instanceof Curved) return { type: error.message };
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

class Curved extends Error {}
