/**
 * `solve` where new hubs stand anywhere, and existing ones have limits of their own. Only the search on candidates
 * knows such limits, so two searches take turns: that one decides which sites the existing hubs serve, and the usual
 * one places new hubs for the rest.
 */

import { NoLayoutError } from "../model/errors.ts";
import { newHubsAmong } from "../model/existing.ts";
import { NO_LAYOUT } from "../model/goals/goal.ts";
import { goalOf, isBetter } from "../model/goals/goals.ts";
import { MOST_DEMAND } from "../model/goals/most_demand.ts";
import type { Figures } from "../model/goals/names.ts";
import { type Instance, totalDemandOf } from "../model/instance.ts";
import type { Layout, Plan } from "../model/layout.ts";
import { count } from "../model/wording.ts";
import { centred, likelyPlaces } from "./anywhere/centres.ts";
import { figuresOf } from "./anywhere/partition/layout.ts";
import { atNearestHubs } from "./candidates/solve.ts";
import { type PartSolver, rankedBy, type Solution } from "./goals/options.ts";

/** The turns of each search, where it matters which sites the existing hubs take. */
const TURNS = 3;
/** The shares of a turn for the first choice of those sites, and for the new hubs. With one turn they have more. */
const FILLING = 0.3;
const PLACING = 0.7;
const PLACING_ONCE = 0.9;
/** The range that is aimed at, as a share of the best one. */
const SHORTER = 0.92;
/** At the end, hubs move to their centres and sites to their hubs in turn: so often at most, and so many sites in all. */
const MOST_ROUNDS = 20;
const RESTING_SITES = 50_000;
/**
 * The share that the new hubs must serve is this much less than it seems, as that is rounded. The next search checks
 * it.
 */
const ROUNDING = 1 - 1e-13;

export async function solveWithOwnLimits(
  instance: Instance,
  start: Plan | undefined,
  solvePart: PartSolver,
): Promise<Solution> {
  const { existing = [], maxHubs } = instance;
  const { weighsCosts, shrinksRange } = goalOf(instance);
  const places = likelyPlaces(instance);
  let best: Solution | undefined;
  const shown = (): Figures => best ? rankedBy(best) : NO_LAYOUT;
  async function choose(share: number, from?: Plan): Promise<void> {
    const candidates = [...newHubsAmong(instance, from?.hubs ?? []), ...places];
    const found = await solvePart({ ...instance, candidates }, share, from, shown());
    if (found && (!best || isBetter(instance, rankedBy(found), shown()))) best = found;
  }

  // Without capacities, a cover loses nothing if the existing hubs take all in their range.
  const hasCapacity = [instance, ...existing].some(({ maxLoad }) => maxLoad !== undefined);
  const isClear = !weighsCosts && !shrinksRange && !hasCapacity;
  const turns = isClear ? 1 : TURNS;
  if (start || !isClear) await choose(isClear ? 0 : FILLING / turns, start);
  let reach = Infinity;
  for (let left = turns; left > 0; left--) {
    // For the least range, the existing hubs take all within a range that closes in on the best one.
    const radius = shrinksRange && best ? best.largestRadius : Infinity;
    reach = radius > reach ? (reach + radius) / 2 : SHORTER * radius;
    // Where costs count, to fill an existing hub is no gain in itself.
    const taken = best && (left < turns || weighsCosts) && reach === Infinity
      ? best
      : (await solvePart(fillingOf(instance, reach), isClear ? 0 : FILLING / turns / 2, undefined, shown()))!;
    const from = { hubs: (best ?? taken).hubs, assignment: taken.assignment };
    const share = (isClear ? PLACING_ONCE : PLACING) / left;
    const layout = await withNewHubs(instance, from, (rest, plan) => solvePart(rest, share, plan, shown()));
    if (layout) await choose(left > 1 ? (1 - PLACING) / left : 1, layout);
  }
  if (best) return atRest(instance, best);
  const outcome = `A layout that keeps the limits was not found in the time with ${count(maxHubs, "hub")}`;
  throw new NoLayoutError(`${outcome}, though one may exist`, undefined, false);
}

function atRest(instance: Instance, best: Solution): Solution {
  let layout = centred(instance, best);
  for (let round = 1; round <= MOST_ROUNDS && round * instance.x.length <= RESTING_SITES; round++) {
    const settled = atNearestHubs(instance, layout);
    if (settled.assignment.every((hub, site) => hub === layout.assignment[site])) break;
    layout = centred(instance, settled);
  }
  return { ...figuresOf(instance, layout), ...layout, optimal: false, recoveries: 0 };
}

/** The question of how much the existing hubs alone can serve, within `reach`. */
function fillingOf(instance: Instance, reach: number): Instance {
  const existing = instance.existing!.map((hub) =>
    (hub.maxRadius ?? instance.maxRadius ?? Infinity) > reach ? { ...hub, maxRadius: reach } : hub
  );
  return { ...instance, existing, candidates: [], goal: MOST_DEMAND.name, serve: undefined };
}

/** Keeps what a layout's existing hubs serve, which it lists first, and lets `solveRest` go on from its new ones. */
async function withNewHubs(
  instance: Instance,
  { hubs, assignment }: Layout,
  solveRest: (rest: Instance, start?: Plan) => Promise<Solution | undefined>,
): Promise<Plan | undefined> {
  const homes = hubs.slice(0, instance.existing!.length);
  const kept = Int32Array.from(assignment, (hub) => hub <= homes.length ? hub : 0);
  const sites = kept.map((_, site) => site).filter((site) => kept[site] === 0);
  const rest = restOf(instance, sites);
  if (sites.length === 0 || rest.serve! <= 0) return { hubs: homes, assignment: kept };
  if (rest.maxHubs === 0) return { hubs: homes };
  const found = await solveRest(rest, hubs.length > homes.length ? { hubs: hubs.slice(homes.length) } : undefined);
  found?.assignment.forEach((hub, at) => kept[sites[at]] = hub && homes.length + hub);
  return found && { hubs: [...homes, ...found.hubs], assignment: kept };
}

/** The question that is left for the new hubs, if the existing ones serve all but some `sites`. */
function restOf(instance: Instance, sites: Int32Array): Instance {
  const { existing = [], maxHubs, serve, written = {} } = instance;
  const [x, y, demand] = (["x", "y", "demand"] as const).map((column) =>
    Float64Array.from(sites, (site) => instance[column][site])
  );
  const digits = (["x", "y", "demand"] as const).map((
    column,
  ) => [column, written[column] && Array.from(sites, (site) => written[column]![site])]);
  const missable = (100 - (serve ?? 100)) * totalDemandOf(instance);
  return {
    ...instance,
    x,
    y,
    demand,
    names: undefined,
    existing: undefined,
    maxHubs: maxHubs - existing.length,
    serve: serve && ROUNDING * (100 - missable / totalDemandOf({ demand }) || 0),
    written: { ...written, ...Object.fromEntries(digits), serve: undefined },
  };
}
