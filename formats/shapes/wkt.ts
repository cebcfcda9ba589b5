/** Well-known text, with or without the "SRID=…;" of PostGIS. */

import { parseDecimal } from "../../model/numeral.ts";
import type { Json } from "../text/json.ts";
import { DEEPEST_GEOMETRY } from "./shape.ts";
import { GEOMETRY_TYPES } from "./wkb.ts";

const START = new RegExp(`^(?:SRID=(\\d+);\\s*)?(?=(?:${GEOMETRY_TYPES.join("|")})[ZM\\s]*(?:\\(|EMPTY$))`, "i");
const TYPES = new Map(GEOMETRY_TYPES.map((type) => [type.toUpperCase(), type]));

export function isWkt(text: string): boolean {
  return START.test(text);
}

/** The geometry, or nothing if the text is none. */
export function parseWkt(text: string): Json | undefined {
  const start = START.exec(text);
  if (!start) return undefined;
  const tokens = text.slice(start[0].length).toUpperCase().match(/[(),]|[A-Z]+|[^\s(),][^(),]*/g)!;
  let at = 0;
  const takes = (token: string): boolean => tokens[at] === token && ++at > 0;

  /** A geometry with its type, a list in brackets, or a point's numbers. */
  function item(depth: number): unknown {
    if (depth > DEEPEST_GEOMETRY) throw new SyntaxError("Nested too deeply");
    if (takes("EMPTY")) return [];
    if (takes("(")) {
      const items = [item(depth + 1)];
      while (takes(",")) items.push(item(depth + 1));
      if (!takes(")")) throw new SyntaxError("A bracket is not closed");
      return items;
    }
    const token = tokens[at++] ?? "";
    const type = token >= "A" && TYPES.get(token.replace(/Z?M?$/, ""));
    if (type) {
      if (/^(Z|M|ZM)$/.test(tokens[at])) at++;
      return geometryOf(type, item(depth + 1));
    }
    const numbers = token.trimEnd().split(/\s+/, 5);
    if (numbers.length < 2 || numbers.length > 4) throw new SyntaxError("No point");
    return [parseDecimal(numbers[0]), parseDecimal(numbers[1])];
  }
  try {
    const geometry = item(0) as Json;
    return at === tokens.length ? { ...geometry, crs: Number(start[1]) || undefined } : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function geometryOf(type: string, body: unknown): Json {
  if (!Array.isArray(body) || (type === "Point" && body.length > 1)) throw new SyntaxError("No geometry");
  if (type === "GeometryCollection") return { type, geometries: body };
  // Each point of a MULTIPOINT may have brackets of its own.
  const points = type === "MultiPoint" && body.map((point) => Array.isArray(point[0]) ? point[0] : point);
  return { type, coordinates: type === "Point" ? body[0] : points || body };
}
