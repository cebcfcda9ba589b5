/** What a planner would do instead, for hubs on candidates and sites on a plane. */

import { mayLeaveOut } from "../model/goals/goals.ts";
import { type Instance, totalDemandOf } from "../model/instance.ts";
import { loadHighs } from "./peers.ts";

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

/** The goal's figure for a greedy choice. It knows no capacities and no backups. */
export function greedy(instance: Instance): number {
  return instance.maxRadius === undefined ? farthestFirst(instance) : greedyCover(instance);
}

/** Each hub in turn goes where it gains the most: sites where all must be served, and else demand. */
function greedyCover(instance: Instance): number {
  const { demand, goal, serve = 100, maxHubs } = instance;
  const left = Float64Array.from(demand, (value) => mayLeaveOut(instance) ? value : 1);
  const places = sitesInRangeOf(instance).map((near) => ({ near, gain: Infinity }));
  const wanted = serve / 100 * left.reduce((sum, value) => sum + value);
  let hubs = 0;
  let served = 0;
  // Gains only fall, so a place whose gain is fresh and still the greatest is the best.
  while (served < wanted && hubs < maxHubs) {
    const best = places.reduce((most, place) => place.gain > most.gain ? place : most);
    const known = best.gain;
    best.gain = best.near.reduce((gain, site) => gain + left[site], 0);
    if (best.gain < known) continue;
    for (const site of best.near) left[site] = 0;
    served += best.gain;
    hubs++;
  }
  return goal === "mostDemand" ? served : hubs;
}

/** Each hub in turn goes to the candidate nearest to the site that is farthest from the others. The best count wins. */
function farthestFirst({ x, y, goal, maxHubs, fixedCost, radiusCost, candidates = [] }: Instance): number {
  const gaps2 = new Float64Array(x.length).fill(Infinity);
  const hubOf = new Int32Array(x.length);
  let farthest = 0;
  let least = Infinity;
  for (let hub = 0; hub < maxHubs; hub++) {
    const ways = candidates.map((place) => Math.hypot(place.x - x[farthest], place.y - y[farthest]));
    const place = candidates[ways.indexOf(Math.min(...ways))];
    const radii2 = new Float64Array(hub + 1);
    for (let site = 0; site < x.length; site++) {
      const gap2 = (x[site] - place.x) ** 2 + (y[site] - place.y) ** 2;
      if (gap2 < gaps2[site]) hubOf[site] = hub;
      gaps2[site] = Math.min(gaps2[site], gap2);
      radii2[hubOf[site]] = Math.max(radii2[hubOf[site]], gaps2[site]);
    }
    farthest = gaps2.indexOf(Math.max(...radii2));
    const cost = radii2.reduce((sum, radius2) => sum + fixedCost + radiusCost * radius2, 0);
    least = Math.min(least, goal === "leastRange" ? Math.sqrt(gaps2[farthest]) : cost);
  }
  return least;
}

/**
 * The seconds that HiGHS takes to reach a figure, without those for writing its model, or Infinity past the `most`. For
 * the least range it is told that range, and need only find the hubs.
 */
export async function secondsOfHighs(instance: Instance, figure: number, most: number): Promise<number> {
  const { goal, maxHubs } = instance;
  const model = modelOf(instance, goal === "leastRange" ? figure * (1 + SAME) : undefined);
  const value = goal === "leastRange" ? maxHubs : goal === "mostDemand" ? -figure : figure;
  const target = value + SAME * Math.abs(value);
  const highs = await loadHighs();
  const begin = performance.now();
  const options = { time_limit: most, objective_target: target, mip_rel_gap: 0 };
  const { ObjectiveValue } = highs.solve(model, options);
  return ObjectiveValue !== 0 && ObjectiveValue <= target ? (performance.now() - begin) / 1000 : Infinity;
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
