/** `solve` for hubs that may stand anywhere. */

import { NoLayoutError } from "../../model/errors.ts";
import { NO_LAYOUT } from "../../model/goals/goal.ts";
import { goalOf, isBetter, sendsToNearest } from "../../model/goals/goals.ts";
import type { Figures } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import type { TightLayout } from "../../model/layout.ts";
import { meetsBound } from "../goals/optimal.ts";
import { onceEach, type Run, type Solution, type SolveOptions } from "../goals/options.ts";
import { hasFreeLoads, type Problem, rescale } from "../problem/problem.ts";
import type { Post } from "../run/post.ts";
import { breathe } from "../run/step.ts";
import { leastCost } from "./least_cost.ts";
import { brokenLimit } from "./partition/inspect.ts";
import type { Job } from "./partition/job.ts";
import { figuresOf, type Fitted, layoutOf, roughFiguresOf, type Sketch, sketchOf } from "./partition/layout.ts";
import { layoutIn, startsFrom } from "./partition/plan.ts";

/** A saving below this share of the cost may be rounding, so the start layout stays. */
const LEAST_SAVING = 1e-13;

export async function solveAnywhere(
  instance: Instance,
  options: SolveOptions & { readonly onSketch?: (sketch: Sketch) => void },
  run: Run,
  post?: Post,
): Promise<Solution> {
  const [{ onSketch }, { budget, random, clock }] = [options, run];
  const problem = rescale(instance);
  const start = options.start && layoutIn(problem, options.start);
  const starts = options.start ? startsFrom(problem, options.start, start, budget) : { starts: [], startHubs: [] };
  const job: Job = { problem, budget, random, post, onNotice: onceEach(options.onNotice), ...starts };
  const steps = isContest(problem) ? leastCost(job) : (await import("./engine.ts")).searchAnywhere(job);
  let sketched: Fitted | undefined;
  const report = (): void => {
    if (onSketch && job.incumbent?.isFeasible && job.incumbent.best !== sketched) {
      sketched = job.incumbent.best;
      onSketch(sketchOf(sketched));
    }
    run.report(job.incumbent?.isFeasible ? roughFiguresOf(problem, job.incumbent.best) : NO_LAYOUT);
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
  const margin = sendsToNearest(instance) ? Number.MAX_VALUE : (1 - LEAST_SAVING) * (given?.cost ?? 0);
  const result = given && !isBetter(instance, found, { ...given, cost: margin }) ? given : found;
  return solutionOf(result, job.bound !== undefined && meetsBound(instance, result.layout, job.bound), recoveries);
}

function solutionOf(outcome: Figures & { layout: TightLayout }, optimal: boolean, recoveries: number): Solution {
  const { layout, cost, servedDemand, largestRadius } = outcome;
  return { ...layout, cost, servedDemand, largestRadius, optimal, recoveries };
}

/** Such a problem needs none of the covering searches, so they are not loaded. */
function isContest(problem: Problem): boolean {
  return goalOf(problem.instance).weighsCosts === true && !problem.limits.areSet && !hasFreeLoads(problem);
}
