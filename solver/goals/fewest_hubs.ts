import { cheapen } from "../covering/cheapen.ts";
import { beginThinning } from "../covering/thinning.ts";
import { isSolvedExactly, solveExactly } from "../exact/exact.ts";
import type { Job } from "../partition/job.ts";
import { Tree } from "../problem/tree.ts";
import { hubsNeeded } from "../proof/impossible.ts";
import { plainFloor } from "../proof/optimal.ts";
import type { Step } from "../run/step.ts";

/** The share of the budget that may go to saving hubs. */
const THINNING = 0.8;

/** The fewest hubs that keep the limits (the set covering location problem), and only then the least cost. */
export function* fewestHubs(job: Job): Step {
  const { problem, budget } = job;
  const tree = new Tree(problem, budget);
  const needed = hubsNeeded(problem, tree);
  if (isSolvedExactly(problem)) return solveExactly(job, "hubs");

  const thinning = beginThinning(job, tree);
  yield;
  yield* thinning.run(needed, needed, THINNING);

  const hubs = Math.min(thinning.best.hubs, problem.maxHubs);
  // Other threads may have more hubs, so their finds are of no use.
  yield* cheapen(job, tree, thinning, { leastHubs: hubs, maxHubs: hubs, likelyHubs: hubs });
  const floor = plainFloor(job, needed, needed);
  job.floor = floor && { ...floor, hubs: needed };
}
