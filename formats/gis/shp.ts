/** The geometries of a shapefile's .shp. The usual package knows no index, and drops a ring that runs the wrong way. */

import { InputError } from "../../model/errors.ts";
import { polygonsOf } from "../shapes/rings.ts";
import type { Json } from "../text/json.ts";
import { checkFeatureCount } from "./features.ts";

const HEADER = 100;
/** A record's header and an entry of the index have this many bytes. */
const ENTRY = 8;
const CORNER = 16;
/** The bytes of a shape's type and its box. */
const BEFORE_COUNTS = 36;
/** A type with heights is 10 more, and one with measures 20. Those follow the corners, and are not read. */
const [POINT, LINES, POLYGONS, POINTS] = [1, 3, 5, 8];
const MULTIPATCH = 31;

export function refusal(cause: string): InputError {
  return new InputError(`Cannot read the shapefile: ${cause}`);
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** An editor that lets a shape grow writes it anew at the end, so the `index` says which records count. */
export function* geometriesIn(shp: Uint8Array, index?: Uint8Array): Generator<Json | undefined> {
  const view = viewOf(shp);
  // Lengths and offsets count pairs of bytes.
  const end = shp.length < HEADER ? Infinity : 2 * view.getUint32(24);
  if (end > shp.length) throw refusal("it is cut short");
  if (end >= HEADER + ENTRY && 2 * view.getUint32(HEADER) === HEADER) {
    throw refusal("this is its index, the .shx. Give the .shp");
  }
  if (view.getInt32(32, true) === MULTIPATCH) throw refusal("it holds 3D surfaces. Save their footprints or centroids");
  const offsets = index && viewOf(index);
  let [at, read] = [HEADER, 0];
  for (let record = 0; offsets ? HEADER + ENTRY * (record + 1) <= offsets.byteLength : at < end; record++) {
    checkFeatureCount(record + 1, "shapefile");
    if (offsets) at = 2 * offsets.getUint32(HEADER + ENTRY * record);
    const length = at < HEADER || at + ENTRY > end ? Infinity : 2 * view.getUint32(at + 4);
    const content = shp.subarray(at + ENTRY, at += ENTRY + length);
    try {
      // Records that overlap could make a small file endless.
      if (at > end || (read += length) > end) throw new RangeError("No record");
      yield geometryIn(viewOf(content));
    } catch (error) {
      throw error instanceof RangeError ? refusal(`it is damaged at feature ${record + 1}`) : error;
    }
  }
}

function geometryIn(view: DataView): Json | undefined {
  const whole = (at: number): number => view.getUint32(at, true);
  function corners(first: number, from: number, to: number): number[][] {
    if (to < from || first + CORNER * to > view.byteLength) throw new RangeError("No corners");
    return Array.from({ length: to - from }, (_, corner) => {
      const at = first + CORNER * (from + corner);
      return [view.getFloat64(at, true), view.getFloat64(at + CORNER / 2, true)];
    });
  }
  const type = whole(0) % 10;
  if (type === 0) return undefined;
  if (type === POINT) return { type: "Point", coordinates: corners(4, 0, 1)[0] };
  if (type === POINTS) return { type: "MultiPoint", coordinates: corners(BEFORE_COUNTS + 4, 0, whole(BEFORE_COUNTS)) };
  const [length, starts] = [whole(BEFORE_COUNTS), BEFORE_COUNTS + 8];
  if ((type !== LINES && type !== POLYGONS) || 4 * length > view.byteLength) throw new RangeError("No shape");
  const startOf = (part: number): number => whole(part < length ? starts + 4 * part : BEFORE_COUNTS + 4);
  const parts = Array.from({ length }, (_, part) => corners(starts + 4 * length, startOf(part), startOf(part + 1)));
  return type === LINES
    ? { type: "MultiLineString", coordinates: parts }
    : { type: "MultiPolygon", coordinates: polygonsOf(parts) };
}
