/** A stored JSON result, and its layout on today's sites. */

import { candidateFinder } from "../../model/candidates.ts";
import { InfeasibleError, InputError } from "../../model/errors.ts";
import { existingAmong } from "../../model/existing.ts";
import { isSamePlace, type LatLon, Projection } from "../../model/globe.ts";
import type { Candidate, Instance } from "../../model/instance.ts";
import type { Hub, StoredPlan } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { breach, upTo } from "../../model/rules.ts";
import { mapUnitOf, type Scale } from "../../model/units.ts";
import { printable, series } from "../../model/wording.ts";
import { withoutPositions } from "../matrix/unplaced.ts";
import { type JsonResult, RESULT_VERSION } from "../results/json.ts";
import { readSiteColumns } from "../results/site_columns.ts";
import { asObject, type Json, parseJson } from "../text/json.ts";
import { describeChanges, matchSites, NEW } from "./matching.ts";

/** The hubs that a notice names. */
const MOST_NAMED = 4;
/** How a result begins, also once a tool has sorted its keys. */
const RESULT_START = /^\W*\{\s*("version"\s*:\s*\d+\s*,\s*"cost"|"assignment"\s*:\s*\[)/;

/** The bytes that `isResult` needs. */
export const RESULT_HEAD = 100;

/** Whether a file that may also be a table is one of our results. It may be in UTF-16, as PowerShell saves it. */
export function isResult(head: Uint8Array): boolean {
  return RESULT_START.test(String.fromCharCode(...head.subarray(0, RESULT_HEAD).filter((byte) => byte > 0)));
}

type StoredHub = Hub & Partial<LatLon> & { readonly radius?: number };

/** A result of a known version. Nothing else is checked. */
export type StoredResult = { readonly [key in keyof JsonResult]?: unknown };

export async function readStoredResult(chunks: AsyncIterable<Uint8Array>): Promise<StoredResult> {
  const stored: StoredResult = asObject(await parseJson(chunks, "the layout"));
  const { version } = stored;
  if (breach(upTo(RESULT_VERSION), version) === undefined) return stored;
  const found = version === undefined ? "missing" : printable(JSON.stringify(version).slice(0, 20));
  throw new InputError(
    `Cannot read the layout: its "version" is ${found}, but it must be the number 1 or ${RESULT_VERSION} for this release`,
  );
}

/** Throws unless the result's lengths are in the sites' unit, where both are known. */
export function checkUnit(stored: StoredResult, sites: Scale): void {
  const [theirs, ours] = [mapUnitOf({ unit: String(stored.unit) }), mapUnitOf(sites)];
  // The unit of a plan on a matrix says nothing of its positions.
  if (asObject(stored.settings).matrix || !theirs || !ours || theirs === ours) return;
  throw new InputError(`Cannot use the plan: its lengths are in ${theirs}, but those of the sites are in ${ours}`);
}

/** All that the result says of each hub. It has none if it is too damaged to be a layout. */
export function recordedHubsIn({ hubs, assignment }: StoredResult): Json[] {
  return Array.isArray(hubs) && Array.isArray(assignment) ? hubs.map(asObject) : [];
}

/** The map of some sites, if they have one. */
export type Ground = Scale & Pick<Instance, "isUnplaced">;

/** Whether its hubs go by their keys alone. */
export function isUnplaced(stored: StoredResult): boolean {
  return recordedHubsIn(stored).every(({ x, latitude, key, name }) =>
    (x ?? latitude) === undefined && (key ?? name) !== undefined
  );
}

/** The result's hubs on the map of the sites, each with its radius. They are not checked. */
export function hubsIn(stored: StoredResult, sites: Ground, onNotice?: (notice: string) => void): StoredPlan["hubs"] {
  if (!Array.isArray(stored.hubs) || !Array.isArray(stored.assignment)) {
    throw new InfeasibleError(`Cannot read the layout: it must have the arrays "hubs" and "assignment"`);
  }
  checkUnit(stored, sites);
  const hubs: readonly StoredHub[] = stored.hubs;
  const points = sites.isUnplaced
    ? hubs.map(() => ({ x: 0, y: 0 }))
    : sites.origin
    ? pointsOnEarth(hubs, stored.origin, sites.origin, onNotice)
    : hubs;
  const rowOf = (hub: number): object | false =>
    typeof hubs[hub]?.candidateRow === "number" && { candidateRow: hubs[hub].candidateRow };
  return points.map((point, hub) => ({
    x: point?.x,
    y: point?.y,
    radius: hubs[hub]?.radius,
    ...rowOf(hub),
    ...typeof hubs[hub]?.key === "string" && { key: hubs[hub].key },
    ...hubs[hub]?.spare === true && { spare: true },
  }));
}

/**
 * The result's layout, unchecked. If it knows its sites, each of today's has the hub that it had, and changes are told.
 */
export function layoutIn(stored: StoredResult, instance: Instance, onNotice?: (notice: string) => void): StoredPlan {
  const hubs = onPlaces(instance, hubsIn(stored, instance, onNotice), recordedHubsIn(stored));
  const assignment = stored.assignment as readonly number[];
  // Where the plan has no positions, today's say nothing of which site is which.
  const now = instance.links && isUnplaced(stored) ? withoutPositions(instance) : instance;
  const then = readSiteColumns(stored.sites, assignment.length, now);
  if (!then) return { hubs, assignment };
  const was = matchSites(then, now);
  for (const change of describeChanges(then, now, was)) onNotice?.(change);
  const newSites = Array.from(was.keys()).filter((site) => was[site] === NEW);
  return { hubs, assignment: Array.from(was, (old) => old === NEW ? 0 : assignment[old]), newSites };
}

/**
 * With links, each hub gets the key and the position of its place. That is known by its key, or else by its position or
 * by the name that is `recorded`. Without links, no hub has a key.
 */
export function onPlaces(
  instance: Instance,
  hubs: StoredPlan["hubs"],
  recorded: readonly Json[] = [],
): StoredPlan["hubs"] {
  const { links, existing = [], candidates = [], isUnplaced } = instance;
  if (!links) return hubs.map(({ key: _, ...hub }) => hub);
  const places = [...existing, ...candidates];
  const [byKey, byName] = (["key", "name"] as const).map((label) =>
    new Map<unknown, Candidate>(places.map((place) => [place[label], place]))
  );
  const [standing, findAt] = [isUnplaced ? [] : existingAmong(instance, hubs), candidateFinder(instance)];
  return hubs.map((hub, index) => {
    const { name } = recorded[index] ?? {};
    const there = hub.key === undefined ? findAt(hub).map((at) => candidates[at]) : [];
    const place = hub.key !== undefined
      ? byKey.get(hub.key)
      : standing[index] ?? there.find(({ row }) => row === hub.candidateRow) ??
        (there.length === 1 ? there[0] : byKey.get(name) ?? byName.get(name) ?? there[0]);
    const lost = {
      x: hub.x ?? 0,
      y: hub.y ?? 0,
      ...hub.key === undefined && typeof name === "string" && { key: name },
    };
    return { ...hub, ...place ? { x: place.x, y: place.y, key: place.key } : lost };
  });
}

/** Where the hubs stand on the map about `here`. They were stored both by place, and on the map about `there`. */
function pointsOnEarth(
  hubs: readonly StoredHub[],
  there: unknown,
  here: LatLon,
  onNotice?: (notice: string) => void,
): Point[] {
  const map = new Projection(here);
  const storedMap = isPlace(there) ? new Projection(there) : map;
  // Once a site has moved, so has the origin, and the stored kilometres no longer fit.
  const hasMoved = !isPlace(there) || here.latitude !== there.latitude || here.longitude !== there.longitude;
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

export function isPlace(place: unknown): place is LatLon {
  const { latitude, longitude } = asObject(place);
  return typeof latitude === "number" && Math.abs(latitude) <= 90 && typeof longitude === "number" &&
    Math.abs(longitude) <= 360;
}
