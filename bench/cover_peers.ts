/** What a planner would do instead, for the goals that cover. Each gives the goal's figure, for sites on a plane. */

import type { Instance } from "../model/instance.ts";
import { Random } from "../solver/run/random.ts";
import { highs } from "./highs.ts";

/** A greedy choice looks at so many sites as places, and a grid is the best of so many. */
const MOST_PLACES = 4000;
const GRIDS = 200;
/** The ranges that are tried for the least one. */
const BISECTIONS = 10;
export const MOST_HIGHS_SITES = 2000;

/** Gives the demands of the hubs that it takes to serve all sites at a range, from the heaviest on. */
type Method = (instance: Instance, range: number) => number[];

const sum = (values: ArrayLike<number>): number => Array.from(values).reduce((total, value) => total + value, 0);

function figureBy(method: Method, instance: Instance): number | Promise<number> {
  const { goal, maxRadius = 0, maxHubs, serve, demand } = instance;
  if (goal === "leastRange") return leastRangeBy((range) => method(instance, range).length <= maxHubs, instance);
  const loads = method(instance, maxRadius);
  if (goal === "mostDemand") return sum(loads.slice(0, maxHubs));
  let missing = (serve ?? Infinity) / 100 * sum(demand);
  return 1 + loads.findIndex((load) => (missing -= load) <= 0) || loads.length;
}

/** Bisects below the range at which a square grid over the sites' box has the hubs, or twice that. */
async function leastRangeBy(
  isEnough: (range: number) => boolean | Promise<boolean>,
  { x, y, maxHubs }: Instance,
): Promise<number> {
  const [width, height] = [x, y].map((values) => Float64Array.from(values).sort()).map((sorted) =>
    sorted.at(-1)! - sorted[0]
  );
  let [low, high] = [0, Math.hypot(width, height) / Math.floor(Math.sqrt(maxHubs))];
  for (let turn = 0; turn < BISECTIONS; turn++) {
    if (await isEnough((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return high;
}

function sitesNear({ x, y }: Instance, place: number, range: number): number[] {
  const near: number[] = [];
  for (let site = 0; site < x.length; site++) {
    if ((x[site] - x[place]) ** 2 + (y[site] - y[place]) ** 2 <= range ** 2) near.push(site);
  }
  return near;
}

/** Each hub in turn goes to the site from which it gains the most: sites where all must be served, and else demand. */
export function greedy(instance: Instance): number | Promise<number> {
  return figureBy(({ demand, goal, serve }, range) => {
    const left = Float64Array.from(demand, (value) => goal === "mostDemand" || serve ? value : 1);
    const stride = Math.ceil(left.length / MOST_PLACES);
    const places = Array.from(
      { length: Math.ceil(left.length / stride) },
      (_, at) => ({ near: sitesNear(instance, at * stride, range), gain: Infinity }),
    );
    const loads: number[] = [];
    function take(near: number[]): void {
      loads.push(near.reduce((load, site) => load + (left[site] > 0 ? demand[site] : 0), 0));
      for (const site of near) left[site] = 0;
    }
    // Gains only fall, so a place whose gain is fresh and still the greatest is the best.
    for (
      let [best] = places;
      best.gain > 0;
      best = places.reduce((most, place) => place.gain > most.gain ? place : most)
    ) {
      const known = best.gain;
      best.gain = best.near.reduce((gain, site) => gain + left[site], 0);
      if (best.gain === known) take(best.near);
    }
    left.forEach((_, site) => left[site] > 0 && take(sitesNear(instance, site, range)));
    return loads;
  }, instance);
}

/** The best of some hexagonal grids, at any angle and offset. A hub serves the sites of its hexagon. */
export async function hexagonal(instance: Instance): Promise<number> {
  const random = new Random(1);
  const figures: number[] = [];
  for (let grid = 0; grid < (instance.goal === "leastRange" ? GRIDS / BISECTIONS : GRIDS); grid++) {
    const [angle, offsetU, offsetV] = [random.angle(), random.unit(), random.unit()];
    const [east, north] = [Math.cos(angle), Math.sin(angle)];
    figures.push(
      await figureBy(({ x, y, demand }, range) => {
        const loads = new Map<number, number>();
        for (let site = 0; site < x.length; site++) {
          const u = (east * x[site] + north * y[site]) / (Math.sqrt(3) * range) + offsetU;
          const v = (east * y[site] - north * x[site]) / (3 * range) + offsetV;
          // The grid is two rectangular ones, of which the second is shifted by half a cell.
          const isFirst = (u - Math.round(u)) ** 2 + 3 * (v - Math.round(v)) ** 2 <=
            (u - Math.floor(u) - 0.5) ** 2 + 3 * (v - Math.floor(v) - 0.5) ** 2;
          const key = isFirst ? 1e6 * Math.round(u) + Math.round(v) : 1e6 * Math.floor(u) + Math.floor(v) + 0.5;
          loads.set(key, (loads.get(key) ?? 0) + demand[site]);
        }
        return [...loads.values()].sort((p, q) => q - p);
      }, instance),
    );
  }
  return instance.goal === "mostDemand" ? Math.max(...figures) : Math.min(...figures);
}

/** HiGHS on the usual models, in which `u{j}` puts a hub on site j, and `z{i}` serves site i. */
export async function byHighs(instance: Instance, seconds: number): Promise<number> {
  const { goal, maxRadius = 0, maxHubs, serve, demand } = instance;
  const sites = Array.from(demand, (_, site) => site);
  const hubsOn = (some: number[]): string => some.map((site) => `+ u${site}`).join(" ");
  const served = sites.map((site) => `+ ${demand[site].toFixed(9)} z${site}`).join(" ");
  async function solved(objective: string, range: number, time: number, ...more: string[]): Promise<number> {
    const rows = sites.map((site) =>
      `${hubsOn(sitesNear(instance, site, range))} ${more.length > 0 ? `- z${site} >= 0` : ">= 1"}`
    );
    const bounds = more.length > 0 ? ["Bounds", ...sites.map((site) => `z${site} <= 1`)] : [];
    const model = [
      objective,
      "Subject To",
      ...rows,
      ...more,
      ...bounds,
      "Binary",
      ...sites.map((site) => `u${site}`),
      "End",
    ];
    return (await highs(model.join("\n"), { time_limit: time })).objective || NaN;
  }
  const fewest = `Minimize\n${hubsOn(sites)}`;
  if (goal === "mostDemand") {
    return await solved(`Maximize\n${served}`, maxRadius, seconds, `${hubsOn(sites)} <= ${maxHubs}`);
  }
  if (goal === "leastRange") {
    return await leastRangeBy(
      async (range) => await solved(fewest, range, seconds / BISECTIONS) < maxHubs + 0.5,
      instance,
    );
  }
  return Math.round(
    await solved(fewest, maxRadius, seconds, ...serve ? [`${served} >= ${serve / 100 * sum(demand)}`] : []),
  );
}
