import type { Context, Step } from "../context.ts";
import type { Random } from "../random.ts";
import type { Cover, Disk } from "../relax/cover.ts";
import { Mesh } from "../relax/mesh.ts";
import { grow, honeycomb, scatter } from "./starts.ts";
import { Walk } from "./walk.ts";

/** The size of the mesh that all starts share. Coarser fits more starts in, but favours small disks. */
const LEAST_CELLS = 300;
const CELLS_PER_HUB = 20;
/** The share of the race that goes to drawing starts, and the share of those that are honeycombs. */
const DRAWING = 0.55;
const HONEYCOMBS = 0.25;
/** A start has the leader's count of disks, times a factor from this range. */
const COUNT_SPREAD = [0.95, 1.3] as const;
/** One start in this many has far more, as a poor leader may have too few for any count near it to do better. */
const BOLD_EVERY = 4;
/** The most starts that go on to hop, and how far behind the best they may be, as a share of its Σ r². */
const FINALISTS = 8;
const HOPE = 0.04;
/** The mean rise in energy that their hops may bring, in units of a mean r². */
const HEAT = 0.01;
/** The walks that go on to the search. More choose better, and leave each less time. */
const WINNERS = 2;

export function byForecast(p: Walk, q: Walk): number {
  return p.best.forecast() - q.best.forecast();
}

/** Races the given starts against fresh ones, until the share `end` of the budget is used. Returns the best few. */
export function* race(context: Context, given: readonly Disk[][], end: number): Step<Walk[]> {
  const { budget } = context;
  let walks = yield* drawStarts(context, given, end);
  // Successive halving: each round takes the same time, and the worse half drops out.
  for (let rounds = Math.ceil(Math.log2(walks.length / WINNERS)); rounds > 0; rounds--) {
    const roundEnd = budget.partWay(1 / rounds, end);
    for (const [place, walk] of walks.entries()) {
      yield* walk.run(budget.partWay(1 / (walks.length - place), roundEnd), HEAT);
    }
    walks = walks.sort(byForecast).slice(0, Math.ceil(walks.length / 2));
  }
  return walks;
}

/** The most promising of the given starts and of as many fresh ones as there is time for, best first. */
function* drawStarts(context: Context, given: readonly Disk[][], end: number): Step<Walk[]> {
  const { tree, budget, random } = context, { maxHubs } = tree.problem;
  const mesh = new Mesh(tree, tree.evenCut(LEAST_CELLS + CELLS_PER_HUB * maxHubs));
  const drawn = budget.partWay(DRAWING, end);
  let walks = given.map((disks) => new Walk(context, grow(context, mesh, disks, disks.length, end))).sort(byForecast);
  for (let draws = 0; budget.used() < drawn; draws++) {
    yield;
    const count = drawCount(walks[0].best, draws % BOLD_EVERY === 0, random);
    const disks = random.chance(HONEYCOMBS)
      ? honeycomb(mesh, count, random)
      : scatter(mesh, Math.round(count ** random.unit()), random);
    walks.push(new Walk(context, grow(context, mesh, disks, count, end)));
    const leader = walks.sort(byForecast)[0].best, limit = leader.forecast() + HOPE * leader.area();
    walks = walks.filter((walk, place) => place === 0 || (place < FINALISTS && walk.best.forecast() <= limit));
  }
  return walks;
}

function drawCount(leader: Cover, bold: boolean, random: Random): number {
  const { maxHubs, fixedCost } = leader.problem;
  // More disks than this would cost more in fixed costs than the leader has left to save.
  const most = Math.min(maxHubs, leader.count + ((leader.area() + leader.loadTerm()) / fixedCost || 0));
  const count = bold ? random.between((leader.count + most) / 2, most) : leader.count * random.between(...COUNT_SPREAD);
  return Math.min(maxHubs, Math.max(1, Math.round(count)));
}
