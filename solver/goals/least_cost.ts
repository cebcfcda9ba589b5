import type { Budget } from "../run/budget.ts";
import { Tree } from "../problem/tree.ts";
import { Incumbent } from "../partition/incumbent.ts";
import type { Post } from "../run/post.ts";
import type { Problem } from "../problem/problem.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import { isSolvedExactly, solveExactly } from "../exact/exact.ts";
import { improve } from "../disks/improve.ts";
import { ontoExisting } from "../disks/split/existing.ts";
import { split } from "../disks/split/split.ts";
import { strips, stripsBound } from "../disks/split/strips.ts";

/** What remains to do once the search is over takes as long as fitting this many layouts. */
export const CLOSING_FITS = 3;

/** One call of `solve`. */
export interface Run {
  readonly problem: Problem;
  readonly budget: Budget;
  readonly random: Random;
  readonly post?: Post;
  /** Assignments to start from, within the hub budget. */
  readonly starts: readonly Int32Array[];
  /** It holds the best layout so far, and at the end the result. */
  incumbent?: Incumbent;
}

/** The whole method, for a problem without limits. The incumbent is a feasible layout at every moment. */
export function* pipeline(run: Run): Step {
  const { problem, budget, random, post } = run;
  const incumbent = run.incumbent = new Incumbent(problem, budget);
  const starts = run.starts.map((start) => incumbent.offer(start));
  if (isSolvedExactly(problem)) incumbent.settleFor(incumbent.offer(solveExactly(problem)!).cost);
  if (incumbent.optimal) return;

  const tree = new Tree(problem, budget);
  const hubOf = ontoExisting(problem, split(tree, budget));
  const beforeFit = budget.now();
  starts.push(incumbent.offer(hubOf));
  const fit = budget.now() - beforeFit;
  const mayBeBeaten = problem.sites || stripsBound(problem, tree.root) < incumbent.cost;
  if (mayBeBeaten && problem.existing.length === 0) incumbent.offer(strips(problem, random));
  budget.begin(CLOSING_FITS * fit);
  yield;
  yield* improve(incumbent, tree, starts, random, post);
}
