import type { Instance } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import type { SearchSettings } from "../model/search_settings.ts";
import { leastCost } from "./anywhere/least_cost.ts";
import type { Job } from "./anywhere/partition/job.ts";
import { layoutOf } from "./anywhere/partition/layout.ts";
import { rescale } from "./problem/problem.ts";
import { Budget } from "./run/budget.ts";
import { Random } from "./run/random.ts";
import { finish } from "./run/step.ts";

/**
 * The least cost of a contest file, with the time limit read as a time on `clock`. It leaves out all that `solve` does
 * besides, as the one file for a judge must be small.
 */
export function solveContest(
  instance: Instance,
  { timeLimit, iterations, seed }: SearchSettings,
  clock: () => number,
  onNotice: (notice: string) => void,
): Layout {
  const budget = new Budget({ seconds: timeLimit, iterations, clock });
  const job: Job = {
    problem: rescale(instance),
    budget,
    random: new Random(seed),
    onNotice,
    starts: [],
    startHubs: [],
  };
  finish(leastCost(job));
  return layoutOf(job.incumbent!.best);
}
