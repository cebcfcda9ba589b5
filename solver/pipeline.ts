import type { Budget } from "./common/budget.ts";
import { scaleAt } from "./common/geometry/chart.ts";
import { Tree } from "./common/geometry/tree.ts";
import type { Incumbent } from "./common/partition/incumbent.ts";
import type { Partition } from "./common/partition/partition.ts";
import type { Post } from "./common/post.ts";
import type { Random } from "./common/random.ts";
import type { Disk } from "./common/relax/cover.ts";
import { Descent } from "./common/relax/descent.ts";
import type { Step } from "./common/step.ts";
import { MOST_EXACT, solveExactly } from "./exact/exact.ts";
import { polish, reanneal } from "./polish/polish.ts";
import { findSpots } from "./polish/stacks.ts";
import { refine } from "./refine.ts";
import { replan } from "./replan.ts";
import { evenSplit } from "./split/even.ts";
import { split } from "./split/split.ts";
import { strips, stripsBound } from "./split/strips.ts";

/** Up to this many sensors, annealing alone finds the best layouts known. */
const MOST_SMALL = 150;
/** Dives pay up to this many sensors, in all and for each hub. */
const MOST_DIVED = 2500;
const MOST_DIVED_PER_HUB = 60;
/** And only from this many seconds on: the programme must be solved before the first dive gains anything. */
const LEAST_DIVING_TIME = 2;
/** The share of the budget that makes a layout for them to start from, and that of a polish before and after them. */
const BEFORE_DIVES = 0.2;
const AROUND_DIVES = 0.05;
/** Where the search gains less than this on the split, a split into equal counts may be better still. */
const SLIGHT_GAIN = 0.04;
/** What remains to do once the search is over takes as long as fitting this many layouts. */
const CLOSING_FITS = 3;
/** A relaxed disk falls short of its sensors, to about this share of the exact radius. */
const RELAXED_RADIUS = 0.75;
/** The share of the budget that polishing gets is this over √(spots a hub), up to a limit. */
const POLISH_SHARE = 5.5;
const MOST_POLISH_SHARE = 0.45;

/** The whole method. It leaves its result in `incumbent`, which holds a feasible layout at every moment. */
export function* pipeline(incumbent: Incumbent, budget: Budget, random: Random, start?: Int32Array, post?: Post): Step {
  const { problem } = incumbent;
  const given = start ? [incumbent.offer(start)] : [];
  if (problem.size <= MOST_EXACT) incumbent.settleOn(solveExactly(problem));
  if (incumbent.optimal) return;

  const tree = new Tree(problem, budget);
  const hubOf = split(tree, budget);
  const beforeFit = budget.now();
  given.push(incumbent.offer(hubOf));
  const fit = budget.now() - beforeFit;
  if (problem.sites || stripsBound(problem, tree.root) < incumbent.cost) incumbent.offer(strips(problem, random));
  budget.begin(CLOSING_FITS * fit);
  yield;
  if (incumbent.optimal || budget.used() >= 1) return;
  if (problem.size <= MOST_SMALL) return yield* reanneal(incumbent, random);

  const context = { tree, budget, random, descent: new Descent(problem, budget), post };
  const splitCost = incumbent.cost;
  const spots = findSpots(tree);
  const spotsPerHub = (spots?.count ?? problem.size) / problem.maxHubs;
  const dives = problem.size <= MOST_DIVED && problem.size <= MOST_DIVED_PER_HUB * problem.maxHubs &&
    budget.seconds >= LEAST_DIVING_TIME;
  yield* refine(context, incumbent, given.map(disksOf), dives ? BEFORE_DIVES : 1 - polishShare(spotsPerHub));
  incumbent.recoveries += context.descent.recoveries;
  const isSplitGood = incumbent.cost > (1 - SLIGHT_GAIN) * splitCost;
  if (isSplitGood && budget.used() < 1) incumbent.offer(evenSplit(problem, incumbent.best.used, random));
  if (dives) {
    yield* polish(incumbent, random, budget.used() + AROUND_DIVES, spots);
    yield* replan(incumbent, random, 1 - AROUND_DIVES, post);
  }
  yield* polish(incumbent, random, 1, spots);
}

/** The fewer spots a hub has, the more the gaps between them matter, which only exact moves can use. */
function polishShare(spotsPerHub: number): number {
  return Math.min(MOST_POLISH_SHARE, POLISH_SHARE / Math.sqrt(spotsPerHub));
}

/** An exact layout as a start for the relaxation. */
export function disksOf({ hubs, problem }: Partition): Disk[] {
  return hubs.filter((hub) => hub.size > 0)
    .map(({ circle: { x, y, radius2 } }) => ({
      x,
      y,
      radius: RELAXED_RADIUS * Math.sqrt(radius2) / scaleAt(problem.curvature, x, y),
    }));
}
