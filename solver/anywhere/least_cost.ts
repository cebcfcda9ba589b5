import { Tree } from "../problem/tree.ts";
import type { Step } from "../run/step.ts";
import { improve } from "./disks/improve.ts";
import { equalArcs } from "./disks/split/arcs.ts";
import { ontoExisting } from "./disks/split/existing.ts";
import { split } from "./disks/split/split.ts";
import { strips, stripsBound } from "./disks/split/strips.ts";
import { isSolvedExactly, solveExactly } from "./exact/exact.ts";
import { Incumbent } from "./partition/incumbent.ts";
import type { Job } from "./partition/job.ts";
import { simpleBound } from "./proof/optimal.ts";

/** What remains to do once the search is over takes as long as fitting this many layouts. */
const CLOSING_FITS = 1.5;

/** The least cost, without limits. The incumbent is a feasible layout at every moment. */
export function* leastCost(job: Job): Step {
  const { problem, budget, random } = job;
  if (isSolvedExactly(problem)) return solveExactly(job, "cost");
  const incumbent = job.incumbent = new Incumbent(problem, budget);
  const around = incumbent.best.hubs[0].circle;
  const starts = job.starts.map((start) => incumbent.offer(start));
  job.bound = simpleBound(problem, incumbent, 1, problem.maxHubs);
  if (incumbent.isSettled) return;

  const tree = new Tree(problem, budget);
  const hubOf = ontoExisting(problem, split(tree, budget));
  const beforeFit = budget.now();
  starts.push(incumbent.offer(hubOf));
  const fit = budget.now() - beforeFit;
  const mayBeBeaten = problem.unprojected || stripsBound(problem, tree.root) < incumbent.cost;
  if (mayBeBeaten && problem.existing.length === 0) incumbent.offer(strips(problem, random));
  const arcs = problem.existing.length === 0 && equalArcs(problem, around, random);
  if (arcs) starts.push(incumbent.offer(arcs));
  budget.begin(CLOSING_FITS * fit);
  yield;
  yield* improve(incumbent, starts, job);
  job.bound = simpleBound(problem, incumbent, 1, problem.maxHubs);
}
