import type { CoverRecord } from "../anywhere/covering/record.ts";
import { EVERY_WAY_FAILS } from "../anywhere/exact/exact.ts";
import { isReachSolvedExactly, solveReachExactly } from "../anywhere/exact/reach.ts";
import type { Job } from "../anywhere/partition/job.ts";
import { layoutOf } from "../anywhere/partition/layout.ts";
import { meetsBound } from "../anywhere/proof/optimal.ts";
import { impossible } from "../problem/no_layout.ts";

/**
 * If the sites are few, offers the record the best cover that there is. Returns whether that ends the search: it may
 * not, where a hub is right at a limit.
 *
 * @throws {NoLayoutError} If there is none.
 */
export function settlesFewSites(job: Job, record: CoverRecord): boolean {
  const { problem } = job;
  if (!isReachSolvedExactly(problem)) return false;
  const exact = solveReachExactly(problem);
  if (!exact) throw impossible(problem, EVERY_WAY_FAILS);
  job.bound = exact.bound;
  record.offer(record.sites.inTreeOrder(exact.hubOf), 1);
  return record.isFeasible &&
    (problem.limits.tightenings === 0 || meetsBound(problem.instance, layoutOf(record.best), exact.bound));
}
