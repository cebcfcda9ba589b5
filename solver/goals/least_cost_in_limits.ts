import { saveCost } from "../anywhere/covering/save_cost.ts";
import { Sites } from "../anywhere/covering/sites.ts";
import { offerPlainCovers, recordFor } from "../anywhere/covering/starts.ts";
import { dropHubs, dropToFit } from "../anywhere/covering/drop_hubs.ts";
import { keepTimeForNearest, toNearestInReach } from "../anywhere/covering/nearest.ts";
import { AREA_SAVING } from "../anywhere/disks/search/starts.ts";
import { bridged } from "../anywhere/disks/split/bridges.ts";
import { ontoExisting } from "../anywhere/disks/split/existing.ts";
import { split } from "../anywhere/disks/split/split.ts";
import { isSolvedExactly, solveExactly } from "../anywhere/exact/exact.ts";
import type { Job } from "../anywhere/partition/job.ts";
import { Partition } from "../anywhere/partition/partition.ts";
import { hubsNeeded } from "../anywhere/proof/impossible.ts";
import { simpleBound } from "../anywhere/proof/optimal.ts";
import { notFound } from "../problem/no_layout.ts";
import { Tree } from "../problem/tree.ts";
import type { Step } from "../run/step.ts";

/** The share of the budget that may go to saving hubs, once they are within the hub budget, and before. */
const DROPPING = 0.45;
const FITTING = 0.8;
/**
 * Where the hubs can carry less than this many times the demand, and each has this many sites, load must shift across
 * the whole map at once. The engine for disks does that better.
 */
const CROWDED = 1.15;
const MANY_PER_HUB = 150;

/** The least cost within limits. It keeps them first, with however many hubs, then saves hubs, and then cost. */
export function* leastCostInLimits(job: Job): Step {
  const { problem, problem: { maxHubs, fixedCost }, budget, random } = job;
  const sites = new Sites(problem, budget);
  const needed = hubsNeeded(problem, sites.kdTree);
  if (isSolvedExactly(problem)) {
    solveExactly(job, "cost");
    return toNearestInReach(job, sites);
  }

  const tree = new Tree(problem, budget);
  const free = new Partition(problem, ontoExisting(problem, split(tree, budget)), budget);
  const isCrowded = maxHubs * problem.limits.load < CROWDED && problem.size > MANY_PER_HUB * maxHubs;
  const clumped = isCrowded && problem.existing.length === 0 && bridged(tree, budget, random);
  const record = job.incumbent = recordFor(job, sites, "fewestHubs");
  record.offer(sites.inTreeOrder(clumped || free.hubOf));
  if (clumped ? !record.isFeasible : record.hubs > free.used) offerPlainCovers(record, random);
  record.begin();
  keepTimeForNearest(sites);
  // Σ r² changes little with the hub count. There is no need to go below the count that would be best without limits:
  // the split's, or more, to fill gaps.
  const area = free.hubs.reduce((sum, { circle }) => sum + circle.radius2, 0) || Number.EPSILON;
  const worthwhile = Math.sqrt(AREA_SAVING * area * record.hubs / fixedCost);
  const wanted = Math.max(needed, free.used, Math.min(maxHubs, Math.ceil(worthwhile)));
  yield* budget.until(isCrowded ? DROPPING / 2 : DROPPING, dropHubs(record, wanted, random));
  if (!isCrowded) yield* budget.until(FITTING, dropToFit(record, random));

  const hubs = Math.min(record.hubs, maxHubs);
  const counts = {
    leastHubs: record.hubs > wanted ? hubs : needed,
    maxHubs,
    typicalArea: area / Math.max(hubs, wanted),
  };
  const incumbent = yield* saveCost(
    job,
    [...record.best ? [record.best.hubOf] : [], ...job.starts, free.hubOf],
    counts,
    job.post,
  );
  if (!job.incumbent.isFeasible) throw notFound(problem, record.hubs);
  job.bound = simpleBound(problem, incumbent, needed, maxHubs);
  toNearestInReach(job, sites);
}
