import { HUB_COUNT } from "../../model/rules.ts";
import { improve } from "../disks/improve.ts";
import { ontoExisting } from "../disks/split/existing.ts";
import { split } from "../disks/split/split.ts";
import { deal } from "../partition/deal.ts";
import { divided, type Division, packed } from "../partition/divide.ts";
import { Incumbent } from "../partition/incumbent.ts";
import { CLOSING_FITS, type Job } from "../partition/job.ts";
import { Partition } from "../partition/partition.ts";
import type { Problem } from "../problem/problem.ts";
import type { Tree } from "../problem/tree.ts";
import type { Step } from "../run/step.ts";
import { ReachSearch, suitsReachSearch } from "./reach.ts";

/** The share of the budget that the first attempt takes, and how much longer one is after a near miss. */
const FIRST_ATTEMPT = 0.1;
const LENGTHENING = 1.5;
/** Above this many sensors a short attempt is rough, and one search with all of the time does better. */
const MOST_ATTEMPTED = 2500;
/** The shares of the time after which the search by reach shows its layout. It leaves the rest to attempts. */
const REACH_STAGES = [0.1, 0.25, 0.5, 0.85];
/** From more hubs than this, it could not get down to any hub budget. */
const MOST_REACHED = 3 * HUB_COUNT.most;
/** Where the hubs must be this full in the mean, attempts do better than it does. */
const CROWDED = 0.87;
/** It then gets up to half of the time, while it is within this factor of the hub budget. */
const PROMISING = 1.06;
/** Elsewhere it gives way only if it is this far from the hub budget. */
const HOPELESS = 1.2;
/** Up to this many times a crowded count, one attempt is tried, with this share of the time left. */
const LOADED = 2;
const TRIAL_SHARE = 0.17;
/** A layout whose hubs fill this share of the limits, in the mean, could do with that share to this power of them. */
const CAUTION = 0.6;

/** Starts from the split, and sets the budget going. */
export function beginThinning(job: Job, tree: Tree): Thinning {
  const { problem, budget } = job;
  const hubOf = ontoExisting(problem, split(tree, budget));
  const beforeFit = budget.now();
  const first = new Partition(problem, hubOf, budget);
  const fit = budget.now() - beforeFit;
  const thinning = new Thinning(job, tree, first);
  budget.begin(CLOSING_FITS * fit);
  return thinning;
}

/** Holds the layout with the fewest hubs that keeps the limits, even if they are too many, and looks for fewer. */
export class Thinning {
  best!: Division;
  /** The split, which knows nothing of the limits. */
  readonly first: Partition;
  /** Σ r² of the first layout, which changes little with the hub count. */
  readonly area: number;
  /** What the last attempt came to. */
  latest: Partition | undefined;
  readonly #job: Job;
  readonly #tree: Tree;
  /** Each of the two limits can be tightened once. */
  #retries = 2;

  constructor(job: Job, tree: Tree, first: Partition) {
    const { problem, starts } = job;
    this.#job = job;
    this.#tree = tree;
    this.first = first;
    this.area = first.hubs.reduce((sum, { circle }) => sum + circle.radius2, 0) || Number.EPSILON;
    const standing = problem.existing.map((hub) => ({ ...hub, radius: 0 }));
    const nearest = standing.length > 0 ? [deal(problem, standing, job.budget)] : [];
    for (const hubOf of [...starts, ...nearest, first.hubOf]) this.offer(hubOf);
  }

