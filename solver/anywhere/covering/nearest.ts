import { hasFreeLoads } from "../../problem/problem.ts";
import { keepsLimits } from "../partition/inspect.ts";
import type { Job } from "../partition/job.ts";
import { Settling } from "./settle.ts";
import type { Sites } from "./sites.ts";

/** Each round can only shrink circles, so few are needed. */
const MOST_ROUNDS = 50;
/** The steps that it may take even if the time is over. */
const LEAST_STEPS = 3e6;
/** The first round's time, over that of sorting the sites: at worst, where a few huge hubs have all others as rivals. */
const FIRST_ROUND = 2;
/** Where every load costs, no round follows, and this is only a margin. */
const NO_ROUND = 0.5;

/** Keeps as much of the budget as the first round takes. */
export function keepTimeForNearest({ budget, problem, sortingTime }: Sites): void {
  budget.begin((hasFreeLoads(problem) ? FIRST_ROUND : NO_ROUND) * sortingTime);
}

/** Gives each site of the job's best layout to the nearest hub that already reaches it, where that costs nothing. */
export function toNearestInReach(job: Job, sites: Sites): void {
  const { budget, problem } = sites;
  if (!job.incumbent?.isFeasible || !hasFreeLoads(problem)) return;
  const { best, recoveries } = job.incumbent;
  const settling = new Settling(sites, sites.inTreeOrder(best.hubOf));
  const end = budget.steps + LEAST_STEPS;
  settling.reassign(true);
  if (settling.isAtRest) return;
  for (let round = 0; round < MOST_ROUNDS && !settling.isAtRest && (budget.steps < end || !budget.expired); round++) {
    settling.centre();
    settling.reassign(true);
  }
  const cover = settling.toCover();
  if (keepsLimits(cover, budget)) job.incumbent = { best: cover, isFeasible: true, recoveries };
}
