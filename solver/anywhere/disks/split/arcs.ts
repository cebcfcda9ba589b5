import type { Circle } from "../../../geometry/circle.ts";
import { hubCost, type Problem } from "../../../problem/problem.ts";
import type { Random } from "../../../run/random.ts";
import { inEqualCounts } from "./ranking.ts";

/** Sites are on a circle if none is nearer to its centre than this share of the squared radius. */
const RIM = 0.98;

/**
 * If all sites are on the circle around them: arcs of equal count, as many as suit even spacing. Cuts along the axes
 * cannot make those, and the search comes only within some tenths of a percent.
 */
export function equalArcs(problem: Problem, around: Circle, random: Random): Int32Array | undefined {
  const { size, x, y, maxHubs } = problem;
  for (let site = 0; site < size; site++) {
    if (around.distance2(x[site], y[site]) <= RIM * around.radius2) return undefined;
  }
  const angles = x.map((_, site) => Math.atan2(y[site] - around.y, x[site] - around.x));
  const costs = Array.from({ length: maxHubs }, (_, index) => evenCost(problem, around.radius2, index + 1));
  return inEqualCounts(angles, x, 1 + costs.indexOf(Math.min(...costs)), random);
}

/** An arc of n of N even sites spans the angle θ = 2π·(n − 1)/N, and up to θ = π its hub has the radius R·sin(θ/2). */
function evenCost(problem: Problem, radius2: number, hubs: number): number {
  const { size } = problem;
  const costOf = (count: number): number =>
    hubCost(problem, radius2 * Math.sin(Math.PI * Math.min(0.5, (count - 1) / size)) ** 2, count / size);
  const fewer = Math.floor(size / hubs);
  return (hubs - size % hubs) * costOf(fewer) + size % hubs * costOf(fewer + 1);
}
