import { checkToSolve } from "../model/check_instance.ts";
import { noneIfNoLayout } from "../model/errors.ts";
import { NO_LAYOUT } from "../model/goals/goal.ts";
import { goalOf, isPlain } from "../model/goals/goals.ts";
import type { Figures } from "../model/goals/names.ts";
import { hasOwnLimits, type Instance } from "../model/instance.ts";
import { faultInPlan, type Plan } from "../model/layout.ts";
import { HUB_COUNT } from "../model/rules.ts";
import { searchSettingsOf } from "../model/search_settings.ts";
import type { Sketch } from "./anywhere/partition/layout.ts";
import { solveAnywhere } from "./anywhere/solve.ts";
import { checkOptions, type PartSolver, type Solution, type SolveOptions } from "./goals/options.ts";
import { solveInRounds } from "./patience.ts";
import { Budget } from "./run/budget.ts";
import type { Post } from "./run/post.ts";
import { Random } from "./run/random.ts";

export type { Sketch } from "./anywhere/partition/layout.ts";
export { SECONDS_PER_ITERATION } from "./run/budget.ts";
export { type Finds, Post } from "./run/post.ts";

/**
 * Finds a good layout for the instance's goal. It is never worse than a feasible `options.start`, and for the least
 * cost than the baseline, if that is feasible.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { solve } from "@relay-layout/relay-layout/solver";
 *
 * const sites = { x: [0, 1, 0, 10, 10, 11], y: [0, 0, 1, 0, 1, 0], demand: [2, 1, 1, 2, 1, 1] };
 * const solution = await solve({ ...sites, maxHubs: 2, fixedCost: 10, radiusCost: 1, loadCost: 0.5 });
 * assert.equal(solution.cost, 37);
 * assert.deepEqual(solution.hubs, [{ x: 0.5, y: 0.5 }, { x: 10.5, y: 0.5 }]);
 * ```
 *
 * @throws {TypeError | RangeError} If an argument is not of its kind, or is out of range.
 * @throws {NoLayoutError} If it has no layout that keeps the limits.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Solution> {
  const begin = performance.now();
  checkToSolve(instance);
  checkOptions(options, "start");
  const endsEarly = options.timeLimit === undefined && !isPlain(instance);
  return await solveOnClock(instance, { ...options, endsEarly }, () => (performance.now() - begin) / 1000);
}

/** What only our own front ends can ask for. */
export interface InnerOptions extends SolveOptions {
  /** Sees each new best layout, before `onProgress` does. */
  readonly onSketch?: (sketch: Sketch) => void;
  /** The seconds that the caller needs afterwards for each hub past `HUB_COUNT`. It cannot know their count before. */
  readonly timePerFurtherHub?: number;
  /** Whether to end before the time limit, once the search has long stopped gaining. */
  readonly endsEarly?: boolean;
  /** Whether `start` is what a search like this one has just found, so that first layouts would gain nothing. */
  readonly isResumed?: boolean;
  /** Whether another search has asked for this one, and has its own way to a first layout. */
  readonly isPart?: boolean;
  /** Hears the budget of this search and of each of its parts, to tell later how much work they did. */
  readonly onBudget?: (budget: Budget) => void;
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
  const { timeLimit, seed, iterations } = searchSettingsOf(options);
  const { signal, onProgress, timePerFurtherHub = 0 } = options;
  const fault = options.start === undefined ? undefined : faultInPlan(instance, options.start);
  if (fault) throw new RangeError(`Cannot use options.start: ${fault}`);

  if (options.endsEarly && iterations === undefined) {
    return await solveInRounds(
      instance,
      { ...options, timeLimit, seed },
      clock,
      (own) => solveOnClock(instance, { ...options, ...own, endsEarly: false }, clock),
    );
  }

  let owed = 0;
  const budget = new Budget({ seconds: timeLimit, iterations, clock: () => clock() + owed, signal });
  options.onBudget?.(budget);
  const random = new Random(seed);
  let fraction = 0;
  function tell(figures: Figures): void {
    owed = timePerFurtherHub * Math.max(0, figures.hubs - HUB_COUNT.most);
    fraction = Math.max(fraction, budget.usedOfAll());
    onProgress?.({ fraction, ...figures });
  }
  async function solveShare(part: Instance, share: number, start?: Plan, shown = NO_LAYOUT): Promise<Solution> {
    const work = iterations && Math.floor(share * (1 - budget.usedOfAll()) * iterations);
    const limits = { timeLimit: clock() + share * (timeLimit - clock()), iterations: work, timePerFurtherHub };
    // Figures to show are those of a layout that a search has found.
    return await solveOnClock(part, {
      ...limits,
      seed,
      signal,
      start,
      isPart: true,
      onBudget: options.onBudget,
      isResumed: shown !== NO_LAYOUT,
      onProgress: () => tell(shown),
    }, clock)
      .finally(() => budget.spend(work));
  }
  const solvePart: PartSolver = (...asked) => solveShare(...asked).catch(noneIfNoLayout);
  const run = { budget, random, clock, report: tell, solvePart, isResumed: options.isResumed ?? false };
  // What the contest does not have is loaded late, to keep its path short.
  if (instance.candidates) {
    return await (await import("./candidates/solve.ts")).solveOnCandidates(instance, options, run);
  }
  if (goalOf(instance).sumsLengths) {
    return await (await import("./least_distance.ts")).solveLeastDistance(instance, options.start, run, solveShare);
  }
  if (instance.existing?.some(hasOwnLimits)) {
    return await (await import("./own_limits.ts")).solveWithOwnLimits(instance, options.start, solvePart);
  }
  const search = (start?: Plan): Promise<Solution> => solveAnywhere(instance, { ...options, start }, run, post);
  const isLimited = instance.maxRadius !== undefined || instance.maxLoad !== undefined;
  if (options.start || options.isPart || !isLimited) return await search(options.start);
  const seconds = iterations === undefined ? timeLimit - clock() : budget.seconds;
  return await (await import("./head_start.ts")).withHeadStart(instance, seconds, solvePart, search);
}