  /** The problem with `hubs` hubs, and no cost but the radii. */
  #bare(hubs: number): Problem {
    return {
      ...this.#job.problem,
      leastHubs: hubs,
      maxHubs: hubs,
      fixedCost: 0,
      loadCost: 0,
      typicalArea: this.area / hubs,
    };
  }

  /** Makes an assignment keep the limits, and takes it if it then has the fewest hubs yet. */
  offer(hubOf: Int32Array): void {
    const { problem, budget } = this.#job;
    let division = divided(problem, hubOf, budget);
    if (this.best && division.hubs >= this.best.hubs) return;
    if (division.hubs <= problem.maxHubs) {
      const incumbent = new Incumbent({ ...problem, maxHubs: division.hubs }, budget);
      const partition = incumbent.offer(division.hubOf);
      if (incumbent.isFeasible) this.#job.incumbent = incumbent;
      // Otherwise a hub that was right at a limit has broken it, and the limit is now tighter.
      else if (partition.excess() > 0 && this.#retries-- > 0) return this.offer(hubOf);
      else division = { ...division, hubs: problem.size + problem.existing.length };
    }
    this.best = division;
  }

  /**
   * Saves hubs until there are `wanted`, or the share `end` of the budget is used. While there are too many, it takes
   * all of the budget. No layout has fewer than `least`.
   */
  *run(least: number, wanted: number, end: number): Step {
    const { problem, problem: { limits, maxHubs }, budget } = this.#job;
    const isFewest = problem.instance.goal === "fewestHubs";
    const endNow = (): number => this.best.hubs > maxHubs ? 1 : end;
    const isOver = (): boolean => this.best.hubs <= wanted || budget.used() >= endNow();
    if (!isOver() && limits.radius2 === Infinity && (isFewest || this.best.hubs > maxHubs)) {
      const hubOf = packed(problem, maxHubs);
      if (hubOf) this.offer(hubOf);
    }
    const mayReach = suitsReachSearch(problem) && this.best.hubs <= MOST_REACHED && this.best.hubs > wanted;
    const isNearlyDone = mayReach && !(yield* this.#reach(wanted, endNow));
    if (this.best.hubs > maxHubs && problem.size > MOST_ATTEMPTED) return;

    let failed = least - 1;
    let share = FIRST_ATTEMPT;
    let hubs = isFewest || wanted < maxHubs ? this.#guess() : wanted;
    if (isNearlyDone) hubs = this.best.hubs - 1;
    while (!isOver()) {
      if (failed + 1 >= this.best.hubs) {
        failed = least - 1;
        share *= LENGTHENING;
        hubs = this.best.hubs - 1;
      }
      hubs = Math.min(HUB_COUNT.most, this.best.hubs - 1, Math.max(wanted, failed + 1, hubs));
      const left = endNow() - budget.used();
      yield* budget.until(budget.used() + (left < LENGTHENING * share ? left : share), this.#attempt(hubs));
      if (this.best.hubs > hubs) failed = hubs;
      hubs = this.#guess();
    }
  }

  /** Saves hubs by the search by reach. Returns whether it gave way to attempts early. */
  *#reach(wanted: number, end: () => number): Step<boolean> {
    const { problem: { limits, maxHubs, size }, budget, random } = this.#job;
    const search = new ReachSearch(this.#tree, Math.min(this.best.hubs, 2 * this.#guess()), budget, random);
    const crowded = Math.floor(1 / (CROWDED * limits.load));
    const begin = budget.used();
    for (const [stage, share] of REACH_STAGES.entries()) {
      yield* search.run(this.best.hubs > maxHubs ? maxHubs : wanted, begin + share * (end() - begin));
      if (search.hubs < this.best.hubs) this.offer(search.assignment());
      const { hubs } = this.best;
      if (hubs <= wanted) break;
      const isCrowded = maxHubs <= crowded;
      const isHopeless = hubs > 1 + (isCrowded ? PROMISING : HOPELESS) * maxHubs || (isCrowded && stage > 1);
      if (hubs > maxHubs && isHopeless && size > MOST_ATTEMPTED) return true;
      // Only a trial tells whether the sensors are even enough for attempts.
      const trial = hubs > maxHubs ? maxHubs : Math.min(crowded, hubs - 1);
      if (stage !== (hubs > maxHubs ? 0 : 1) || hubs > LOADED * crowded || trial < wanted) continue;
      yield* budget.until(budget.partWay(TRIAL_SHARE, end()), this.#attempt(trial));
      if (this.best.hubs < hubs) return true;
    }
    return false;
  }

  /** A count of hubs that may just do, by how far the last attempt is from the limits. */
  #guess(): number {
    const { problem: { limits } } = this.#job;
    const byArea = this.area / limits.radius2;
    if (!this.latest) return Math.ceil(Math.max(byArea, 1 / limits.load));
    const { hubs, used } = this.latest;
    const fills = hubs.map(({ circle, load }) => Math.max(circle.radius2 / limits.radius2 || 0, load / limits.load));
    const fullest = Math.max(...fills);
    if (fullest > 1) return Math.min(Math.ceil(used * fullest), (used + this.best.hubs) >> 1);
    return Math.floor(used * (fills.reduce((sum, fill) => sum + fill) / used) ** CAUTION);
  }

  /** Looks for a layout with `hubs` hubs, for the rest of the budget or until one keeps the limits. */
  *#attempt(hubs: number): Step {
    const { budget, random, onNotice } = this.#job;
    const problem = this.#bare(hubs);
    this.#tree.turnTo(problem);
    const incumbent = new Incumbent(problem, budget);
    incumbent.settleFor(Infinity);
    const starts = [incumbent.offer(ontoExisting(problem, split(this.#tree, budget)))];
    yield* improve(incumbent, this.#tree, this.latest ? [...starts, this.latest] : starts, { random, onNotice });
    this.latest = incumbent.best;
    this.offer(incumbent.best.hubOf);
    yield;
  }
}
