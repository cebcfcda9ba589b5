/** The descents for hubs that may stand anywhere. */

import { FEWEST_HUBS } from "../../model/goals/fewest_hubs.ts";
import { goalOf, mayLeaveOut, sendsToNearest } from "../../model/goals/goals.ts";
import { HUB_COUNT } from "../../model/rules.ts";
import { meetsBound } from "../goals/optimal.ts";
import { type Engine, RECIPES } from "../goals/recipes.ts";
import { impossible, notFound } from "../problem/no_layout.ts";
import type { Step } from "../run/step.ts";
import { dropHubs, dropToFit } from "./covering/drop_hubs.ts";
import { keepTimeForNearest, toNearestInReach } from "./covering/nearest.ts";
import type { CoverRecord } from "./covering/record.ts";
import { saveCost } from "./covering/save_cost.ts";
import { serveMore } from "./covering/serve_more.ts";
import { shortenRange } from "./covering/shorten_range.ts";
import { Sites } from "./covering/sites.ts";
import { evenCut, offerPlainCovers, recordFor } from "./covering/starts.ts";
import { EVERY_WAY_FAILS, isSolvedExactly, solveExactly } from "./exact/exact.ts";
import { isReachSolvedExactly, solveReachExactly } from "./exact/reach.ts";
import { leastCost } from "./least_cost.ts";
import { leastCostInLimits } from "./least_cost_in_limits.ts";
import type { Job } from "./partition/job.ts";
import { layoutOf, UNSERVED } from "./partition/layout.ts";
import { describeTooHeavy, hubsNeeded, needOf } from "./proof/impossible.ts";
import { leastRadius2, simpleBound } from "./proof/optimal.ts";

/** The share of the budget that may go to saving hubs, where the rest can save cost. */
const DROPPING = 0.85;
/** Saving cost is of no use with fewer seconds than this for each site. */
const CHEAPENING = 4e-6;
/** Where it may be possible to serve everything, this share of the budget tries that first. */
const TRYING_ALL = 0.35;
/** A share of the demand this near to the most that can be served differs from it by rounding alone. */
const ROUNDING = 1e-12;

/** Solves a few sites exactly, and more by the goal's recipe. Then it settles which hub each site goes to. */
export function* searchAnywhere(job: Job): Step {
  const { problem, problem: { instance }, budget } = job;
  const goal = goalOf(instance);
  yield;
  const sites = new Sites(problem, budget);
  yield;
  const engine = new AnywhereEngine(job, sites);
  if (sendsToNearest(instance)) {
    const tooHeavy = mayLeaveOut(instance) && describeTooHeavy(problem);
    if (tooHeavy) job.onNotice(tooHeavy);
    const record = job.incumbent = engine.record;
    if (!settlesFewSites(job, record)) yield* RECIPES[goal.name](engine);
    if (!record.isFeasible) throw notFound(problem, record.hubs);
    return yield* record.close();
  }
  if (isSolvedExactly(problem)) solveExactly(job, goal.weighsCosts ? "cost" : "hubs");
  else yield* RECIPES[goal.name](engine);
  yield;
  toNearestInReach(job, sites);
}

/**
 * Offers the record the best cover that there is, if the sites are few. Returns whether that ends the search: it may
 * not, where a hub is right at a limit.
 */
function settlesFewSites(job: Job, record: CoverRecord): boolean {
  const { problem } = job;
  if (!isReachSolvedExactly(problem)) return false;
  const exact = solveReachExactly(problem);
  if (!exact) throw impossible(problem, EVERY_WAY_FAILS);
  job.bound = exact.bound;
  record.offer(record.sites.inTreeOrder(exact.hubOf), 1);
  return record.isFeasible &&
    (problem.limits.tightenings === 0 || meetsBound(problem.instance, layoutOf(record.best), exact.bound));
}

class AnywhereEngine implements Engine {
  readonly #job: Job;
  readonly #sites: Sites;
  /** The hubs that a plain argument shows to be needed, to serve all that is asked. */
  readonly #needed: number;
  #record?: CoverRecord;
  /** Beside a record of covers that may miss any site: that of the covers which serve all that a hub can carry. */
  #whole?: CoverRecord;

  /** @throws {NoLayoutError} If more hubs are needed than may be used. */
  constructor(job: Job, sites: Sites) {
    const { problem } = job;
    this.#job = job;
    this.#sites = sites;
    this.#needed = goalOf(problem.instance).servesMost
      ? needOf(problem, sites.kdTree).hubs
      : hubsNeeded(problem, sites.kdTree);
  }

  /** The covers, ranked by the goal. */
  get record(): CoverRecord {
    return this.#record ??= recordFor(this.#job, this.#sites, goalOf(this.#job.problem.instance));
  }

  get isFull(): boolean {
    return this.#whole?.isFeasible ?? false;
  }

