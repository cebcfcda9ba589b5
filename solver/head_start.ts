/** A greedy layout on the sites, for a search among all places that would be slow to find one as good. */

import { noneIfNoLayout } from "../model/errors.ts";
import { goalOf, isBetter, mayLeaveOut } from "../model/goals/goals.ts";
import { type Instance, totalDemandOf } from "../model/instance.ts";
import type { Plan } from "../model/layout.ts";
import type { Point } from "../model/point.ts";
import { CANDIDATE_COUNT } from "../model/rules.ts";
import { placesAmongSites } from "./anywhere/centres.ts";
import { type PartSolver, rankedBy, type Solution } from "./goals/options.ts";

/** The sites that are places themselves: at least so many, and so many for each full hub. */
const LEAST_PLACES = 4000;
const PLACES_PER_HUB = 4;
/** Each square of this share of the range has one more, so that no site is out of reach. */
const SQUARE = 0.7;

/** Few sites are solved exactly, and for too many a greedy layout takes longer than a grid. */
const FEW_SITES = 14;
const MOST_SITES = 250_000;
/** The seconds that the search takes to pass a greedy layout: in any event, and for each site. */
const WARMING = 0.04;
const COVERING_PACE = 8e-6;
/**
 * It takes this long for each where the fewest hubs must be filled, if those have no range or are more than so many.
 */
const PACKING_PACE = 3e-4;
const MANY_HUBS = 150;

/** Runs a `search` of so many seconds, from a greedy layout if it needs that. */
export async function withHeadStart(
  instance: Instance,
  seconds: number,
  solvePart: PartSolver,
  search: (start?: Plan) => Promise<Solution>,
): Promise<Solution> {
  const greedy = seconds < secondsToPass(instance) ? await greedyOnSites(instance, solvePart) : undefined;
  // A plain cover may do better on a grid, which a search that is late and has a start does not try.
  if (!greedy || instance.maxLoad !== undefined || mayLeaveOut(instance)) return await search(greedy);
  const found = await search().catch(noneIfNoLayout);
  return found && !isBetter(instance, rankedBy(greedy), rankedBy(found)) ? found : await search(greedy);
}

function secondsToPass(instance: Instance): number {
  const { x: { length: size }, maxRadius, maxLoad } = instance;
  if (size <= FEW_SITES || size > MOST_SITES) return -Infinity;
  const isPacking = maxLoad !== undefined && goalOf(instance).figure === "hubs" &&
    (maxRadius === undefined || totalDemandOf(instance) > MANY_HUBS * maxLoad);
  return WARMING + size * (isPacking ? PACKING_PACE : COVERING_PACE);
}

/** It gives nothing if that has too many hubs. */
async function greedyOnSites(instance: Instance, solvePart: PartSolver): Promise<Solution | undefined> {
  const { x, y, maxRadius = Infinity, maxLoad = Infinity } = instance;
  const wanted = Math.max(LEAST_PLACES, PLACES_PER_HUB * totalDemandOf(instance) / maxLoad || 0);
  const squares = new Map<string, Point>();
  for (let site = 0; x.length > wanted && site < x.length; site++) {
    const key = `${Math.floor(x[site] / (SQUARE * maxRadius))} ${Math.floor(y[site] / (SQUARE * maxRadius))}`;
    if (!squares.has(key)) squares.set(key, { x: x[site], y: y[site] });
  }
  const candidates = [...squares.values(), ...placesAmongSites(instance, Math.min(wanted, CANDIDATE_COUNT.most))];
  const found = candidates.length <= CANDIDATE_COUNT.most ? await solvePart({ ...instance, candidates }, 0) : undefined;
  return found && { ...found, hubs: found.hubs.map(({ x, y }) => ({ x, y })) };
}
