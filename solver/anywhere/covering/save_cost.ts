import type { Problem } from "../../problem/problem.ts";
import type { Post } from "../../run/post.ts";
import type { Step } from "../../run/step.ts";
import { improve } from "../disks/improve.ts";
import { repair } from "../disks/repair.ts";
import { Incumbent } from "../partition/incumbent.ts";
import type { Job } from "../partition/job.ts";

/** A fixed cost or a load cost this many times the sites' span squared leaves a double too few digits for a fine. */
const DEAREST = 1e7;

/** The counts of hubs among which a search stays, and about what one of them pays for its radius. */
export type HubCounts = Pick<Problem, "leastHubs" | "maxHubs" | "typicalArea">;

/**
 * Hands some covers to the engine for disks, which saves cost for the rest of the budget. Those with too many hubs do
 * not count. The incumbent that it returns is also the job's, unless only the job's keeps the limits.
 */
export function* saveCost(
  job: Job,
  covers: readonly Int32Array[],
  counts: HubCounts,
  post?: Post,
): Step<Incumbent> {
  const { problem, budget } = job;
  const scale = Math.min(1, DEAREST / Math.max(problem.fixedCost, problem.loadCost));
  const last = { ...problem, ...counts, fixedCost: scale * problem.fixedCost, loadCost: scale * problem.loadCost };
  const incumbent = new Incumbent(last, budget);
  const starts = covers.filter((cover) => cover.every((hub) => hub < last.maxHubs)).map((cover) =>
    incumbent.offer(cover)
  );
  yield;
  if (incumbent.isFeasible || !job.incumbent?.isFeasible) job.incumbent = incumbent;
  yield* budget.until(1, improve(incumbent, starts, { ...job, post }, repair));
  return incumbent;
}
