import { impossible, notFound } from "../../problem/no_layout.ts";
import { inInstanceTerms, type Problem } from "../../problem/problem.ts";
import { Incumbent } from "../partition/incumbent.ts";
import type { Job } from "../partition/job.ts";
import { bestShares, type Priority, type Shares } from "./shares.ts";
import { Subsets } from "./subsets.ts";

/** Each site more triples the time, which is about 0.1 s here. */
const MOST_EXACT = 16;
/** Each existing hub takes 3^N steps, and together they may take this many: 2 to 3 s. */
const MOST_EXISTING_STEPS = 16 * 3 ** MOST_EXACT;

export const EVERY_WAY_FAILS = "every way to share the sites out among them breaks one";

export function isSolvedExactly({ size, existing }: Problem): boolean {
  return size <= MOST_EXACT && existing.length * 3 ** size <= MOST_EXISTING_STEPS;
}

/**
 * Tries every way to share the sites out. What it proves rests on all subsets that may keep the limits, and its
 * layout on those that are known to, so the two differ only where a hub is right at a limit.
 *
 * @throws {NoLayoutError} If it has no layout within the limits.
 */
export function solveExactly(job: Job, priority: Priority): void {
  const { problem, problem: { existing, size }, budget } = job;
  const subsets = new Subsets(problem);
  const costs = Array.from({ length: existing.length + 1 }, (_, hub) => subsets.costsFor(hub));
  const best = bestShares(problem, costs, priority);
  if (!best) throw impossible(problem, EVERY_WAY_FAILS);
  job.bound = {
    cost: inInstanceTerms(problem, best.cost),
    hubs: priority === "hubs" ? best.subsets.length : undefined,
  };

  const ifKnown = (own: Float64Array, hub: number): Float64Array =>
    own.map((cost, subset) => cost < Infinity && subsets.keepsLimits(hub, subset) ? cost : Infinity);
  const isKnown = best.subsets.every((subset, hub) => subsets.keepsLimits(hub, subset));
  const found = isKnown ? best : bestShares(problem, costs.map(ifKnown), priority);
  if (!found) throw notFound(problem, size + existing.length);
  const incumbent = job.incumbent = new Incumbent(problem, budget);
  incumbent.adopt(assignmentOf(found, size));
}

function assignmentOf({ subsets }: Shares, size: number): Int32Array {
  return Int32Array.from({ length: size }, (_, site) => subsets.findIndex((subset) => subset >> site & 1));
}
