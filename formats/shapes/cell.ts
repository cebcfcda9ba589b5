/** A geometry in a table's cell. */

import { asObject, type Json } from "../text/json.ts";
import { fromArcGis, type Shape, shapeOf } from "./shape.ts";
import { parseWkb } from "./wkb.ts";
import { parseWkt } from "./wkt.ts";

/** The shortest binary geometry, a point, has 21 bytes. */
const HEX = /^(?:\\x|0x)?(0[01][\da-f]{40,})$/i;

/** The shape in well-known text, in well-known binary as hexadecimal digits, or in JSON; or nothing. */
export function shapeInCell(text: string): Shape | undefined {
  const geometry = geometryInCell(text);
  return geometry && shapeOf(geometry);
}

export function geometryInCell(text: string): Json | undefined {
  return text.startsWith("{") ? inJson(text) : parseWkt(text) ?? inHex(text);
}

function inHex(text: string): Json | undefined {
  const digits = HEX.exec(text)?.[1];
  if (!digits) return undefined;
  const byteAt = (_: unknown, at: number): number => parseInt(digits.slice(2 * at, 2 * at + 2), 16);
  return parseWkb(Uint8Array.from({ length: digits.length / 2 }, byteAt));
}

/** A geometry or a feature of GeoJSON or of ArcGIS, or an object with a latitude and a longitude. */
function inJson(text: string): Json | undefined {
  let value: Json;
  try {
    // Python writes its dictionaries with apostrophes.
    const isPython = /^\{\s*'/.test(text);
    value = asObject(JSON.parse(isPython ? text.replaceAll("'", '"').replace(/\b(None|True|False)\b/g, "null") : text));
  } catch {
    return undefined;
  }
  const geometry = fromArcGis(asObject(value.geometry ?? value));
  if (geometry.type !== undefined && (geometry.coordinates ?? geometry.geometries) !== undefined) return geometry;
  const coordinates = [/^(lon|long|lng|longitude)$/i, /^(lat|latitude)$/i].map((name) =>
    Object.entries(value).find(([key]) => name.test(key))?.[1]
  );
  return coordinates.includes(undefined) ? undefined : { type: "Point", coordinates };
}
