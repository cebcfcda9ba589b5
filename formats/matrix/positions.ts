/** Positions for what only a matrix names. */

import { directionOf, groundDistance, type LatLon, Projection } from "../../model/globe.ts";
import type { Point } from "../../model/point.ts";
import { lengthOf, type Links } from "../../model/reach.ts";
import { onEarth } from "../table/earth.ts";
import type { Sites } from "../table/options.ts";
import { doubt } from "../table/refusals.ts";
import type { MatrixReading } from "./reading.ts";

/** A router moves a point onto its nearest road, but seldom by more kilometres than this. */
const SNAPPED = 2;

export function pointsOf({ origin }: Sites, places?: readonly LatLon[]): Point[] | undefined {
  const map = origin && new Projection(origin);
  return map && places?.map((place) => map.toPlane(place));
}

export async function placedAt(sites: Sites, places: readonly LatLon[]): Promise<Sites> {
  const [x, y] = [places.map(({ longitude }) => longitude), places.map(({ latitude }) => latitude)];
  return await onEarth({ ...sites, x, y, isUnplaced: undefined });
}

/** Refuses a reply that goes by order, if most of its points are not where the table's are. */
export function doubtOrder(
  ours: readonly Point[],
  theirs: readonly Point[],
  noun: string,
  reading: MatrixReading,
): void {
  const far = ours.filter((point, at) =>
    groundDistance(directionOf(point.x, point.y), directionOf(theirs[at].x, theirs[at].y)) > SNAPPED
  );
  if (2 * far.length <= ours.length) return;
  doubt(
    reading,
    `it goes by order, but most of the ${noun} are over ${SNAPPED} km from the router's points`,
    "Ask for them in the order of their table",
  );
}

/**
 * The site that each place is, if all have a site's key. Two tables may both count from 1, so a place with such a key
 * must also be nearer to its site than most.
 */
export function sitesAsPlaces(
  siteKeys: readonly string[],
  places: readonly string[],
  links: Links,
): number[] | undefined {
  const siteOf = new Map(siteKeys.map((key, site) => [key, site]));
  const sites = places.map((key) => siteOf.get(key) ?? -1);
  if (sites.includes(-1)) return undefined;
  if (places.some((key) => !/^\d+$/.test(key))) return sites;
  const indexOf = new Map(links.keys.map((key, index) => [key, index]));
  const nearest = sites.filter((site, at) => {
    const own = lengthOf(links, site, indexOf.get(places[at])!);
    return own < Infinity &&
      (links.lengths?.subarray(links.starts[site], links.starts[site + 1]).every((other) => own <= other) ?? true);
  });
  return nearest.length >= 0.8 * sites.length ? sites : undefined;
}
