import { checkInstance } from "../model/check_instance.ts";
import { NoLayoutError, noneIfNoLayout } from "../model/errors.ts";
import { type Figures, isBetter, NO_LAYOUT } from "../model/figures.ts";
import { hasOwnLimits, type Instance, isAboutReach } from "../model/instance.ts";
import { faultInPlan, type Plan, type TightLayout } from "../model/layout.ts";
import { HUB_COUNT } from "../model/rules.ts";
import { brokenLimit } from "./anywhere/partition/inspect.ts";
import type { Job } from "./anywhere/partition/job.ts";
import {
  figuresOf,
  type Fitted,
  layoutOf,
  roughFiguresOf,
  type Sketch,
  sketchOf,
} from "./anywhere/partition/layout.ts";
import { layoutIn, startsFrom } from "./anywhere/partition/plan.ts";
import { meetsBound } from "./anywhere/proof/optimal.ts";
import { leastCost } from "./goals/least_cost.ts";
import { checkOptions, onceEach, settingsOf, type Solution, type SolveOptions } from "./options.ts";
import { hasFreeLoads, type Problem, rescale } from "./problem/problem.ts";
import { Budget } from "./run/budget.ts";
import type { Post } from "./run/post.ts";
import { Random } from "./run/random.ts";
import { breathe, type Step } from "./run/step.ts";

export type { Sketch } from "./anywhere/partition/layout.ts";
export { type Finds, Post } from "./run/post.ts";

/** A saving below this share of the cost may be rounding, so the start layout stays. */
const LEAST_SAVING = 1e-13;

/**
 * Finds a good layout for the instance's goal. It is never worse than a feasible `options.start`, and for the least
 * cost than the baseline, if that is feasible.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { solve } from "@relay-layout/relay-layout/solver";
 *
 * const sites = { x: [0, 1, 0, 10, 10, 11], y: [0, 0, 1, 0, 1, 0], demand: [2, 1, 1, 2, 1, 1] };
 * const solution = await solve({ ...sensors, maxHubs: 2, fixedCost: 10, radiusCost: 1, loadCost: 0.5 });
 * assert.equal(solution.cost, 37);
 * assert.deepEqual(solution.hubs, [{ x: 0.5, y: 0.5 }, { x: 10.5, y: 0.5 }]);
 * ```
 *
 * @throws {TypeError | RangeError} If an argument is not of its kind, or is out of range.
 * @throws {NoLayoutError} If it has no layout that keeps the limits.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Solution> {
  const begin = performance.now();
  checkInstance(instance);
  checkOptions(options);
  return await solveOnClock(instance, options, () => (performance.now() - begin) / 1000);
}

/** What only our own front ends can ask for. */
export interface InnerOptions extends SolveOptions {
  /** Sees each new best layout, before `onProgress` does. */
  readonly onSketch?: (sketch: Sketch) => void;
  /** The seconds that the caller needs afterwards for each hub past `HUB_COUNT`. It cannot know their count before. */
  readonly timePerFurtherHub?: number;
}

/**
 * `solve` for arguments that are already checked, with the time limit read as a time on `clock`, in seconds.
 * With a `post`, it trades finds with other threads.
 */
