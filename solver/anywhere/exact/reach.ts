/** The goals that ask about reach alone, solved over all subsets of a few sites. */

import { goalOf } from "../../../model/goals/goals.ts";
import type { LayoutBound } from "../../goals/optimal.ts";
import type { Problem } from "../../problem/problem.ts";
import { fitOfShare } from "../../problem/written.ts";
import { indices } from "../../run/arrays.ts";
import { UNSERVED } from "../partition/layout.ts";
import { Subsets } from "./subsets.ts";

/** Each hub takes 3^N steps, which is about 0.01 s here. */
const MOST_SITES = 14;
const MOST_HUBS = 30;

/**
 * For each set of sites: the least largest squared radius with which some hubs serve it, and the last hub's share.
 */
interface Layer {
  readonly radii2: Float64Array;
  readonly shares: Int32Array;
}

export function isReachSolvedExactly({ size, maxHubs }: Problem): boolean {
  return size <= MOST_SITES && maxHubs <= MOST_HUBS;
}

/**
 * The best assignment, and the bound that it proves, or nothing if there is none. It takes every subset that may keep
 * the limits, so the assignment may be a hair past one.
 */
export function solveReachExactly(problem: Problem): { hubOf: Int32Array; bound: LayoutBound } | undefined {
  const { instance, size, maxHubs, leastHubs, existing, length, totalDemand } = problem;
  const { servesMost, shrinksRange } = goalOf(instance);
  const subsets = new Subsets({ ...problem, fixedCost: 0, loadCost: 0 });
  const layers: Layer[] = [{ radii2: new Float64Array(1 << size).fill(Infinity, 1), shares: new Int32Array(0) }];
  const anywhere = subsets.costsFor(existing.length);
  for (let hub = 0; hub < maxHubs; hub++) {
    layers.push(withHub(layers[hub], hub < existing.length ? subsets.costsFor(hub) : anywhere));
  }
  const sets = indices(1 << size);
  const served = Float64Array.from(sets, (set) => subsets.loadOf(set));
  const enough = sets.filter((set) => isEnough(problem, set, served[set]));
  const narrowest = ({ radii2 }: Layer): number | undefined =>
    enough.filter((set) => radii2[set] < Infinity).sort((p, q) => radii2[p] - radii2[q] || served[q] - served[p])[0];
  const heaviest = ({ radii2 }: Layer): number =>
    sets.filter((set) => radii2[set] < Infinity).sort((p, q) => served[q] - served[p] || radii2[p] - radii2[q])[0];
  const answer = (hubs: number, set: number, bound: LayoutBound): { hubOf: Int32Array; bound: LayoutBound } => ({
    hubOf: assignmentOf(layers.slice(1, hubs + 1), set, size),
    bound,
  });

  if (shrinksRange) {
    const set = narrowest(layers[maxHubs]);
    return set === undefined
      ? set
      : answer(maxHubs, set, { largestRadius: length * Math.sqrt(layers[maxHubs].radii2[set]) });
  }
  const hubs = layers.findIndex(({ radii2 }, hubs) =>
    hubs >= leastHubs && enough.some((set) => radii2[set] < Infinity)
  );
  if (hubs >= 0) {
    return answer(hubs, heaviest(layers[hubs]), { hubs, ...servesMost && { servedDemand: totalDemand } });
  }
  const set = heaviest(layers[maxHubs]);
  // Where some site is too heavy for any hub, fewer may serve all the rest.
  const fewest = layers.findIndex(({ radii2 }, hubs) => hubs >= leastHubs && radii2[set] < Infinity);
  return servesMost ? answer(fewest, set, { servedDemand: totalDemand * served[set] }) : undefined;
}

/** Whether a set, which has the share `served` of the demand, may be all that the goal asks for. */
function isEnough({ instance, size, limits }: Problem, set: number, served: number): boolean {
  const has = (site: number): boolean => (set >> site & 1) === 1;
  if (instance.serve === undefined) {
    return indices(size).every((site) => has(site) || (goalOf(instance).servesMost && instance.demand[site] === 0));
  }
  if (1 - served <= limits.sureMiss) return true;
  return 1 - served <= limits.looseMiss && fitOfShare(instance, indices(size).filter(has)) !== "past";
}

/** The layer with one hub more, which has the squared radius `own` for each subset. */
function withHub({ radii2: before }: Layer, own: Float64Array): Layer {
  const radii2 = before.slice();
  const shares = new Int32Array(before.length);
  for (let set = 1; set < before.length; set++) {
    for (let share = set; share > 0; share = (share - 1) & set) {
      if (own[share] >= radii2[set] || before[set ^ share] >= radii2[set]) continue;
      radii2[set] = Math.max(own[share], before[set ^ share]);
      shares[set] = share;
    }
  }
  return { radii2, shares };
}

function assignmentOf(layers: readonly Layer[], set: number, size: number): Int32Array {
  const hubOf = new Int32Array(size).fill(UNSERVED);
  let left = set;
  for (let hub = layers.length - 1; hub >= 0; hub--) {
    const share = layers[hub].shares[left];
    for (let site = 0; site < size; site++) if (share >> site & 1) hubOf[site] = hub;
    left ^= share;
  }
  return hubOf;
}
