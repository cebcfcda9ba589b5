/** The user's own lines and polygons, to draw under the sites. */

import { InputError } from "../../model/errors.ts";
import { Projection } from "../../model/globe.ts";
import { parseDecimal } from "../../model/numeral.ts";
import type { Point } from "../../model/point.ts";
import { count } from "../../model/wording.ts";
import { converterFor } from "../crs/convert.ts";
import { type System, systemOf, WGS84 } from "../crs/system.ts";
import { isRing, momentsOf, type Ring } from "../shapes/rings.ts";
import { DEEPEST_GEOMETRY, listIn } from "../shapes/shape.ts";
import { boxOf, gapTo } from "../table/box.ts";
import { NO_SYSTEM } from "../table/ground.ts";
import type { Reading, Sites } from "../table/options.ts";
import { isWithin } from "../table/values/angles.ts";
import { asObject } from "../text/json.ts";
import type { Source } from "../text/source.ts";
import { drawingsIn } from "./drawings.ts";

const MOST_CORNERS = 2_000_000;

/** Lines, and the rings of areas, on the sites' map. A hole runs against its area. */
export interface Backdrop {
  /** x and y in turn. */
  readonly corners: Float64Array;
  /** Where each line or ring ends in `corners`. */
  readonly ends: Int32Array;
  readonly isArea: Uint8Array;
  /** Whether the file also has points, which are not drawn. */
  readonly hasPoints: boolean;
}

/** `turn` is 0 for a line, 1 for an area's outline and −1 for a hole. */
interface Stroke {
  readonly ring: Ring;
  readonly turn: number;
}

export async function readBackdrop(
  source: Source,
  sites: Sites,
  { parts, onNotice }: Pick<Reading, "parts" | "onNotice">,
): Promise<Backdrop> {
  const corners: number[] = [];
  const ends: number[] = [];
  const isArea: number[] = [];
  const found = { hasPoints: false, damaged: 0 };
  for (const { geometries, system, isInDegrees } of await drawingsIn(source, parts)) {
    const strokes = geometries.flatMap((geometry) => strokesOf(geometry, found));
    if (strokes.length === 0) continue;
    const place = await placerFor(sites, strokes, NO_SYSTEM.test(system ?? "") ? undefined : system, isInDegrees);
    for (const { ring, turn } of strokes) {
      if (corners.length / 2 + ring.length > MOST_CORNERS) {
        throw refusal(`it has more than ${count(MOST_CORNERS, "corner")}. Simplify it, or cut it to the sites' area`);
      }
      const points = ring.flatMap(([x, y]) => place({ x, y }) ?? []).map(({ x, y }) => [x, y]);
      if (points.length < 2) continue;
      if (turn * momentsOf(points).area < 0) points.reverse();
      for (const [x, y] of points) corners.push(x, y);
      ends.push(corners.length);
      isArea.push(Math.abs(turn));
    }
  }
  const damage = `${count(found.damaged, "outline")} with a corner that is not two numbers`;
  if (ends.length === 0) throw refusal(found.damaged > 0 ? `it has only ${damage}` : "it has no lines or polygons");
  if (found.damaged > 0) onNotice(`The backdrop is drawn without ${damage}`);
  const backdrop = {
    corners: Float64Array.from(corners),
    ends: Int32Array.from(ends),
    isArea: Uint8Array.from(isArea),
  };
  if (isElsewhere(backdrop.corners, sites)) onNotice("The backdrop lies far from the sites. Is it in another system?");
  return { ...backdrop, hasPoints: found.hasPoints };
}

/** Calls `visit` with the corners of each line or ring. */
export function forEachStroke(
  { corners, ends, isArea }: Backdrop,
  visit: (corners: Float64Array, isArea: boolean) => void,
): void {
  ends.forEach((end, stroke) => visit(corners.subarray(ends[stroke - 1] ?? 0, end), isArea[stroke] === 1));
}

function refusal(cause: string): InputError {
  return new InputError(`Cannot use the backdrop: ${cause}`);
}

function strokesOf(geometry: unknown, found: { hasPoints: boolean; damaged: number }, depth = 0): Stroke[] {
  const { type, coordinates, geometries } = asObject(geometry);
  const parts = String(type).startsWith("Multi") ? listIn(coordinates) : [coordinates];
  function strokeOf(corners: unknown, turn: number): Stroke[] {
    // Some writers put their numbers in quotes.
    const ring = isRing(corners)
      ? corners
      : listIn(corners).map((corner) => listIn(corner).map((value) => parseDecimal(String(value))));
    found.damaged += +!isRing(ring);
    return isRing(ring) && ring.length > 0 ? [{ ring, turn }] : [];
  }
  found.hasPoints ||= type === "Point" || type === "MultiPoint";
  if (type === "LineString" || type === "MultiLineString") return parts.flatMap((line) => strokeOf(line, 0));
  if (type === "Polygon" || type === "MultiPolygon") {
    return parts.flatMap((rings) => listIn(rings).flatMap((ring, at) => strokeOf(ring, at > 0 ? -1 : 1)));
  }
  return depth < DEEPEST_GEOMETRY ? listIn(geometries).flatMap((part) => strokesOf(part, found, depth + 1)) : [];
}

/** A file that names no system is in degrees if it can be, and else in that of the sites. */
async function placerFor(
  { origin, crs }: Sites,
  strokes: readonly Stroke[],
  named: string | undefined,
  isInDegrees = false,
): Promise<(point: Point) => Point | undefined> {
  if (!origin) return (point) => point;
  const fitsDegrees = strokes.every(({ ring }) =>
    ring.every(([x, y]) => isWithin("longitude", x) && isWithin("latitude", y))
  );
  const system: System | undefined = named !== undefined
    ? await systemOf(named, (cause) => refusal(`its system ${cause}. Save it as WGS 84`).message)
    : fitsDegrees && (isInDegrees || crs?.degreesPerUnit === undefined)
    ? WGS84
    : crs;
  if (!system) throw refusal("its x and y are no degrees, and it names no coordinate system. Save it as WGS 84");
  const map = new Projection(origin);
  if (system.isPlain) return ({ x, y }) => map.toPlane({ latitude: y, longitude: x });
  const { toPlace } = converterFor(system);
  return (point) => {
    const place = toPlace(point);
    return place && map.toPlane(place);
  };
}

function isElsewhere(corners: Float64Array, sites: Sites): boolean {
  const [x, y] = [0, 1].map((axis) => corners.filter((_, at) => at % 2 === axis));
  const [own, theirs] = [boxOf({ x, y }), boxOf(sites)];
  return gapTo(own, { x: sites.x[0], y: sites.y[0] }) > 2 * Math.max(theirs.size, own.size);
}
