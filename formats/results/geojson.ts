import { type LatLon, Projection } from "../../model/globe.ts";
import type { Result } from "../../model/result.ts";
import type { Exhibit } from "../exhibit.ts";
import { withoutControls } from "../text/json.ts";
import { encodePieces } from "../text/source.ts";
import { rounded } from "./coverage.ts";
import { marginsIn } from "./margins.ts";
import { systemKeys } from "./positions.ts";
import { reachOf } from "./reach.ts";

/**
 * Writes a result as GeoJSON (RFC 7946). Each feature's `kind` is "coverage", "site" or "hub". On links, "links" take
 * the place of "coverage".
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readTable, writeGeoJson } from "@relay-layout/relay-layout/formats";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const sites = await readTable("lat,lon\n47,8\n47,9\n");
 * const instance = { ...sites, maxHubs: 1, fixedCost: 1, radiusCost: 1, loadCost: 1 };
 * const layout = { hubs: [{ x: 0, y: 0 }], assignment: [1, 1] };
 * const verdict = judge(instance, layout);
 * assert.ok(verdict.feasible);
 * assert.equal(JSON.parse(writeGeoJson({ instance, layout, verdict })).features.length, 4);
 * ```
 *
 * @throws {TypeError} If the sites were not given by latitude and longitude.
 */
export function writeGeoJson(result: Result): string {
  return [...piecesOf(result)].join("");
}

/** The same as bytes. From about three million sites on, the text is longer than a string can be. */
export function encodeGeoJson(result: Exhibit): Uint8Array {
  return encodePieces(piecesOf(result));
}

function* piecesOf(result: Exhibit): Generator<string> {
  const { instance, layout: { assignment }, verdict, reasonFor } = result;
  const { x, y, demand, origin, names, ids } = instance;
  if (!origin) throw new TypeError("Cannot write GeoJSON: the sites have no latitude and longitude");
  const map = new Projection(origin);
  const inSystem = systemKeys(instance);
  const circles: string[] = [];
  const hubs: string[] = [];
  const [reach, margins] = [reachOf(result, map), marginsIn(result)];
  verdict.hubs.forEach((hub, index) => {
    const figures = { hub: index + 1, ...hub, ...inSystem(hub), x: undefined, y: undefined };
    const { areas, lines } = reach[index];
    hubs.push(feature(point(map.toSphere(hub)), { kind: "hub", ...figures }));
    if (lines.length > 0) {
      const coordinates = lines.map((line) => line.map(rounded));
      circles.push(feature({ type: "MultiLineString", coordinates }, { kind: "links", ...figures }));
    }
    const polygons = areas.map((rings) => rings.map((ring) => ring.map(rounded)));
    if (polygons.length === 0) return;
    const geometry = polygons.length === 1
      ? { type: "Polygon", coordinates: polygons[0] }
      : { type: "MultiPolygon", coordinates: polygons };
    circles.push(feature(geometry, { kind: "coverage", ...figures }));
  });
  yield '{"type":"FeatureCollection","features":[\n';
  for (const circle of circles) yield `${circle},\n`;
  for (let site = 0; site < assignment.length; site++) {
    const name = names?.[site] ?? String(site + 1);
    const [hub, reason] = [assignment[site], assignment[site] === 0 ? reasonFor?.(site) : undefined];
    const properties = {
      kind: "site",
      id: ids?.[site],
      name,
      demand: demand[site],
      hub,
      reason,
      ...margins && { [margins.key]: margins.of(site) },
    };
    yield `${feature(point(map.toSphere({ x: x[site], y: y[site] })), properties)},\n`;
  }
  yield `${hubs.join(",\n")}\n]}\n`;
}

function feature(geometry: object, properties: object): string {
  return withoutControls(JSON.stringify({ type: "Feature", geometry, properties }));
}

function point({ latitude, longitude }: LatLon): object {
  return { type: "Point", coordinates: rounded([longitude, latitude]) };
}
