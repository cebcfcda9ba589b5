import { HUB_COUNT } from "../../model/rules.ts";
import { saveCost } from "../anywhere/covering/save_cost.ts";
import { Sites } from "../anywhere/covering/sites.ts";
import { offerPlainCovers, recordFor } from "../anywhere/covering/starts.ts";
import { dropHubs, dropToFit } from "../anywhere/covering/drop_hubs.ts";
import { keepTimeForNearest, toNearestInReach } from "../anywhere/covering/nearest.ts";
import { isSolvedExactly, solveExactly } from "../anywhere/exact/exact.ts";
import type { Job } from "../anywhere/partition/job.ts";
import { hubsNeeded } from "../anywhere/proof/impossible.ts";
import { simpleBound } from "../anywhere/proof/optimal.ts";
import { notFound } from "../problem/no_layout.ts";
import type { Step } from "../run/step.ts";
import { settlesFewSites } from "./few_sites.ts";

/** The share of the budget that may go to saving hubs, where the rest can save cost. */
const DROPPING = 0.85;
/** Saving cost is of no use with fewer seconds than this for each site. */
const CHEAPENING = 4e-6;

/** The fewest hubs that keep the limits (the set covering location problem), and only then the least cost. */
export function* fewestHubs(job: Job): Step {
  const { problem, budget, random } = job;
  const sites = new Sites(problem, budget);
  const needed = hubsNeeded(problem, sites.kdTree);
  if (problem.instance.serve !== undefined) return yield* fewestForShare(job, sites, needed);
  if (isSolvedExactly(problem)) {
    solveExactly(job, "hubs");
    return toNearestInReach(job, sites);
  }

  const record = job.incumbent = recordFor(job, sites, "fewestHubs");
  offerPlainCovers(record, random);
  record.begin();
  keepTimeForNearest(sites);
  const mayBeCheapened = needed <= HUB_COUNT.most && (1 - DROPPING) * budget.seconds > CHEAPENING * problem.size;
  yield* budget.until(mayBeCheapened ? DROPPING : 1, dropHubs(record, needed, random));
  if (record.hubs > HUB_COUNT.most) yield* dropHubs(record, needed, random);
  yield* dropToFit(record, random);
  if (!record.isFeasible) throw notFound(problem, record.hubs);

  const { hubs } = record;
  if (hubs <= HUB_COUNT.most && (1 - budget.used()) * budget.seconds > CHEAPENING * problem.size) {
    // Other threads may have more hubs, so their finds are of no use.
    const area = record.best.hubs.reduce((sum, { circle }) => sum + circle.radius2, 0) || Number.EPSILON;
    const counts = { leastHubs: hubs, maxHubs: hubs, typicalArea: area / hubs };
    const incumbent = yield* saveCost(job, [record.best.hubOf, ...job.starts], counts);
    const bound = simpleBound(problem, incumbent, needed, needed);
    job.bound = bound && { ...bound, hubs: needed };
  }
  toNearestInReach(job, sites);
}

/** The fewest hubs that serve a share of the demand. */
function* fewestForShare(job: Job, sites: Sites, needed: number): Step {
  const { problem, budget, random } = job;
  const record = job.incumbent = recordFor(job, sites, "fewestHubs");
  job.bound = { hubs: needed };
  if (!settlesFewSites(job, record)) {
    offerPlainCovers(record, random);
    record.begin();
    yield* budget.until(record.closingShare, dropHubs(record, job.bound.hubs ?? needed, random));
  }
  if (!record.isFeasible) throw notFound(problem, record.hubs);
  yield* record.close();
}
