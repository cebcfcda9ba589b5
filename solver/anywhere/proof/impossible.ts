/** Plain reasons why no layout can keep the limits, and the least count of hubs that they leave. */

import { mayLeaveOut } from "../../../model/goals/goals.ts";
import { lengthFigure } from "../../../model/units.ts";
import { count, figure, grouped, quote, series } from "../../../model/wording.ts";
import { KdTree } from "../../geometry/kd_tree.ts";
import { chord2, chordOf, liftEach, SPOT_STRIDE } from "../../geometry/space.ts";
import { decimalOf, fitOf } from "../../problem/decimals.ts";
import { heavyGroups } from "../../problem/heavy.ts";
import { impossible } from "../../problem/no_layout.ts";
import type { Problem } from "../../problem/problem.ts";
import { fitOfLoad, fitOfShare } from "../../problem/written.ts";
import { indices } from "../../run/arrays.ts";

/** Sites that lie far apart are sought in tree order, and if they are at most this many in some directions too. */
const MOST_SWEPT = 20_000;
const SWEEPS = 4;
/** The sites that a message names. */
const MOST_NAMED = 4;

/** Every layout that keeps the limits has at least `hubs` hubs, `because`. */
interface Need {
  readonly hubs: number;
  readonly because: string;
}

/**
 * The most hubs that a plain argument shows to be needed. `kdTree` holds the sites.
 *
 * @throws {NoLayoutError} If that is more than the hub budget.
 */
export function hubsNeeded(problem: Problem, kdTree: KdTree): number {
  const { hubs, because } = needOf(problem, kdTree);
  if (hubs > problem.maxHubs) throw impossible(problem, because);
  return hubs;
}

/** The same without the refusal. For the most demand, it is what serving all of it needs. */
export function needOf(problem: Problem, kdTree: KdTree): Need {
  const { instance, limits, leastHubs, totalDemand } = problem;
  const needs = [{ hubs: leastHubs, because: "" }];
  const servesAll = instance.serve === undefined ||
    fitOf(decimalOf(100), decimalOf(instance.written?.serve ?? instance.serve)) === "within";
  if (limits.load < Infinity) needs.push(instance.serve === undefined ? needOfDemand(problem) : needOfShare(problem));
  if (limits.load < Infinity && servesAll && totalDemand > 0) needs.push(...needsOfHeavy(problem));
  if (limits.radius2 < Infinity && servesAll) {
    const isNeeded = (site: number): boolean =>
      !mayLeaveOut(instance) || (totalDemand > 0 && instance.demand[site] > 0);
    needs.push(needOfDistance(problem, kdTree, isNeeded));
  }
  return needs.reduce((most, need) => need.hubs > most.hubs ? need : most);
}

function nameOf({ instance: { names } }: Problem, site: number): string {
  return names?.[site] ? quote(names[site]) : String(site + 1);
}

/** What to say of the sites that no hub can carry, if there are any. */
export function describeTooHeavy(problem: Problem): string | undefined {
  const { instance: { demand, maxLoad = Infinity }, size } = problem;
  const heavy = indices(size).filter((site) => demand[site] > maxLoad);
  if (heavy.length === 0) return undefined;
  const named = Array.from(
    heavy.subarray(0, MOST_NAMED),
    (site) => `site ${nameOf(problem, site)} has ${figure(demand[site], 12)}`,
  );
  return `No hub can carry ${count(heavy.length, "site")}, as its capacity is ${figure(maxLoad, 12)}: ${
    series(named, MOST_NAMED, heavy.length)
  }`;
}

function needOfDemand(problem: Problem): Need {
  const { instance, instance: { demand, maxLoad = Infinity, maxHubs, written }, size, limits, totalDemand } = problem;
  const limit = written?.maxLoad ?? String(maxLoad);
  for (let site = 0; site < size; site++) {
    if (demand[site] < maxLoad) continue;
    const text = written?.demand?.[site] ?? String(demand[site]);
    if (fitOf(decimalOf(text), decimalOf(limit)) !== "past") continue;
    const figures = `a demand of ${figure(text, 15)}, and a hub carries at most ${figure(limit, 15)}`;
    return { hubs: Infinity, because: `site ${nameOf(problem, site)} alone has ${figures}` };
  }
  let hubs = Math.ceil(1 / limits.loose.load);
  if (hubs * limits.sure.load < 1 && fitOfLoad(instance, indices(size), hubs) === "past") hubs++;
  const carried = `${count(maxHubs, "hub")} can carry at most ${figure(maxHubs * maxLoad, 12)}`;
  return {
    hubs,
    because: `the demands add up to ${figure(totalDemand, 12)}, and ${carried}. It takes at least ${
      count(hubs, "hub")
    }`,
  };
}

