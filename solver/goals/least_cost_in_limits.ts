import { cheapen } from "../covering/cheapen.ts";
import { beginThinning } from "../covering/thinning.ts";
import { AREA_SAVING } from "../disks/search/starts.ts";
import { isSolvedExactly, solveExactly } from "../exact/exact.ts";
import type { Job } from "../partition/job.ts";
import { Tree } from "../problem/tree.ts";
import { hubsNeeded } from "../proof/impossible.ts";
import { plainFloor } from "../proof/optimal.ts";
import type { Step } from "../run/step.ts";

/** The share of the budget that may go to saving hubs, once they are within the hub budget. */
const THINNING = 0.45;

/** The least cost within limits. It keeps them first, with however many hubs, then saves hubs, and then cost. */
export function* leastCostInLimits(job: Job): Step {
  const { problem, problem: { maxHubs, fixedCost }, budget } = job;
  const tree = new Tree(problem, budget);
  const needed = hubsNeeded(problem, tree);
  if (isSolvedExactly(problem)) return solveExactly(job, "cost");

  const thinning = beginThinning(job, tree);
  yield;
  // There is no need to go below the count that would be best without limits: the split's, or more, to fill gaps.
  const worthwhile = Math.sqrt(AREA_SAVING * thinning.area * thinning.best.hubs / fixedCost);
  const wanted = Math.max(needed, thinning.first.used, Math.min(maxHubs, Math.ceil(worthwhile)));
  yield* thinning.run(needed, wanted, THINNING);

  const hubs = Math.min(thinning.best.hubs, maxHubs);
  const leastHubs = thinning.best.hubs > wanted ? hubs : needed;
  yield* cheapen(job, tree, thinning, { leastHubs, maxHubs, likelyHubs: Math.max(hubs, wanted) }, job.post);
  job.floor = plainFloor(job, needed, maxHubs);
}
