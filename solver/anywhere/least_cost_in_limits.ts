import { FEWEST_HUBS } from "../../model/goals/fewest_hubs.ts";
import { notFound } from "../problem/no_layout.ts";
import { Tree } from "../problem/tree.ts";
import type { Step } from "../run/step.ts";
import { dropHubs, dropToFit } from "./covering/drop_hubs.ts";
import { keepTimeForNearest } from "./covering/nearest.ts";
import { saveCost } from "./covering/save_cost.ts";
import type { Sites } from "./covering/sites.ts";
import { offerPlainCovers, recordFor } from "./covering/starts.ts";
import { AREA_SAVING } from "./disks/search/starts.ts";
import { bridged } from "./disks/split/bridges.ts";
import { ontoExisting } from "./disks/split/existing.ts";
import { split } from "./disks/split/split.ts";
import type { Job } from "./partition/job.ts";
import { Partition } from "./partition/partition.ts";
import { simpleBound } from "./proof/optimal.ts";

/** The share of the budget that may go to saving hubs, once they are within the hub budget, and before. */
const DROPPING = 0.45;
const FITTING = 0.8;
/** The same where only the hubs' price counts, so that the rest of the budget can save nothing. */
const DROPPING_FOR_PRICE = 0.95;
/**
 * Where the hubs can carry less than this many times the demand, and each has this many sites, load must shift across
 * the whole map at once. The engine for disks does that better.
 */
const CROWDED = 1.15;
const MANY_PER_HUB = 150;

/**
 * The least cost within limits, which no layout keeps with fewer hubs than are `needed`. It keeps them first, with
 * however many hubs, then saves hubs, and then cost.
 */
export function* leastCostInLimits(job: Job, sites: Sites, needed: number): Step {
  const { problem, problem: { maxHubs, fixedCost }, budget, random } = job;
  yield;
  const tree = new Tree(problem, budget);
  const free = new Partition(problem, ontoExisting(problem, split(tree, budget)), budget);
  yield;
  const isCrowded = maxHubs * problem.limits.load < CROWDED && problem.size > MANY_PER_HUB * maxHubs;
  const clumped = isCrowded && problem.existing.length === 0 && bridged(tree, budget, random);
  const record = job.incumbent = recordFor(job, sites, FEWEST_HUBS);
  record.offer(sites.inTreeOrder(clumped || free.hubOf));
  if (clumped ? !record.isFeasible : record.hubs > free.used) yield* offerPlainCovers(record, random);
  record.begin();
  keepTimeForNearest(sites);
  // Σ r² changes little with the hub count. There is no need to go below the count that would be best without limits:
  // the split's, or more, to fill gaps.
  const area = free.hubs.reduce((sum, { circle }) => sum + circle.radius2, 0) || Number.EPSILON;
  const worthwhile = Math.sqrt(AREA_SAVING * area * record.hubs / fixedCost);
  const wanted = Math.max(needed, free.used, Math.min(maxHubs, Math.ceil(worthwhile)));
  const isPriceAlone = problem.hasTokenRadii && problem.loadCost === 0 && fixedCost > 0;
  const dropping = isCrowded ? DROPPING / 2 : isPriceAlone ? DROPPING_FOR_PRICE : DROPPING;
  yield* budget.until(dropping, dropHubs(record, wanted, random));
  if (!isCrowded) yield* budget.until(FITTING, dropToFit(record, random));

  yield;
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
}
