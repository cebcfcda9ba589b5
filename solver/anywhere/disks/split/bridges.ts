import type { Point } from "../../../../model/point.ts";
import { loadOf, type Problem } from "../../../problem/problem.ts";
import type { Tree } from "../../../problem/tree.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Random } from "../../../run/random.ts";
import { cutByLoad, divided } from "../../partition/divide.ts";
import { type Clump, distance2, findClumps } from "./clumps.ts";

/** Hubs are planned to this share of their capacity, as sites do not divide exactly. */
const FULL = 0.997;
/** The anneal's trials for each bridge, and its first heat in units of the bridges' mean length². */
const TRIALS = 1500;
const HEAT = 1;
/** Each trial builds or removes up to this many bridges. */
const MOST_FLIPS = 3;

/**
 * A layout for clumps under a tight capacity. Each clump wastes part of its last hub, and the hub budget has room for
 * only so much waste, so some hubs must bridge the gaps. Which ones is a question for the whole map, which no local hop
 * answers. Returns nothing if there are no clumps, or the layout needs too many hubs.
 */
export function bridged(tree: Tree, budget: Budget, random: Random): Int32Array | undefined {
  const { problem, problem: { maxHubs, limits } } = tree;
  const clumps = findClumps(tree);
  if (clumps.length === 0) return undefined;
  const isBuilt = chooseBridges(clumps, FULL * limits.load, maxHubs, random);
  const { hubOf, hubs } = divided(problem, groupsOf(problem, clumps, isBuilt), budget);
  budget.steps += 10 * problem.size + TRIALS * clumps.length ** 2;
  return hubs <= maxHubs ? tree.inInstanceOrder(hubOf) : undefined;
}

/**
 * Each site's group: a hub on a bridge, or the rest of a clump, which fills whole hubs. From the leaves inwards, each
 * clump hands over its bridge what does not fill a hub.
 */
function groupsOf(problem: Problem, clumps: readonly Clump[], isBuilt: Uint8Array): Int32Array {
  const { x, y, demand, size, limits } = problem;
  const evenLoads = joinedLoads(clumps, isBuilt, new Float64Array(clumps.length));
  evenLoads.forEach((load, clump) => {
    evenLoads[clump] = isBuilt[clump] ? evenLoads[clumps[clump].parent] : load / Math.ceil(load / (FULL * limits.load));
  });
  const groupOf = new Int32Array(size);
  const keys = new Float64Array(size);
  const pools = clumps.map(({ sites }) => sites);
  let groups = 0;

  /** Takes the sites nearest to a point out of a clump's pool, up to a load. */
  function take(clump: number, point: Point, load: number): Int32Array {
    const pool = pools[clump];
    for (const site of pool) keys[site] = (x[site] - point.x) ** 2 + (y[site] - point.y) ** 2;
    const count = cutByLoad(pool, keys, demand, load);
    pools[clump] = pool.subarray(count);
    return pool.subarray(0, count);
  }
  function group(members: Int32Array): void {
    for (const site of members) groupOf[site] = groups;
    groups++;
  }

  for (let clump = clumps.length - 1; clump >= 0; clump--) {
    const { parent, far } = clumps[clump];
    const even = evenLoads[clump];
    const load = loadOf(problem, pools[clump]);
    const hubs = isBuilt[clump] ? Math.floor(load / even) : Math.round(load / even);
    if (isBuilt[clump]) {
      const handed = take(clump, far, hubs > 0 ? load - hubs * even : Infinity);
      const joined = new Int32Array(pools[parent].length + handed.length);
      joined.set(handed);
      joined.set(pools[parent], handed.length);
      pools[parent] = joined;
    }
    const children = clumps.filter((child, index) => child.parent === clump && isBuilt[index]);
    for (const { near } of children.slice(0, Math.max(0, hubs - 1))) group(take(clump, near, even));
    group(pools[clump]);
  }
  return groupOf;
}

/** Each clump's load, with that of all clumps that hang on it by bridges. */
function joinedLoads(clumps: readonly Clump[], isBuilt: Uint8Array, loads: Float64Array): Float64Array {
  loads.fill(0);
  for (let clump = clumps.length - 1; clump >= 0; clump--) {
    loads[clump] += clumps[clump].load;
    if (isBuilt[clump]) loads[clumps[clump].parent] += loads[clump];
  }
  return loads;
}

/** Anneals for the least Σ length² of bridges, such that Σ ⌈load / capacity⌉ of what they join is at most `maxHubs`. */
function chooseBridges(clumps: readonly Clump[], capacity: number, maxHubs: number, random: Random): Uint8Array {
  const lengths2 = clumps.map(({ near, far }) => distance2(near, far));
  const hottest = HEAT * lengths2.reduce((sum, length2) => sum + length2) / clumps.length;
  const loads = new Float64Array(clumps.length);
  function costOf(isBuilt: Uint8Array): number {
    joinedLoads(clumps, isBuilt, loads);
    let hubs = 0;
    let cost = 0;
    for (let clump = 0; clump < clumps.length; clump++) {
      if (isBuilt[clump]) cost += lengths2[clump];
      else hubs += Math.ceil(loads[clump] / capacity);
    }
    return hubs > maxHubs ? Infinity : cost;
  }

  const isBuilt = new Uint8Array(clumps.length).fill(1, 1);
  const trial = isBuilt.slice();
  const best = isBuilt.slice();
  let cost = costOf(isBuilt);
  let least = cost;
  const trials = TRIALS * clumps.length;
  for (let left = trials; left > 0; left--) {
    trial.set(isBuilt);
    for (let flips = random.below(MOST_FLIPS); flips >= 0; flips--) trial[1 + random.below(clumps.length - 1)] ^= 1;
    const trialCost = costOf(trial);
    if (!(trialCost < cost + hottest * (left / trials) ** 2 * random.exponential())) continue;
    isBuilt.set(trial);
    cost = trialCost;
    if (cost < least) best.set(trial);
    least = Math.min(least, cost);
  }
  return best;
}
