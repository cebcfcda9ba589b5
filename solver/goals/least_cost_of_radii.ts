import { Sites } from "../anywhere/covering/sites.ts";
import { keepTimeForNearest, toNearestInReach } from "../anywhere/covering/nearest.ts";
import type { Job } from "../anywhere/partition/job.ts";
import type { Step } from "../run/step.ts";
import { leastCost } from "./least_cost.ts";

/** The least cost without limits, where some loads cost nothing. Sites then have a free choice of hubs. */
export function* leastCostOfRadii(job: Job): Step {
  const sites = new Sites(job.problem, job.budget);
  keepTimeForNearest(sites);
  yield* leastCost(job);
  toNearestInReach(job, sites);
}
