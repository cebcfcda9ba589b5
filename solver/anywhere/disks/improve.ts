import { scaleAt } from "../../geometry/chart.ts";
import type { Disk } from "../../geometry/disk.ts";
import type { Step } from "../../run/step.ts";
import type { Incumbent } from "../partition/incumbent.ts";
import type { Job } from "../partition/job.ts";
import type { Partition } from "../partition/partition.ts";
import { diveRepeatedly, isWorthDiving } from "./dives.ts";
import { polish, reanneal } from "./polish/polish.ts";
import { findSpots } from "./polish/stacks.ts";
import { refine } from "./refine.ts";
import { contextFor } from "./relax/context.ts";
import { NoKernelError } from "./relax/host.ts";
import type { repair as Repair } from "./repair.ts";
import { evenSplit } from "./split/even.ts";
import { ontoExisting } from "./split/existing.ts";

/** Up to this many sites, annealing alone finds the best layouts known. */
const MOST_SMALL = 150;
/** The share of the budget that makes a layout for dives to start from, and that of a polish before and after them. */
const BEFORE_DIVES = 0.2;
const AROUND_DIVES = 0.05;
/** Where the search gains less than this on the split, a split into equal counts may be better still. */
const SLIGHT_GAIN = 0.04;
/** A relaxed disk falls short of its sites, to about this share of the exact radius. */
const RELAXED_RADIUS = 0.75;
/** The share of the budget that polishing gets is this over √(spots a hub), up to a limit. */
const POLISH_SHARE = 4;
const MOST_POLISH_SHARE = 0.25;
/** With fewer spots to a hub than this, nearly all of them lie on a rim, and it gets that share. */
const FEW_SPOTS = 20;
const FEW_SPOTS_SHARE = 0.6;
/** With fewer seconds than this for each site, setting a polish up would take all of its time. */
const LEAST_POLISH_SECONDS = 5e-7;
/** The share of the budget that is kept for mending. */
const MENDING_SHARE = 0.1;

/** Improves on the incumbent and on other `starts`, for the rest of the budget. Limits need `repair`. */
export function* improve(
  incumbent: Incumbent,
  starts: readonly Partition[],
  { random, post, onNotice }: Pick<Job, "random" | "post" | "onNotice">,
  repair?: typeof Repair,
): Step {
  const { problem, budget } = incumbent.best;
  if (incumbent.isSettled || budget.used() >= 1) return;
  if (problem.size <= MOST_SMALL) return yield* reanneal(incumbent, random);

  const splitCost = incumbent.lead.cost;
  const spots = findSpots(problem);
  const spotsPerHub = (spots?.count ?? problem.size) / problem.maxHubs;
  const dives = incumbent.isFeasible && isWorthDiving(incumbent.best);
  const closing = polishShare(spotsPerHub, problem.size, budget.seconds) + (problem.limits.areSet ? MENDING_SHARE : 0);
  try {
    const context = contextFor(problem, budget, random, post);
    yield* refine(context, incumbent, starts.map(disksOf), dives ? BEFORE_DIVES : 1 - closing);
    incumbent.recoveries += context.descent.recoveries;
  } catch (error) {
    if (!(error instanceof NoKernelError)) throw error;
    onNotice(error.message);
  }
  const isSplitGood = incumbent.lead.cost > (1 - SLIGHT_GAIN) * splitCost;
  if (isSplitGood && budget.used() < 1) {
    incumbent.offer(ontoExisting(problem, evenSplit(problem, Math.min(problem.size, incumbent.best.used), random)));
  }
  if (repair) yield* repair(incumbent, random, dives ? budget.used() + AROUND_DIVES : 1, spots);
  if (dives) {
    yield* polish(incumbent, random, budget.used() + AROUND_DIVES, spots);
    yield* diveRepeatedly(incumbent, random, 1 - AROUND_DIVES, post);
  }
  yield* polish(incumbent, random, 1, spots);
}

/** The fewer spots a hub has, the more the gaps between them matter, which only exact moves can use. */
function polishShare(spotsPerHub: number, size: number, seconds: number): number {
  if (spotsPerHub < FEW_SPOTS) return FEW_SPOTS_SHARE;
  const share = Math.min(MOST_POLISH_SHARE, POLISH_SHARE / Math.sqrt(spotsPerHub));
  return share * seconds < LEAST_POLISH_SECONDS * size ? 0 : share;
}

/** An exact layout as a start for the relaxation. */
export function disksOf({ hubs, problem }: Partition): Disk[] {
  return hubs.filter((hub) => hub.isUsed)
    .map(({ circle: { x, y, radius2 } }) => ({
      x,
      y,
      radius: RELAXED_RADIUS * Math.sqrt(radius2) / scaleAt(problem.curvature, x, y),
    }));
}
