import { NoLayoutError } from "../model/errors.ts";
import { checkInstance, type Instance } from "../model/instance.ts";
import { faultInPlan } from "../model/layout.ts";
import { leastCost } from "./goals/least_cost.ts";
import { checkOptions, isBetter, settingsOf, type Solution, type SolveOptions } from "./options.ts";
import { brokenLimit } from "./partition/inspect.ts";
import type { Job } from "./partition/job.ts";
import { costOf, layoutOf, type Sketch, sketchOf } from "./partition/layout.ts";
import type { Partition } from "./partition/partition.ts";
import { layoutIn, startsFrom } from "./partition/plan.ts";
import { type Problem, rescale } from "./problem/problem.ts";
import { meetsFloor } from "./proof/optimal.ts";
import { Budget } from "./run/budget.ts";
import type { Post } from "./run/post.ts";
import { Random } from "./run/random.ts";
import type { Step } from "./run/step.ts";

export type { Sketch } from "./partition/layout.ts";
export { type Finds, Post } from "./run/post.ts";

/** Seconds between reports of progress, which are also when an abort can be heard. Each idles for about 2 ms. */
const BREATH = 0.1;
/** A saving below this share of the cost may be rounding, so the start layout stays. */
const LEAST_SAVING = 1e-13;

/**
 * Finds a cheap layout. It is never worse than a feasible `options.start`, nor than the baseline if that is feasible.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { solve } from "@relay-layout/relay-layout/solver";
 *
 * const sensors = { x: [0, 1, 0, 10, 10, 11], y: [0, 0, 1, 0, 1, 0], demand: [2, 1, 1, 2, 1, 1] };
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

/**
 * `solve` for arguments that are already checked, with the time limit read as a time on `clock`, in seconds.
 * With a `post`, it trades finds with other threads. `onSketch` sees each new best layout, before `onProgress` does.
 */
export async function solveOnClock(
  instance: Instance,
  options: SolveOptions & { readonly onSketch?: (sketch: Sketch) => void },
  clock: () => number,
  post?: Post,
): Promise<Solution> {
  const { timeLimit, seed, iterations } = settingsOf(options);
  const { signal, onProgress, onSketch } = options;
  const fault = options.start === undefined ? undefined : faultInPlan(instance, options.start);
  if (fault) throw new RangeError(`Cannot use options.start: ${fault}`);

  const budget = new Budget({ seconds: timeLimit, iterations, clock, signal });
  const problem = rescale(instance);
  const start = options.start && layoutIn(problem, options.start);
  const starts = options.start ? startsFrom(problem, options.start, start, budget) : [];
  const told = new Set<string>();
  function onNotice(notice: string): void {
    if (!told.has(notice)) options.onNotice?.(notice);
    told.add(notice);
  }
  const job: Job = { problem, budget, random: new Random(seed), post, onNotice, starts };
  const steps = (await recipeFor(problem))(job);
  let sketched: Partition | undefined;
  const report = (): void => {
    if (onSketch && job.incumbent?.isFeasible && job.incumbent.best !== sketched) {
      sketched = job.incumbent.best;
      onSketch(sketchOf(sketched));
    }
    onProgress?.({ fraction: budget.usedOfAll(), ...progressOf(job) });
  };
  try {
    await breathe(steps, clock, report);
  } catch (error) {
    // The start may have a hub right at a limit, in a place that no search would find.
    if (!(error instanceof NoLayoutError) || !start || brokenLimit(problem, start)) throw error;
    return { ...start, cost: costOf(instance, start), optimal: false, recoveries: 0 };
  }

  const { best, recoveries } = job.incumbent!;
  const found = layoutOf(best);
  const cost = costOf(instance, found);
  const startCost = start && !brokenLimit(problem, start) ? costOf(instance, start) : Infinity;
  const keepsStart = start &&
    !isBetter(instance, { cost, hubs: found.hubs.length }, {
      cost: startCost * (1 - LEAST_SAVING),
      hubs: start.hubs.length,
    });
  const result = keepsStart ? { ...start, cost: startCost } : { ...found, cost };
  return { ...result, optimal: job.floor !== undefined && meetsFloor(instance, result, job.floor), recoveries };
}

/** The goals that the contest does not have are loaded late, to keep its path short. */
async function recipeFor({ instance, limits }: Problem): Promise<(job: Job) => Step> {
  if (instance.goal === "fewestHubs") return (await import("./goals/fewest_hubs.ts")).fewestHubs;
  return limits.areSet ? (await import("./goals/least_cost_in_limits.ts")).leastCostInLimits : leastCost;
}

/** The incumbent's cost in the instance's terms, as a step of the search may have terms of its own. */
function progressOf({ problem, incumbent }: Job): { cost: number; hubs: number } {
  if (!incumbent?.isFeasible) return { cost: Infinity, hubs: 0 };
  const { hubs, used } = incumbent.best;
  let cost = problem.fixedCost * (used - problem.existing.length);
  for (const { circle, load } of hubs) cost += circle.radius2 + problem.loadCost * load * load;
  return { cost: cost * problem.costUnit, hubs: used };
}

/** Runs `steps` to their end, with pauses in which it calls `report` and an abort can be heard. */
export async function breathe(steps: Step, clock: () => number, report: () => void): Promise<void> {
  for (let breathAt = 0; !steps.next().done;) {
    if (clock() < breathAt) continue;
    report();
    await nextTurn();
    breathAt = clock() + BREATH;
  }
}

/** Lets the event loop run. `setImmediate` would idle less, but Deno then looks at signals only now and then. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