export async function solveOnClock(
  instance: Instance,
  options: InnerOptions,
  clock: () => number,
  post?: Post,
): Promise<Solution> {
  const { timeLimit, seed, iterations } = settingsOf(options);
  const { signal, onProgress, onSketch, timePerFurtherHub = 0 } = options;
  const fault = options.start === undefined ? undefined : faultInPlan(instance, options.start);
  if (fault) throw new RangeError(`Cannot use options.start: ${fault}`);

  let owed = 0;
  const budget = new Budget({ seconds: timeLimit, iterations, clock: () => clock() + owed, signal });
  const random = new Random(seed);
  let fraction = 0;
  function tell(figures: Figures): void {
    owed = timePerFurtherHub * Math.max(0, figures.hubs - HUB_COUNT.most);
    fraction = Math.max(fraction, budget.usedOfAll());
    onProgress?.({ fraction, ...figures });
  }
  async function solvePart(
    part: Instance,
    share: number,
    start?: Plan,
    shown = NO_LAYOUT,
  ): Promise<Solution | undefined> {
    const work = iterations && Math.floor(share * (1 - budget.usedOfAll()) * iterations);
    const limits = { timeLimit: clock() + share * (timeLimit - clock()), iterations: work, timePerFurtherHub };
    return await solveOnClock(part, { ...limits, seed, signal, start, onProgress: () => tell(shown) }, clock)
      .catch(noneIfNoLayout)
      .finally(() => budget.spend(work));
  }
  if (instance.candidates) {
    const { solveOnCandidates } = await import("./on_candidates.ts");
    return await solveOnCandidates(instance, options, { budget, random, clock, report: tell, solvePart });
  }
  if (instance.existing?.some(hasOwnLimits)) {
    return await (await import("./own_limits.ts")).solveWithOwnLimits(instance, options.start, solvePart);
  }
  const problem = rescale(instance);
  const start = options.start && layoutIn(problem, options.start);
  const starts = options.start ? startsFrom(problem, options.start, start, budget) : { starts: [], startHubs: [] };
  const job: Job = { problem, budget, random, post, onNotice: onceEach(options.onNotice), ...starts };
  const steps = (await recipeFor(problem))(job);
  let sketched: Fitted | undefined;
  const report = (): void => {
    if (onSketch && job.incumbent?.isFeasible && job.incumbent.best !== sketched) {
      sketched = job.incumbent.best;
      onSketch(sketchOf(sketched));
    }
    tell(progressOf(job));
  };
  const given = start && !brokenLimit(problem, start) ? { layout: start, ...figuresOf(instance, start) } : undefined;
  try {
    await breathe(steps, clock, report);
  } catch (error) {
    // The start may have a hub right at a limit, in a place that no search would find.
    if (!(error instanceof NoLayoutError) || !given) throw error;
    return solutionOf(given, false, 0);
  }

  const { best, recoveries = 0 } = job.incumbent!;
  const layout = layoutOf(best);
  const found = { layout, ...figuresOf(instance, layout) };
  // Where costs only break ties, a tie goes to the layout whose sites are at their nearest hubs.
  const margin = isAboutReach(instance) ? Number.MAX_VALUE : (1 - LEAST_SAVING) * (given?.cost ?? 0);
  const result = given && !isBetter(instance, found, { ...given, cost: margin }) ? given : found;
  return solutionOf(result, job.bound !== undefined && meetsBound(instance, result.layout, job.bound), recoveries);
}

function solutionOf(outcome: Figures & { layout: TightLayout }, optimal: boolean, recoveries: number): Solution {
  const { layout, cost, servedDemand, largestRadius } = outcome;
  return { ...layout, cost, servedDemand, largestRadius, optimal, recoveries };
}

/** What the contest does not have is loaded late, to keep its path short. */
async function recipeFor(problem: Problem): Promise<(job: Job) => Step> {
  const { instance, limits } = problem;
  if (instance.goal === "fewestHubs") return (await import("./goals/fewest_hubs.ts")).fewestHubs;
  if (instance.goal === "mostDemand") return (await import("./goals/most_demand.ts")).mostDemand;
  if (instance.goal === "leastRange") return (await import("./goals/least_range.ts")).leastRange;
  if (limits.areSet) return (await import("./goals/least_cost_in_limits.ts")).leastCostInLimits;
  if (!hasFreeLoads(problem)) return leastCost;
  return (await import("./goals/least_cost_of_radii.ts")).leastCostOfRadii;
}

function progressOf({ problem, incumbent }: Job): Figures {
  return incumbent?.isFeasible ? roughFiguresOf(problem, incumbent.best) : NO_LAYOUT;
}