function needsOfHeavy({ demand, limits: { loose }, totalDemand }: Problem): Need[] {
  return heavyGroups(demand, loose.load).filter(({ least }) => least <= loose.load).map(({ sites, least }) => {
    const held = Math.floor(loose.load / least);
    const heavy = `${count(sites, "site")} each have a demand of ${figure(least * totalDemand, 12)} or more`;
    return { hubs: Math.ceil(sites / held), because: `${heavy}, and a hub can carry only ${grouped(held)} of them` };
  });
}

function needOfShare(problem: Problem): Need {
  const { instance, instance: { maxLoad = Infinity, maxHubs, serve = 100 }, size, limits, totalDemand } = problem;
  const quota = `${figure(serve, 12)}% of the demand is ${figure(serve / 100 * totalDemand, 12)}`;
  const light = indices(size).filter((site) =>
    instance.demand[site] < maxLoad || fitOfLoad(instance, [site], 1) !== "past"
  );
  if (light.length < size && fitOfShare(instance, light) === "past") {
    const sum = figure(light.reduce((sum, site) => sum + instance.demand[site], 0), 12);
    return { hubs: Infinity, because: `${quota}, and the sites that a hub can carry have only ${sum}` };
  }
  const hubs = Math.ceil((1 - limits.looseMiss) / limits.loose.load);
  const carried = `${count(maxHubs, "hub")} can carry at most ${figure(maxHubs * maxLoad, 12)}`;
  return { hubs, because: `${quota}, and ${carried}. It takes at least ${count(hubs, "hub")}` };
}

/**
 * No hub reaches two sites that lie more than 2R apart, so those that no existing hub reaches need a new one each.
 */
function needOfDistance(problem: Problem, kdTree: KdTree, isNeeded: (site: number) => boolean): Need {
  const { instance, size, curvature, existing, maxHubs, limits } = problem;
  const { spots, order } = kdTree;
  const homes = new KdTree(liftEach(curvature, existing));
  const reach2 = chordOf(curvature, Math.sqrt(limits.loose.radius2)) ** 2;
  let home = 0;
  function isBeyondExisting(place: number): boolean {
    home = homes.nearest(spots, SPOT_STRIDE * place, home);
    return chord2(spots, SPOT_STRIDE * place, homes.spots, SPOT_STRIDE * home) > reach2;
  }
  const needed = indices(size).filter((place) => isNeeded(order[place]));
  const anywhere = farApart(problem, kdTree, needed, maxHubs + 1);
  const beyond = existing.length > 0
    ? farApart(problem, kdTree, needed.filter(isBeyondExisting), maxHubs - existing.length + 1)
    : anywhere;

  const isAnywhere = anywhere.length >= existing.length + beyond.length;
  const sites = (isAnywhere ? anywhere : beyond).sort((p, q) => p - q);
  const names = series(
    sites.slice(0, MOST_NAMED).map((site) => nameOf(problem, site)),
    MOST_NAMED,
    sites.length,
  );
  const [reach, width] = [1, 2].map((times) => lengthFigure(instance, times * (instance.maxRadius ?? 0), 12));
  const apart = `${grouped(sites.length)} sites (${names}) lie more than ${width} from one another`;
  if (isAnywhere) return { hubs: sites.length, because: `${apart}, so each needs a hub of its own` };
  const because = sites.length === 1
    ? `site ${names} lies more than ${reach} from every existing hub, so it needs a new one`
    : `${apart} and more than ${reach} from every existing hub, so each needs a new hub`;
  return { hubs: existing.length + sites.length, because };
}

/** Up to `most` sites, of those at the `candidates` in the k-d tree, no two of which one hub can reach. */
function farApart(
  { x, y, curvature, limits }: Problem,
  kdTree: KdTree,
  candidates: Int32Array,
  most: number,
): number[] {
  const { spots, order, found } = kdTree;
  const width2 = chordOf(curvature, 2 * Math.sqrt(limits.loose.radius2)) ** 2;
  const sweeps = Array.from({ length: candidates.length > MOST_SWEPT ? 0 : SWEEPS }, (_, sweep) => {
    const [east, north] = [Math.cos, Math.sin].map((part) => part(2 * Math.PI * sweep / SWEEPS));
    return candidates.toSorted((p, q) => east * (x[order[p]] - x[order[q]]) + north * (y[order[p]] - y[order[q]]));
  });
  let best: number[] = [];
  for (const sweep of [...sweeps, candidates]) {
    const isNear = new Uint8Array(order.length);
    const chosen: number[] = [];
    for (let at = 0; at < sweep.length && chosen.length < most; at++) {
      if (isNear[sweep[at]] === 1) continue;
      chosen.push(order[sweep[at]]);
      const near = kdTree.findNear(spots, SPOT_STRIDE * sweep[at], width2);
      for (let index = 0; index < near; index++) isNear[found[index]] = 1;
    }
    if (chosen.length > best.length) best = chosen;
  }
  return best;
}
