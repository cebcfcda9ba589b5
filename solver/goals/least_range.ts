import { shortenRange } from "../anywhere/covering/shorten_range.ts";
import { Sites } from "../anywhere/covering/sites.ts";
import { evenCut, offerPlainCovers, recordFor } from "../anywhere/covering/starts.ts";
import { dropToFit } from "../anywhere/covering/drop_hubs.ts";
import type { Job } from "../anywhere/partition/job.ts";
import { hubsNeeded } from "../anywhere/proof/impossible.ts";
import { leastRadius2 } from "../anywhere/proof/optimal.ts";
import { notFound } from "../problem/no_layout.ts";
import type { Step } from "../run/step.ts";
import { settlesFewSites } from "./few_sites.ts";

/** The least largest radius (the p-centre problem). */
export function* leastRange(job: Job): Step {
  const { problem, problem: { instance, limits, maxHubs, existing, length }, budget, random } = job;
  const sites = new Sites(problem, budget);
  hubsNeeded(problem, sites.kdTree);
  const record = job.incumbent = recordFor(job, sites, "leastRange");
  if (!settlesFewSites(job, record)) {
    const newHubs = maxHubs - existing.length;
    record.offer(newHubs > 0 ? evenCut(sites, newHubs) : sites.nearestOf(sites.homes), 1);
    if (limits.areSet) offerPlainCovers(record, random);
    record.begin();
    yield* budget.until(record.closingShare, dropToFit(record, random));
    // One hub for all has the smallest circle, and without a choice each site has its nearest hub.
    const isOneCircle = maxHubs === 1 && newHubs === 1 && instance.serve === undefined;
    const hasChoice = !isOneCircle && (newHubs > 0 || limits.load < Infinity || instance.serve !== undefined);
    job.bound ??= { largestRadius: isOneCircle ? length * Math.sqrt(leastRadius2(problem)) : 0 };
    if (record.isFeasible && hasChoice) yield* budget.until(record.closingShare, shortenRange(record, random));
  }
  if (!record.isFeasible) throw notFound(problem, record.hubs);
  yield* record.close();
}
