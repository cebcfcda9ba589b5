import { directionOf, groundDistance } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import type { Hub } from "../../model/layout.ts";
import { hasLengths, nearestBy, walkerOver } from "../../model/reach.ts";
import type { Reason, Result } from "../../model/result.ts";
import { lengthFigure, type Scale } from "../../model/units.ts";
import { figure } from "../../model/wording.ts";

const REASONS: Readonly<Record<Reason, string>> = {
  range: "Out of range",
  capacity: "No capacity for it",
  count: "Too few hubs",
  budget: "Too small a budget",
  share: "Not needed for the share",
};

/** On terrain, it may as well be a hill as the range. */
const NO_LINK = "No link to any place";

/** A site without a hub, and the one that is nearest to it, by their indices. That is −1 if it has a link to none. */
export interface Unserved {
  readonly site: number;
  readonly nearest: number;
  readonly distance: number;
  /** Why it has none, in words. */
  readonly reason: string;
}

/** The `most` sites with the most demand, among those that are not served. */
export function heaviestUnserved(result: Pick<Result, "instance" | "layout" | "reasonFor">, most: number): Unserved[] {
  const { instance, instance: { demand, links }, layout: { hubs, assignment }, reasonFor } = result;
  const sites = new Int32Array(assignment.length).map((_, site) => site).filter((site) => assignment[site] === 0);
  const nearestTo = links ? nearestBy.bind(null, walkerOver(links, hubs)) : nearestInLine(instance, hubs);
  return Array.from(sites.sort((p, q) => demand[q] - demand[p] || p - q).subarray(0, most), (site) => {
    const reason = reasonFor?.(site);
    return {
      site,
      ...nearestTo(site),
      reason: reason === "range" && instance.terrain ? NO_LINK : reason ? REASONS[reason] : "",
    };
  });
}

function nearestInLine(
  { x, y, origin }: Instance,
  hubs: readonly Hub[],
): (site: number) => Pick<Unserved, "nearest" | "distance"> {
  const spots = hubs.map((hub) => origin ? directionOf(hub.x, hub.y) : { x: hub.x, y: hub.y, z: 0 });
  return (site) => {
    const own = origin ? directionOf(x[site], y[site]) : { x: x[site], y: y[site], z: 0 };
    let nearest = 0;
    let least2 = Infinity;
    for (let hub = 0; hub < spots.length; hub++) {
      const chord2 = (spots[hub].x - own.x) ** 2 + (spots[hub].y - own.y) ** 2 + (spots[hub].z - own.z) ** 2;
      if (chord2 >= least2) continue;
      nearest = hub;
      least2 = chord2;
    }
    return { nearest, distance: origin ? groundDistance(own, spots[nearest]) : Math.sqrt(least2) };
  };
}

/** The cells of a site's nearest hub and of the distance to that. */
export function nearestCells(scale: Scale, { nearest, distance }: Unserved, isMeasured: boolean): [string, string] {
  return nearest < 0
    ? ["none", "no link"]
    : [String(nearest + 1), isMeasured ? lengthFigure(scale, distance) : "a link"];
}

/** The same as a table for people, whose first two columns are words. */
export function unservedTableOf(result: Result, most: number): { titles: string[]; rows: string[][] } {
  const { instance, instance: { names, demand, countsSites } } = result;
  const rows = heaviestUnserved(result, most).map((one) => [
    names?.[one.site] || `Site ${one.site + 1}`,
    one.reason,
    ...countsSites ? [] : [figure(demand[one.site])],
    ...nearestCells(instance, one, hasLengths(instance)),
  ]);
  return { titles: unservedTitles(instance), rows };
}

export function unservedTitles({ countsSites }: Pick<Instance, "countsSites">): string[] {
  return ["Site", "Reason", ...countsSites ? [] : ["Demand"], "Nearest hub", "Distance"];
}
