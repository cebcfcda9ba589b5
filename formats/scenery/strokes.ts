/** The lines and the rings in a file of any kind, and how they lie on the sites' map. */

import { InputError } from "../../model/errors.ts";
import { Projection } from "../../model/globe.ts";
import { parseDecimal } from "../../model/numeral.ts";
import type { Point } from "../../model/point.ts";
import { count } from "../../model/wording.ts";
import { conversionFor } from "../crs/convert.ts";
import { type System, systemOf, WGS84 } from "../crs/system.ts";
import { isRing, type Ring } from "../shapes/rings.ts";
import { DEEPEST_GEOMETRY, listIn } from "../shapes/shape.ts";
import { boxOf, gapTo } from "../table/box.ts";
import { NO_SYSTEM } from "../table/ground.ts";
import type { Reading, Sites } from "../table/options.ts";
import { isWithin } from "../table/values/angles.ts";
import { asObject } from "../text/json.ts";
import type { Source } from "../text/source.ts";
import { drawingsIn } from "./drawings.ts";

const MOST_CORNERS = 2_000_000;

/** `turn` is 0 for a line, 1 for an area's outline and −1 for a hole. */
export interface Stroke {
  readonly ring: Ring;
  readonly turn: number;
}

/** The strokes of one layer, in its own numbers. */
export interface Layer {
  readonly strokes: readonly Stroke[];
  /** If those are angles: how many go round the Earth. */
  readonly fullTurn?: number;
  /** Either gives nothing for a point that has no counterpart. */
  toMap(point: Point): Point | undefined;
  toOwn(point: Point): Point | undefined;
}

export interface Strokes {
  readonly layers: Layer[];
  /** Whether the file also has points. */
  hasPoints: boolean;
  /** The outlines that were left out, as a corner is not two numbers. */
  damaged: number;
}

/** `what` names the file in a message. */
export async function readStrokes(
  source: Source,
  sites: Sites,
  parts: Reading["parts"],
  what: string,
): Promise<Strokes> {
  const found: Strokes = { layers: [], hasPoints: false, damaged: 0 };
  const refusal = (cause: string): InputError => new InputError(`Cannot use ${what}: ${cause}`);
  let corners = 0;
  for (const { geometries, system, isInDegrees } of await drawingsIn(source, parts, what)) {
    const strokes = geometries.flatMap((geometry) => strokesOf(geometry, found));
    if (strokes.length === 0) continue;
    corners += strokes.reduce((sum, { ring }) => sum + ring.length, 0);
    if (corners > MOST_CORNERS) {
      throw refusal(`it has more than ${count(MOST_CORNERS, "corner")}. Simplify it, or cut it to the sites' area`);
    }
    const named = NO_SYSTEM.test(system ?? "") ? undefined : system;
    found.layers.push({ strokes, ...await placingFor(sites, strokes, { named, isInDegrees }, refusal) });
  }
  return found;
}

export function describeDamage({ damaged }: Strokes): string {
  return `${count(damaged, "outline")} with a corner that is not two numbers`;
}

function strokesOf(geometry: unknown, found: Strokes, depth = 0): Stroke[] {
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
async function placingFor(
  { origin, crs }: Sites,
  strokes: readonly Stroke[],
  { named, isInDegrees }: { named?: string; isInDegrees?: boolean },
  refusal: (cause: string) => InputError,
): Promise<Omit<Layer, "strokes">> {
  if (!origin) return { toMap: (point) => point, toOwn: (point) => point };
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
  const { toPlace, toPoint } = conversionFor(system);
  return {
    fullTurn: system.degreesPerUnit && 360 / system.degreesPerUnit,
    toMap(point) {
      const place = toPlace(point);
      return place && map.toPlane(place);
    },
    toOwn: (point) => toPoint(map.toSphere(point)),
  };
}

/** Whether some corners on the map, with x and y in turn, are hardly meant for these sites. */
export function isElsewhere(corners: Float64Array, sites: Sites): boolean {
  const [x, y] = [0, 1].map((axis) => corners.filter((_, at) => at % 2 === axis));
  const [own, theirs] = [boxOf({ x, y }), boxOf(sites)];
  return gapTo(own, { x: sites.x[0], y: sites.y[0] }) > 2 * Math.max(theirs.size, own.size);
}
