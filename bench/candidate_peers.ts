/** HiGHS on the usual models, for hubs on candidates and sites on a plane. */

import { mayLeaveOut } from "../model/goals/goals.ts";
import { type Instance, totalDemandOf } from "../model/instance.ts";
import { highs } from "./highs.ts";

/** HiGHS has reached a figure if it is this near to it, relatively. */
const SAME = 1e-9;

function sitesInRangeOf({ x, y, maxRadius = Infinity, candidates }: Instance, range?: number): Int32Array[] {
  const found = new Int32Array(x.length);
  return candidates!.map((place) => {
    const range2 = (range ?? place.maxRadius ?? maxRadius) ** 2;
    let count = 0;
    for (let site = 0; site < x.length; site++) {
      if ((x[site] - place.x) ** 2 + (y[site] - place.y) ** 2 <= range2) found[count++] = site;
    }
    return found.slice(0, count);
  });
}

/**
 * The seconds that HiGHS takes to reach a figure, without those for writing and reading its model, or Infinity past the
 * `most`. For the least range it is told that range, and need only find the hubs.
 */
export async function secondsOfHighs(instance: Instance, figure: number, most: number): Promise<number> {
  const { goal, maxHubs } = instance;
  const model = modelOf(instance, goal === "leastRange" ? figure * (1 + SAME) : undefined);
  const value = goal === "leastRange" ? maxHubs : goal === "mostDemand" ? -figure : figure;
  const target = value + SAME * Math.abs(value);
  const { objective = Infinity, seconds } = await highs(model, {
    time_limit: most,
    objective_target: target,
    mip_rel_gap: 0,
  });
  return objective <= target ? seconds : Infinity;
}

/** The usual models: `u{j}` puts a hub on candidate j, `z{i}` serves site i, and `a{i}_{j}` loads that on that hub. */
function modelOf(instance: Instance, range?: number): string {
  const { goal, demand, serve, maxHubs, fixedCost, redundancy = 1, candidates = [] } = instance;
  const sitesOf = sitesInRangeOf(instance, range);
  const placesOf = Array.from(demand, (): number[] => []);
  sitesOf.forEach((sites, place) => sites.forEach((site) => placesOf[site].push(place)));
  const sum = (items: Iterable<number>, term: (item: number) => string): string => Array.from(items, term).join(" + ");
  const hubs = sum(candidates.keys(), (place) => `u${place}`);
  const served = sum(placesOf.keys(), (site) => `${demand[site]} z${site}`);
  const prices = sum(candidates.keys(), (place) => `${candidates[place].fixedCost ?? fixedCost} u${place}`);
  const hasLoads = candidates.some(({ maxLoad }) => maxLoad !== undefined);
  const rows = placesOf.map((places, site) => {
    if (hasLoads) return `${sum(places, (place) => `a${site}_${place}`)} = 1`;
    return `${sum(places, (place) => `u${place}`)} ${mayLeaveOut(instance) ? `- z${site} >= 0` : `>= ${redundancy}`}`;
  });
  const binaries = candidates.map((_, place) => `u${place}`);
  for (const [place, sites] of hasLoads ? sitesOf.entries() : []) {
    rows.push(
      `${sum(sites, (site) => `${demand[site]} a${site}_${place}`)} - ${candidates[place].maxLoad} u${place} <= 0`,
    );
    rows.push(...Array.from(sites, (site) => `a${site}_${place} - u${place} <= 0`));
    binaries.push(...Array.from(sites, (site) => `a${site}_${place}`));
  }
  if (goal === "mostDemand") rows.push(`${hubs} <= ${maxHubs}`);
  if (serve) rows.push(`${served} >= ${serve / 100 * totalDemandOf(instance)}`);
  const objective = goal === "mostDemand"
    ? `- ${served.replaceAll(" + ", " - ")}`
    : goal === "leastCost"
    ? prices
    : hubs;
  const bounds = mayLeaveOut(instance) ? placesOf.map((_, site) => `z${site} <= 1`) : [];
  return ["Minimize", objective, "Subject To", ...rows, "Bounds", ...bounds, "Binary", ...binaries, "End"].join("\n");
}
