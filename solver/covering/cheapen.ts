import { improve } from "../disks/improve.ts";
import { Incumbent } from "../partition/incumbent.ts";
import type { Job } from "../partition/job.ts";
import { notFound } from "../problem/no_layout.ts";
import type { Problem } from "../problem/problem.ts";
import type { Tree } from "../problem/tree.ts";
import type { Post } from "../run/post.ts";
import type { Step } from "../run/step.ts";
import type { Thinning } from "./thinning.ts";

/** A fixed cost or a load cost this many times the sensors' span squared leaves a double too few digits for a fine. */
const DEAREST = 1e7;

/** The counts of hubs among which a search stays, and the one at which it is likely to end. */
export interface HubCounts extends Pick<Problem, "leastHubs" | "maxHubs"> {
  readonly likelyHubs: number;
}

/**
 * Hands a thinned layout to the engine for disks, which saves cost for the rest of the budget.
 *
 * @throws {NoLayoutError} If neither has a layout within the limits and the hub budget.
 */
export function* cheapen(job: Job, tree: Tree, thinning: Thinning, counts: HubCounts, post?: Post): Step {
  const { problem, budget } = job;
  const { leastHubs, maxHubs, likelyHubs } = counts;
  const scale = Math.min(1, DEAREST / Math.max(problem.fixedCost, problem.loadCost));
  const last: Problem = {
    ...problem,
    leastHubs,
    maxHubs,
    fixedCost: scale * problem.fixedCost,
    loadCost: scale * problem.loadCost,
    typicalArea: thinning.area / likelyHubs,
  };
  tree.turnTo(last);
  const incumbent = job.incumbent = new Incumbent(last, budget);
  const nearMiss = thinning.best.hubs > problem.maxHubs ? thinning.latest : undefined;
  const starts = [thinning.best.hubOf, ...job.starts, (nearMiss ?? thinning.first).hubOf]
    .filter((start) => start.every((hub) => hub < maxHubs))
    .map((start) => incumbent.offer(start));
  yield* budget.until(1, improve(incumbent, tree, starts, { ...job, post }));
  if (incumbent.isFeasible) return;
  thinning.offer(incumbent.lead.hubOf);
  if (!job.incumbent.isFeasible) throw notFound(problem, thinning.best.hubs);
}
