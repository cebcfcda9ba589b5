import type { Disk } from "../../../geometry/disk.ts";
import type { Step } from "../../../run/step.ts";
import type { Context } from "../relax/context.ts";
import type { Relaxation } from "../relax/relaxation.ts";
import { evenMesh } from "../relax/remesh.ts";
import { plentyOf } from "./pace.ts";
import { Roulette } from "./roulette.ts";
import { type Hope, shortlist } from "./shortlist.ts";
import { grow } from "./starts.ts";
import { Walk } from "./walk.ts";

/** The size of the mesh that all starts share. Coarser fits more starts in, but favours small disks. */
const LEAST_CELLS = 300;
const CELLS_PER_HUB = 22;
/** The share of the race that goes to drawing starts. */
const DRAWING = 0.5;
/** Drawing stops if this many starts, and as many again for each unit of plenty, have all been out of the running. */
const FUTILE_DRAWS = 3;
/** How far behind the best a start may be, and still go on to hop. */
const HOPE: Hope = { usual: 0.07, newShape: 0.12, gain: 0.095 };
/** The mean rise in energy that their hops may bring, in units of the mean radius squared. */
const HEAT = 0.04;
/** The walks that go on to the search are this many, times plenty to a power. More leave each less time. */
const BREADTH = 2.1;
const BREADTH_POWER = 0.7;
/** The starts that hop, for each that goes on. */
const RUNNERS_PER_WINNER = 5;
/** If there are fewer than this, and time allows, copies of the best fill up: their first hops take them different ways. */
const LEAST_RUNNERS = 3;

/** Sees the leading relaxation from time to time. */
export type Checkpoint = (relaxation: Relaxation) => Step;

/** Races the given starts against fresh ones, until the share `end` of the budget is used. Returns the best few. */
export function* race(context: Context, given: readonly Disk[][], end: number, checkpoint?: Checkpoint): Step<Walk[]> {
  const { budget } = context;
  let walks = yield* drawStarts(context, given, end, checkpoint);
  const winners = winnersOf(context, walks[0]);
  const runners = Math.floor(LEAST_RUNNERS * winners * Math.min(1, plentyOf(budget, walks[0].best)));
  while (walks.length < runners) walks.push(new Walk(context, walks[0].best.clone()));
  // Successive halving: each round takes the same time, and the worse half drops out.
  for (let rounds = Math.ceil(Math.log2(walks.length / winners)); rounds > 0 && walks.length > winners; rounds--) {
    const roundEnd = budget.partWay(1 / rounds, end);
    for (const [place, walk] of walks.entries()) {
      yield* walk.run(budget.partWay(1 / (walks.length - place), roundEnd), HEAT);
    }
    walks = shortlist(walks, HOPE).slice(0, Math.ceil(walks.length / 2));
    if (checkpoint) yield* checkpoint(walks[0].best);
  }
  return walks;
}

function winnersOf({ budget }: Context, { best }: Walk): number {
  return Math.max(1, Math.round(BREADTH * plentyOf(budget, best) ** BREADTH_POWER));
}

/** The most promising of the given starts and of as many fresh ones as there is time for, best first. */
function* drawStarts(context: Context, given: readonly Disk[][], end: number, checkpoint?: Checkpoint): Step<Walk[]> {
  const { problem: { maxHubs }, budget } = context;
  const mesh = evenMesh(context, LEAST_CELLS + CELLS_PER_HUB * maxHubs);
  const drawn = budget.partWay(DRAWING, end);
  let walks = shortlist(given.map((disks) => new Walk(context, grow(context, mesh, disks, 1))), HOPE);
  const [favourite] = walks;
  const roulette = new Roulette(context, mesh);
  // One fresh start is so much better on even sites that the shortest race has it.
  for (let draws = 0; budget.used() < (draws === 0 ? 1 : drawn); draws++) {
    yield;
    const { best } = walks[0];
    walks.push(draws === 0 ? roulette.first(best) : roulette.next(walks, end));
    walks = shortlist(walks, HOPE).slice(0, RUNNERS_PER_WINNER * winnersOf(context, walks[0]));
    if (checkpoint) yield* checkpoint(walks[0].best);
    const isUnchallenged = walks.length === 1 && walks[0] === favourite;
    if (isUnchallenged && draws >= FUTILE_DRAWS * (1 + plentyOf(budget, best))) break;
  }
  return walks;
}