  *saveCost(): Step {
    if (this.#job.problem.limits.areSet) return yield* leastCostInLimits(this.#job, this.#sites, this.#needed);
    keepTimeForNearest(this.#sites);
    yield* leastCost(this.#job);
  }

  *dropHubs(): Step {
    const [job, needed] = [this.#job, this.#needed];
    const { problem, budget, random } = job;
    const record = job.incumbent = this.record;
    const covers = this.#whole ?? (yield* this.#withPlainCovers(record));
    if (sendsToNearest(problem.instance)) {
      job.bound ??= { hubs: needed };
      yield* budget.until(record.closingShare, dropHubs(covers, job.bound.hubs ?? needed, random));
      if (covers !== record) record.offer(covers.best.hubOfSite.slice());
      return;
    }
    keepTimeForNearest(this.#sites);
    const end = this.#mayBreakTie(needed, DROPPING) ? DROPPING : 1;
    yield* budget.until(end, dropHubs(record, needed, random));
    if (record.hubs > HUB_COUNT.most) yield* dropHubs(record, needed, random);
    yield* dropToFit(record, random);
    if (!record.isFeasible) throw notFound(problem, record.hubs);
  }

  *#withPlainCovers(record: CoverRecord): Step<CoverRecord> {
    yield* offerPlainCovers(record, this.#job.random);
    record.begin();
    return record;
  }

  /** Whether the search for the least cost takes so many hubs, and has time from the share `from` of the budget on. */
  #mayBreakTie(hubs: number, from: number): boolean {
    const { problem, budget } = this.#job;
    return hubs <= HUB_COUNT.most && (1 - from) * budget.seconds > CHEAPENING * problem.size;
  }

  *breakTie(): Step {
    const [job, needed, { hubs, best }] = [this.#job, this.#needed, this.record];
    if (sendsToNearest(job.problem.instance) || !this.#mayBreakTie(hubs, job.budget.used())) return;
    const area = best.hubs.reduce((sum, { circle }) => sum + circle.radius2, 0) || Number.EPSILON;
    const counts = { leastHubs: hubs, maxHubs: hubs, typicalArea: area / hubs };
    // It gets no post, as other threads may have more hubs.
    const incumbent = yield* saveCost(job, [best.hubOf, ...job.starts], counts);
    const bound = simpleBound(job.problem, incumbent, needed, needed);
    job.bound = bound && { ...bound, hubs: needed };
  }

  *serveMore(): Step {
    const { record } = this;
    const whole = this.#whole = recordFor(this.#job, this.#sites, FEWEST_HUBS);
    yield* offerPlainCovers(whole, this.#job.random);
    yield;
    if (whole.best) record.offer(whole.best.hubOfSite.slice());
    if (!record.isFeasible) record.offer(new Int32Array(this.#sites.count).fill(UNSERVED));
    whole.begin();
    yield* this.#job.budget.until(record.closingShare, this.#serveAllOrMost(record, whole));
  }

  *#serveAllOrMost(record: CoverRecord, whole: CoverRecord): Step {
    const job = this.#job;
    const { problem: { maxHubs, limits, totalDemand, instance }, budget, random } = job;
    const servable = this.#sites.demand.reduce((sum, demand) => demand <= limits.loose.load ? sum + demand : sum, 0);
    const most = Math.min(servable, maxHubs * (instance.maxLoad ?? Infinity) / totalDemand);
    if (this.#needed <= maxHubs) yield* budget.until(TRYING_ALL, dropToFit(whole, random));
    if (!whole.isFeasible) {
      if (whole.best) record.offer(whole.best.hubOfSite.slice(), 1);
      yield* serveMore(record, most * (1 - ROUNDING), random);
      whole.offer(record.best.hubOfSite.slice());
    }
    job.bound ??= { servedDemand: most * totalDemand, ...whole.isFeasible && { hubs: this.#needed } };
    if (whole.isFeasible) record.offer(whole.best.hubOfSite.slice());
  }

  *shortenRange(): Step {
    const [job, sites, { record }] = [this.#job, this.#sites, this];
    const { problem, problem: { instance, limits, maxHubs, existing, length }, budget, random } = job;
    const newHubs = maxHubs - existing.length;
    record.offer(newHubs > 0 ? evenCut(sites, newHubs) : sites.nearestOf(sites.homes), 1);
    if (limits.areSet) yield* offerPlainCovers(record, random);
    record.begin();
    yield* budget.until(record.closingShare, dropToFit(record, random));
    // One hub for all has the smallest circle, and without a choice each site has its nearest hub.
    const isOneCircle = maxHubs === 1 && newHubs === 1 && instance.serve === undefined;
    const hasChoice = !isOneCircle && (newHubs > 0 || limits.load < Infinity || instance.serve !== undefined);
    job.bound ??= { largestRadius: isOneCircle ? length * Math.sqrt(leastRadius2(problem)) : 0 };
    if (record.isFeasible && hasChoice) yield* budget.until(record.closingShare, shortenRange(record, random));
  }
}
