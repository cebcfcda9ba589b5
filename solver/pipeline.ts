import type { Budget } from "./budget.ts";
import type { Context, Step } from "./context.ts";
import { MOST_EXACT, solveExactly } from "./exact.ts";
import type { Incumbent } from "./incumbent.ts";
import { anneal } from "./polish/anneal.ts";
import { Outskirts } from "./polish/outskirts.ts";
import type { Random } from "./random.ts";
import { Descent } from "./relax/descent.ts";
import { round } from "./round.ts";
import { race, search } from "./search/search.ts";
import { sharpen } from "./sharpen.ts";
import { assignGroups, split } from "./split.ts";
import { strips } from "./strips.ts";
import { Tree } from "./tree.ts";
import { knob, trace } from "./knob.ts";

export function* pipeline(incumbent: Incumbent, budget: Budget, random: Random, start?: Int32Array): Step {
  const { problem } = incumbent;
  if (start) incumbent.offer(start);
  if (problem.size <= MOST_EXACT) incumbent.settleOn(solveExactly(problem));
  if (incumbent.optimal) return;
  trace("begin");
  incumbent.offer(strips(problem, random));
  trace("strips");
  const tree = new Tree(problem, budget), groups = split(tree, budget);
  trace("split", groups.length);
  const t0 = budget.now();
  incumbent.offer(tree.inInstanceOrder(assignGroups(problem, groups)));
  budget.begin(3 * (budget.now() - t0));
  const context: Context = { tree, budget, random, descent: new Descent(problem, budget) };
  const S = 1 - Math.min(knob("POLMAX", 0.75), knob("POL", 4.5) / Math.sqrt(problem.size / problem.maxHubs));
  if (S > 0) {
    const walk = yield* race(context, groups, knob("RACE", 0.3) * S);
    let cover = yield* search(context, walk, knob("SEND", 0.87) * S);
    cover = yield* sharpen(context, cover, S);
    incumbent.offer(tree.inInstanceOrder(round(cover)));
  }
  trace("rounded", incumbent.cost * problem.costUnit);
  const first = incumbent.best;
  for (let runs = knob("RUNS", 1), heat = knob("PHEAT", 1.3); runs > 0; runs--, heat *= knob("RUNCOOL", 1)) {
    const whole = knob("RESTART", 0) ? first : incumbent.best,
      outskirts = new Outskirts(whole),
      p = outskirts.partition;
    trace("outskirts", p.movable, p.problem.size);
    const hubOf = yield* anneal(
      p,
      incumbent,
      random,
      Math.min(0.5, heat * p.used / p.movable),
      budget.partWay(1 / runs, 1),
    );
    incumbent.offer(outskirts.expand(hubOf));
  }
}
