import type { CoverRecord } from "../anywhere/covering/record.ts";
import { Sites } from "../anywhere/covering/sites.ts";
import { offerPlainCovers, recordFor } from "../anywhere/covering/starts.ts";
import { dropHubs } from "../anywhere/covering/drop_hubs.ts";
import { serveMore } from "../anywhere/covering/serve_more.ts";
import type { Job } from "../anywhere/partition/job.ts";
import { UNSERVED } from "../anywhere/partition/layout.ts";
import { needOf } from "../anywhere/proof/impossible.ts";
import type { Step } from "../run/step.ts";
import { settlesFewSites } from "./few_sites.ts";

/** Where it may be possible to serve everything, this share of the budget tries that first. */
const TRYING_ALL = 0.35;
/** A share of the demand this near to the most that can be served differs from it by rounding alone. */
const ROUNDING = 1e-12;

/** The most demand that the hubs can serve (the maximal covering location problem). If that is all, the fewest hubs. */
export function* mostDemand(job: Job): Step {
  const { problem, budget } = job;
  const sites = new Sites(problem, budget);
  const record = job.incumbent = recordFor(job, sites, "mostDemand");
  if (!settlesFewSites(job, record)) {
    const whole = recordFor(job, sites, "fewestHubs");
    offerPlainCovers(whole, job.random);
    if (whole.best) record.offer(whole.best.hubOfSite.slice());
    if (!record.isFeasible) record.offer(new Int32Array(sites.count).fill(UNSERVED));
    whole.begin();
    yield* budget.until(record.closingShare, search(job, record, whole));
  }
  yield* record.close();
}

/** `whole` is the record of the covers that serve every site which a hub can carry. */
function* search(job: Job, record: CoverRecord, whole: CoverRecord): Step {
  const { problem, problem: { maxHubs, limits, totalDemand, instance }, budget, random } = job;
  const { sites } = record;
  const needed = needOf(problem, sites.kdTree).hubs;
  const servable = sites.demand.reduce((sum, demand) => demand <= limits.loose.load ? sum + demand : sum, 0);
  const most = Math.min(servable, maxHubs * (instance.maxLoad ?? Infinity) / totalDemand);
  if (needed <= maxHubs) yield* budget.until(TRYING_ALL, dropHubs(whole, maxHubs, random));
  if (!whole.isFeasible) {
    if (whole.best) record.offer(whole.best.hubOfSite.slice(), 1);
    yield* serveMore(record, most * (1 - ROUNDING), random);
    whole.offer(record.best.hubOfSite.slice());
  }
  job.bound ??= { servedDemand: most * totalDemand, ...whole.isFeasible && { hubs: needed } };
  if (!whole.isFeasible) return;
  record.offer(whole.best.hubOfSite.slice());
  yield* dropHubs(whole, needed, random);
  record.offer(whole.best.hubOfSite.slice());
}
