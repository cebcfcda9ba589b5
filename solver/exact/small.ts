import { Incumbent } from "../partition/incumbent.ts";
import type { Job } from "../partition/job.ts";
import { Partition } from "../partition/partition.ts";
import { impossible, notFound } from "../problem/no_layout.ts";
import { solveExactly } from "./exact.ts";

export function solveSmall(job: Job): void {
  const { problem, budget } = job;
  // No saving in radii and loads makes up for a hub at this price.
  const whole = new Partition(problem, new Int32Array(problem.size), budget).hubs[0];
  const dear = 2 * problem.maxHubs * (1 + 4 * whole.circle.radius2) + 2 * problem.loadCost;
  const priced = problem.instance.goal === "fewestHubs" ? { ...problem, fixedCost: dear } : problem;
  const incumbent = job.incumbent = new Incumbent(priced, budget);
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
  for (const start of job.starts) incumbent.offer(start);
  if (!incumbent.isFeasible) throw notFound(problem, problem.size + problem.existing.length);
}
