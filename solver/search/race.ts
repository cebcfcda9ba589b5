import type { Context } from "../common/relax/context.ts";
import type { Disk } from "../common/relax/cover.ts";
import { Mesh } from "../common/relax/mesh.ts";
import type { Step } from "../common/step.ts";
import { type Hope, shortlist } from "./shortlist.ts";
import { fittingCount, grow, honeycomb, scatter } from "./starts.ts";
import { Walk } from "./walk.ts";

/** The size of the mesh that all starts share. Coarser fits more starts in, but favours small disks. */
const LEAST_CELLS = 300;
const CELLS_PER_HUB = 20;
/** The share of the race that goes to drawing starts, and the share of those that are honeycombs. */
const DRAWING = 0.55;
const HONEYCOMBS = 0.25;
/** A start has the leader's count of disks, or the fitting one if that is more, times a factor from this range. */
const COUNT_SPREAD = [0.95, 1.3] as const;
/** The most starts that go on to hop, and how far behind the best they may be. */
const FINALISTS = 8;
const HOPE: Hope = { usual: 0.04, newShape: 0.12 };
/** The mean rise in energy that their hops may bring, in units of a mean r². */
const HEAT = 0.01;
/** The walks that go on to the search. More choose better, and leave each less time. */
const WINNERS = 2;

/** Races the given starts against fresh ones, until the share `end` of the budget is used. Returns the best few. */
export function* race(context: Context, given: readonly Disk[][], end: number): Step<Walk[]> {
  const { budget } = context;
  let walks = yield* drawStarts(context, given, end);
  // Successive halving: each round takes the same time, and the worse half drops out.
  for (let rounds = Math.ceil(Math.log2(walks.length / WINNERS)); rounds > 0 && walks.length > WINNERS; rounds--) {
    const roundEnd = budget.partWay(1 / rounds, end);
    for (const [place, walk] of walks.entries()) {
      yield* walk.run(budget.partWay(1 / (walks.length - place), roundEnd), HEAT);
    }
    walks = shortlist(walks, HOPE).slice(0, Math.ceil(walks.length / 2));
  }
  return walks;
}

/** The most promising of the given starts and of as many fresh ones as there is time for, best first. */
function* drawStarts(context: Context, given: readonly Disk[][], end: number): Step<Walk[]> {
  const { tree, budget, random } = context;
  const { maxHubs } = tree.problem;
  const mesh = new Mesh(tree, tree.evenCut(LEAST_CELLS + CELLS_PER_HUB * maxHubs));
  const drawn = budget.partWay(DRAWING, end);
  let walks = shortlist(given.map((disks) => new Walk(context, grow(context, mesh, disks, 1))), HOPE);
  // A honeycomb is quick, and so much better on even sensors that the shortest race has one.
  for (let first = true; budget.used() < (first ? 1 : drawn); first = false) {
    yield;
    const { best } = walks[0];
    const fitting = fittingCount(best);
    const spread = random.between(...COUNT_SPREAD);
    const count = first ? fitting : Math.min(maxHubs, Math.round(spread * Math.max(fitting, best.count)));
    const disks = first || random.chance(HONEYCOMBS)
      ? honeycomb(mesh, count, random)
      : scatter(mesh, Math.round(count ** random.unit()), random);
    walks.push(new Walk(context, grow(context, mesh, disks, end, count)));
    walks = shortlist(walks, HOPE).slice(0, FINALISTS);
  }
  return walks;
}
