import { NoLayoutError } from "../../model/errors.ts";
import { count } from "../../model/wording.ts";
import { Tree } from "../problem/tree.ts";
import { Incumbent } from "../partition/incumbent.ts";
import { Partition } from "../partition/partition.ts";
import type { Problem } from "../problem/problem.ts";
import type { Step } from "../run/step.ts";
import { isSolvedExactly, solveExactly } from "../exact/exact.ts";
import { improve } from "../disks/improve.ts";
import { leastNeed } from "../proof/impossible.ts";
import { CLOSING_FITS, type Run } from "./least_cost.ts";
import { AREA_SAVING } from "../disks/search/starts.ts";
import { ontoExisting } from "../disks/split/existing.ts";
import { split } from "../disks/split/split.ts";
import { Thinning } from "../covering/thinning.ts";

/** The share of the budget that may go to saving hubs, if they are the goal and if they only cost much. */
const FOR_FEWEST = 0.8;
const FOR_FEWER = 0.45;
/** A fixed cost or a load cost this many times the sensors' span squared leaves a double too few digits for a fine. */
const DEAREST = 1e7;

/**
 * The whole method, for a problem with limits or with the fewest hubs for its goal. It keeps the limits first, with
 * however many hubs, then saves hubs, and then cost.
 */
export function* limitedPipeline(run: Run): Step {
  const { problem, budget, random } = run;
  const tree = new Tree(problem, budget);
  const need = leastNeed(problem, tree);
  if (need.hubs > problem.maxHubs) throw impossible(problem, need.because);
  if (isSolvedExactly(problem)) return solveSmall(run);

  const hubOf = ontoExisting(problem, split(tree, budget));
  const beforeFit = budget.now();
  const first = new Partition(problem, hubOf, budget);
  const fit = budget.now() - beforeFit;
  const thinning = new Thinning(run, tree, first);
  budget.begin(CLOSING_FITS * fit);
  yield;

  const isFewest = problem.instance.goal === "fewestHubs";
  // There is no need to go below the count that would be best without limits: the split's, or more, to fill gaps.
  const worthwhile = Math.sqrt(AREA_SAVING * thinning.area * thinning.best.hubs / problem.fixedCost);
  const fitting = Math.min(problem.maxHubs, Math.ceil(worthwhile));
  const wanted = isFewest ? need.hubs : Math.max(need.hubs, first.used, fitting);
  yield* thinning.run(need.hubs, wanted, isFewest ? FOR_FEWEST : FOR_FEWER);
  const hubs = Math.min(thinning.best.hubs, problem.maxHubs);

  const scale = Math.min(1, DEAREST / Math.max(problem.fixedCost, problem.loadCost));
  const last: Problem = {
    ...problem,
    leastHubs: isFewest || thinning.best.hubs > wanted ? hubs : need.hubs,
    maxHubs: isFewest ? hubs : problem.maxHubs,
    fixedCost: scale * problem.fixedCost,
    loadCost: scale * problem.loadCost,
    typicalArea: thinning.area / (isFewest ? hubs : Math.max(hubs, wanted)),
  };
  tree.turnTo(last);
  const incumbent = run.incumbent = new Incumbent(last, budget);
  const isFewer = (start: Int32Array): boolean => start.every((hub) => hub < last.maxHubs);
  const nearMiss = thinning.best.hubs > hubs ? thinning.latest?.hubOf : undefined;
  const starts = [thinning.best.hubOf, ...run.starts, nearMiss ?? hubOf].filter(isFewer).map((start) =>
    incumbent.offer(start)
  );
  yield* budget.until(1, improve(incumbent, tree, starts, random, isFewest ? undefined : run.post));
  if (isFewest && hubs > need.hubs) incumbent.settleFor(-1);
  if (incumbent.isFeasible) return;
  thinning.offer(incumbent.lead.hubOf);
  if (!run.incumbent.isFeasible) throw notFound(problem, thinning.best.hubs);
}

function solveSmall(run: Run): void {
  const { problem, budget } = run;
  // No saving in radii and loads makes up for a hub at this price.
  const whole = new Partition(problem, new Int32Array(problem.size), budget).hubs[0];
  const dear = 2 * problem.maxHubs * (1 + 4 * whole.circle.radius2) + 2 * problem.loadCost;
  const priced = problem.instance.goal === "fewestHubs" ? { ...problem, fixedCost: dear } : problem;
  const incumbent = run.incumbent = new Incumbent(priced, budget);
  // A layout that is right at a limit may turn out to break it. That limit is then tightened, and nothing is proved.
  for (let tightenings = 0; tightenings <= 2; tightenings++) {
    const hubOf = solveExactly(priced);
    if (!hubOf && tightenings === 0) {
      throw impossible(problem, "every way to share the sites out among them breaks one");
    }
    if (!hubOf) break;
    const { cost } = incumbent.offer(hubOf);
    if (incumbent.cost <= cost) return incumbent.settleFor(tightenings === 0 ? cost : -1);
  }
  for (const start of run.starts) incumbent.offer(start);
  if (!incumbent.isFeasible) throw notFound(problem, problem.size + problem.existing.length);
}

function impossible({ instance }: Problem, because: string): NoLayoutError {
  return new NoLayoutError(
    `It is proved impossible to keep the limits with ${count(instance.maxHubs, "hub")}: ${because}`,
  );
}

function notFound({ instance }: Problem, enough: number): NoLayoutError {
  const outcome = `A layout that keeps the limits with ${count(instance.maxHubs, "hub")} was not found in the time`;
  return new NoLayoutError(`${outcome}, though one may exist. ${count(enough, "hub")} would do`, enough);
}
