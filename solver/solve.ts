import { checkInstance, type Instance } from "../model/instance.ts";
import { infeasibility } from "../model/layout.ts";
import { Budget } from "./common/budget.ts";
import { Incumbent } from "./common/partition/incumbent.ts";
import { assignmentOf, costOf, layoutOf, withoutEmptyHubs } from "./common/partition/layout.ts";
import type { Post } from "./common/post.ts";
import { rescale } from "./common/problem.ts";
import { Random } from "./common/random.ts";
import type { Step } from "./common/step.ts";
import { checkOptions, settingsOf, type Solution, type SolveOptions } from "./options.ts";
import { pipeline } from "./pipeline.ts";

/** Seconds between reports of progress, which are also when an abort can be heard. Each idles for about 2 ms. */
const BREATH = 0.1;
/** A saving below this share of the cost may be rounding, so the start layout stays. */
const LEAST_SAVING = 1e-13;

/**
 * Finds a cheap layout. It is never dearer than the baseline or than `options.start`.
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
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Solution> {
  const begin = performance.now();
  checkInstance(instance);
  checkOptions(options);
  return await solveOnClock(instance, options, () => (performance.now() - begin) / 1000);
}

/**
 * `solve` for arguments that are already checked, with the time limit read as a time on `clock`, in seconds.
 * With a `post`, it trades finds with other threads.
 */
export async function solveOnClock(
  instance: Instance,
  options: SolveOptions,
  clock: () => number,
  post?: Post,
): Promise<Solution> {
  const { timeLimit, seed, iterations } = settingsOf(options);
  const { signal, onProgress } = options;
  const fault = options.start === undefined ? undefined : infeasibility(instance, options.start);
  if (fault) throw new RangeError(`Cannot use options.start: ${fault}`);
  const start = options.start && withoutEmptyHubs(options.start);

  const budget = new Budget({ seconds: timeLimit, iterations, clock, signal });
  const problem = rescale(instance);
  const incumbent = new Incumbent(problem, budget);
  const steps = pipeline(incumbent, budget, new Random(seed), start && assignmentOf(start), post);
  await breathe(steps, clock, () => onProgress?.({ fraction: budget.used(), cost: incumbent.cost * problem.costUnit }));

  const found = layoutOf(incumbent.best);
  const cost = costOf(instance, found);
  const startCost = start ? costOf(instance, start) : Infinity;
  const best = start && startCost * (1 - LEAST_SAVING) <= cost ? { ...start, cost: startCost } : { ...found, cost };
  return { ...best, optimal: incumbent.optimal, recoveries: incumbent.recoveries };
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
