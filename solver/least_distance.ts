/**
 * `solve` for the least distance, where new hubs stand anywhere. The search on candidates first chooses among the
 * sites, and the hubs then move freely.
 */

import { NoLayoutError } from "../model/errors.ts";
import { newHubsAmong } from "../model/existing.ts";
import { NO_LAYOUT } from "../model/goals/goal.ts";
import { isBetter } from "../model/goals/goals.ts";
import { LEAST_RANGE } from "../model/goals/least_range.ts";
import type { Figures } from "../model/goals/names.ts";
import { hasOwnLimits, type Instance, totalWeightOf, weightsOf } from "../model/instance.ts";
import { distancesOf, type Plan, type TightLayout } from "../model/layout.ts";
import { CANDIDATE_COUNT } from "../model/rules.ts";
import { likelyPlaces, placesAmongSites } from "./anywhere/centres.ts";
import { Medians } from "./anywhere/medians/medians.ts";
import { figuresOf } from "./anywhere/partition/layout.ts";
import { atNearestHubs } from "./candidates/solve.ts";
import { meetsBound } from "./goals/optimal.ts";
import { type PartSolver, rankedBy, type Run, type Solution } from "./goals/options.ts";
import { breathe } from "./run/step.ts";

/** The sites that are places themselves: at least so many, and so many for each hub. */
const LEAST_PLACES = 4000;
const PLACES_PER_HUB = 20;
/** The shares of the budget that is left: for a first layout within the limits, and for a second try at that. */
const FITTING = 0.2;
const INSISTING = 0.9;
/** The share of a turn for the choice among places. */
const CHOOSING = 0.6;
/**
 * Free hubs cannot trade sites under a capacity, so there the two searches take turns, given so many seconds for each
 * site.
 */
const LOADED_TURNS = 3;
const TURNING = 5e-5;
/** For more sites than this, a first layout within the limits is sought among the sites, in that share. */
const MANY_SITES = 20_000;
const GREEDY = 0.6;
/** The search ends in time to measure its layout: so many seconds for each site, and under a capacity so many. */
const CLOSING = 3e-7;
const LOADED_CLOSING = 2e-6;

/** `PartSolver`, but it throws where that gives nothing. */
type StrictSolver = (...asked: Parameters<PartSolver>) => Promise<Solution>;

export async function solveLeastDistance(
  instance: Instance,
  start: Plan | undefined,
  { budget, random, clock, report, solvePart }: Run,
  solveShare: StrictSolver,
): Promise<Solution> {
  const { existing = [], maxHubs, x } = instance;
  const isLimited = [instance, ...existing].some(hasOwnLimits);
  const hasCapacity = [instance, ...existing].some(({ maxLoad }) => maxLoad !== undefined);
  const wanted = Math.min(CANDIDATE_COUNT.most - maxHubs, Math.max(LEAST_PLACES, PLACES_PER_HUB * maxHubs));
  const places = [...placesAmongSites(instance, Math.max(wanted, maxHubs)), ...isLimited ? likelyPlaces(instance) : []];
  const on = (plan?: Plan): Instance => ({
    ...instance,
    candidates: [...newHubsAmong(instance, plan?.hubs ?? []), ...places].slice(0, CANDIDATE_COUNT.most),
  });
  budget.begin(budget.lengthOf((hasCapacity ? LOADED_CLOSING : CLOSING) * x.length));

  const first = isLimited && (start || x.length > MANY_SITES)
    ? await solvePart(on(start), start ? 0 : GREEDY, start)
    : undefined;
  // What is optimal among those places is not yet so anywhere.
  let best: Solution | undefined = first && { ...first, optimal: false };
  let from = best ?? (isLimited ? await withinLimits(instance, start, solveShare) : start);
  const shown = (): Figures => best ? rankedBy(best) : NO_LAYOUT;
  for (
    let left = hasCapacity && budget.seconds > TURNING * x.length ? LOADED_TURNS : 1;
    left > 0 && !best?.optimal && !(best && budget.expired);
    left--
  ) {
    const hasChoice = maxHubs > existing.length;
    const chosen = await solveShare(on(from), hasChoice ? CHOOSING / left : 1, from, shown());
    if (!hasChoice) return { ...solutionOf(instance, chosen), optimal: chosen.optimal };
    const medians = new Medians(instance, chosen, budget, random);
    const moving = budget.until(budget.partWay((1 - CHOOSING) / (left - CHOOSING), 1), medians.search());
    await breathe(moving, clock, () => report({ ...rankedBy(chosen), meanDistance: medians.meanDistance }));
    const moved = hasCapacity ? atNearestHubs(instance, medians.layout) : medians.layout;
    const found = solutionOf(instance, medians.meanDistance < chosen.meanDistance! ? moved : chosen);
    from = best = best && !isBetter(instance, rankedBy(found), shown()) ? best : found;
  }
  return solutionOf(instance, best!);
}

/** The search for the least range knows best how to keep limits, and when that cannot be done. */
async function withinLimits(instance: Instance, start: Plan | undefined, solveShare: StrictSolver): Promise<Solution> {
  const part = { ...instance, goal: LEAST_RANGE.name };
  return await solveShare(part, FITTING, start).catch((error) => {
    if (!(error instanceof NoLayoutError) || error.proved) throw error;
    return solveShare(part, INSISTING, start);
  });
}

function solutionOf(instance: Instance, { hubs, assignment }: TightLayout): Solution {
  const layout = { hubs: hubs.map(({ x, y }) => ({ x, y })), assignment };
  const weights = weightsOf(instance);
  const sum = distancesOf(instance, layout).reduce((sum, distance, site) => sum + weights[site] * distance, 0);
  const optimal = sum === 0 && meetsBound(instance, layout, { meanDistance: 0 });
  return {
    ...figuresOf(instance, layout),
    ...layout,
    meanDistance: sum / totalWeightOf(instance),
    optimal,
    recoveries: 0,
  };
}
