import type { Context, Step } from "../context.ts";
import type { Cover } from "../relax/cover.ts";
import { Mesh } from "../relax/mesh.ts";
import { remesh } from "../relax/remesh.ts";
import type { Group } from "../split.ts";
import { grow, honeycomb, scatter, START_STIFFNESS } from "./starts.ts";
import { HOPSTATS, Walk } from "./walk.ts";
import { STATS } from "../relax/patch.ts";
import { knob, trace } from "../knob.ts";

function forecast(c: Cover): number {
  const e = c.energy();
  return e + knob("KAPPA", 2.5) * (e - c.area() - c.loadTerm() - c.problem.fixedCost * c.count);
}
/** Races varied starts, and returns the winner. */
export function* race(context: Context, groups: readonly Group[], end: number): Step<Walk> {
  const { tree, budget, random } = context, { problem } = tree;
  const mesh = new Mesh(tree, tree.evenCut(knob("C0", 300) + knob("CPH", 30) * problem.maxHubs));
  const byEnergy = (p: Walk, q: Walk): number => forecast(p.best) - forecast(q.best);
  let walks = [
    new Walk(context, grow(context, mesh, groups.map((g) => ({ ...g, radius: 0.7 * g.radius })), groups.length)),
  ];
  const U = problem.costUnit;
  let log = `split:${(walks[0].bestEnergy * U).toFixed(0)}`;
  for (const drawn = budget.partWay(knob("DRAW", 0.4), end); budget.used() < drawn;) {
    const count = Math.min(problem.maxHubs, Math.max(1, Math.round(walks[0].best.count * random.between(0.9, 1.3))));
    const first = random.chance(knob("HONEY", 0.3)) ? 0 : Math.round(count ** random.unit());
    walks.push(
      new Walk(
        context,
        grow(context, mesh, first ? scatter(mesh, first, random) : honeycomb(mesh, count, random), count),
      ),
    );
    log += ` ${first}:${(forecast(walks.at(-1)!.best) * U).toFixed(0)}`;
    walks = walks.sort(byEnergy).slice(0, knob("POOL", 8));
    walks = walks.filter((walk) =>
      forecast(walk.best) <= forecast(walks[0].best) + knob("HOPE", 0.06) * walks[0].best.area()
    );
    yield;
  }
  trace("starts", mesh.size, log);
  for (let rounds = Math.ceil(Math.log2(walks.length)); rounds > 0; rounds--) {
    const roundEnd = budget.partWay(1 / rounds, end);
    for (const [index, walk] of walks.entries()) {
      yield* walk.run(budget.partWay(1 / (walks.length - index), roundEnd), knob("HEAT0", 0.01));
    }
    trace("round", walks.map((w) => (w.bestEnergy * U).toFixed(0)).join(" "));
    walks = walks.sort(byEnergy).slice(0, Math.ceil(walks.length / 2));
  }
  return walks[0];
}

export function* search(context: Context, walk: Walk, end: number): Step<Cover> {
  const { tree, budget } = context, stages = knob("STAGES", 8);
  for (let stage = 0; stage < stages && budget.used() < end; stage++) {
    const along = (from: number, to: number): number => from * (to / from) ** (stage / (stages - 1));
    const grain = { fineness: along(knob("F1", 0.16), knob("F2", 0.08)), grading: knob("GRADE", 0.4) };
    const cover = remesh(tree, walk.best, grain, budget);
    cover.stiffness = along(knob("MU1", START_STIFFNESS), knob("MU2", 3));
    walk.restart(cover);
    const e0 = walk.bestEnergy;
    yield* walk.run(budget.partWay(1 / (stages - stage), end), along(knob("HEAT1", 0.02), knob("HEAT2", 0.003)));
    trace(
      "stage",
      cover.mesh.size,
      cover.stiffness.toFixed(2),
      walk.best.count,
      (e0 * tree.problem.costUnit).toFixed(0),
      (walk.bestEnergy * tree.problem.costUnit).toFixed(0),
    );
  }
  trace(
    HOPSTATS.map((s) => `${s.name} ${s.wins}/${s.n} g${s.gain.toFixed(1)} ${(s.steps / 1e6).toFixed(0)}M`).join(", "),
    STATS.sweeps,
    STATS.links,
    STATS.cells / STATS.links,
    STATS.ends / STATS.cells,
  );
  return walk.best;
}
