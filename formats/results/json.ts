import { InfeasibleError, InputError } from "../../model/errors.ts";
import { isSamePlace, type LatLon, Projection } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import { type Hub, type StoredPlan, unservedIn } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { gapTo, type Result, serviceIn } from "../../model/result.ts";
import { printable, series } from "../../model/wording.ts";
import { termsIn } from "../given.ts";
import { parseJson, withoutControls } from "../text/json.ts";
import { placeOf, systemKeys } from "./positions.ts";

/**
 * Version 2 has sites with the hub 0. A result without them is written as version 1, for earlier releases to read.
 */
const VERSIONS: readonly unknown[] = [1, 2];
/** The hubs that a notice names. */
const MOST_NAMED = 4;

/**
 * Writes a result as JSON, which `readLayout` reads back.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance, writeJson } from "@relay-layout/relay-layout/formats";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const instance = await readInstance("2 1\n10 1 0.5\n0 0 2\n4 0 1\n");
 * const layout = { hubs: [{ x: 2, y: 0 }], assignment: [1, 1] };
 * const verdict = judge(instance, layout);
 * assert.ok(verdict.feasible);
 * assert.equal(JSON.parse(writeJson({ instance, layout, verdict })).cost, 18.5);
 * ```
 */
export function writeJson(result: Result): string {
  const { instance, layout, verdict, optimal = false, lowerBound, leastHubs, mostDemand, leastRange, seed, settings } =
    result;
  const { origin } = instance;
  const map = origin && new Projection(origin);
  const summary = {
    version: unservedIn(layout) > 0 ? 2 : 1,
    cost: Number(verdict.cost),
    baselineCost: Number(verdict.baselineCost),
    score: Number(verdict.score),
    ...serviceIn(verdict),
    optimal,
    lowerBound,
    leastHubs,
    mostDemand,
    leastRange,
    gap: gapTo(result, { ...verdict, cost: Number(verdict.cost) }),
    seed,
    settings: { ...termsIn(instance), ...settings },
    origin,
    crs: instance.crs?.name,
    notices: instance.notices,
  };
  const inSystem = systemKeys(instance);
  const hubs = verdict.hubs.map((hub) =>
    `    ${JSON.stringify({ ...hub, ...map && placeOf(map, hub), ...inSystem(hub) })}`
  );
  // One line a hub and one for the whole assignment, where indenting would give each site a line.
  return withoutControls(
    `${JSON.stringify(summary, null, 2).slice(0, -2)},\n  "hubs": [\n${hubs.join(",\n")}\n  ],\n`,
  ) +
    `  "assignment": ${JSON.stringify(Array.from(layout.assignment))}\n}\n`;
}

type StoredHub = Hub & Partial<LatLon> & { readonly radius?: number };

/** A result of a known version, with its two arrays. Nothing else is checked. */
export interface StoredResult {
  readonly version?: unknown;
  readonly settings?: unknown;
  readonly origin?: LatLon;
  readonly hubs: readonly StoredHub[];
  readonly assignment: readonly number[];
}

/** The layout as it is stored, unchecked, with each hub's radius. */
export async function readJsonLayout(
  chunks: AsyncIterable<Uint8Array>,
  instance: Instance,
  onNotice?: (notice: string) => void,
): Promise<StoredPlan> {
  return layoutIn(await readStoredResult(chunks), instance, onNotice);
}

export async function readStoredResult(chunks: AsyncIterable<Uint8Array>): Promise<StoredResult> {
  const stored = await parseJson<StoredResult>(chunks, "the layout");
  const { version, hubs, assignment } = stored;
  if (!VERSIONS.includes(version)) {
    const found = version === undefined ? "missing" : printable(JSON.stringify(version).slice(0, 20));
    throw new InputError(
      `Cannot read the layout: its "version" is ${found}, but this release reads ${VERSIONS.join(" and ")}`,
    );
  }
  if (!Array.isArray(hubs) || !Array.isArray(assignment)) {
    throw new InfeasibleError(`Cannot read the layout: it must have the arrays "hubs" and "assignment"`);
  }
  return stored;
}

export function layoutIn(
  { origin, hubs, assignment }: StoredResult,
  instance: Instance,
  onNotice?: (notice: string) => void,
): StoredPlan {
  const points = instance.origin ? pointsOnEarth(hubs, origin, instance.origin, onNotice) : hubs;
  const rowOf = (hub: number): object | false =>
    typeof hubs[hub]?.candidateRow === "number" && { candidateRow: hubs[hub].candidateRow };
  return {
    hubs: points.map((point, hub) => ({ x: point?.x, y: point?.y, radius: hubs[hub]?.radius, ...rowOf(hub) })),
    assignment,
  };
}

/** Where the hubs stand on the map about `here`. They were stored both by place, and on the map about `there`. */
function pointsOnEarth(
  hubs: readonly StoredHub[],
  there: LatLon | undefined,
  here: LatLon,
  onNotice?: (notice: string) => void,
): Point[] {
  const map = new Projection(here);
  const storedMap = isPlace(there) ? new Projection(there) : map;
  // Once a site has moved, so has the origin, and the stored kilometres no longer fit.
  const hasMoved = here.latitude !== there?.latitude || here.longitude !== there?.longitude;
  const edited: string[] = [];
  const points = hubs.map((hub, index) => {
    if (hub?.latitude === undefined && hub?.longitude === undefined) return hub;
    if (!isPlace(hub)) {
      throw new InfeasibleError(
        `Hub ${index + 1}: its "latitude" must be a number from -90 to 90, and its "longitude" one from -360 to 360`,
      );
    }
    const hasPoint = typeof hub.x === "number" && typeof hub.y === "number";
    const agrees = hasPoint && isSamePlace(storedMap.toPlane(hub), hub);
    if (hasPoint && !agrees && isPlace(there)) edited.push(String(index + 1));
    return agrees && !hasMoved ? hub : map.toPlane(hub);
  });
  if (edited.length > 0) {
    const which = `${edited.length > 1 ? "hubs" : "hub"} ${
      series(edited.slice(0, MOST_NAMED), MOST_NAMED, edited.length)
    }`;
    onNotice?.(`The latitude and longitude of ${which} do not agree with x and y. Took the latitude and longitude`);
  }
  return points;
}

function isPlace(place: Partial<LatLon> | null | undefined): place is LatLon {
  const { latitude, longitude } = place ?? {};
  return typeof latitude === "number" && Math.abs(latitude) <= 90 && typeof longitude === "number" &&
    Math.abs(longitude) <= 360;
}
