/** The bounds that need no search. */

import { newCircle } from "../../geometry/cap.ts";
import type { LayoutBound } from "../../goals/optimal.ts";
import { RadiusGauge } from "../../problem/least_radius.ts";
import { hubCost, inInstanceTerms, type Problem } from "../../problem/problem.ts";
import { siteSpot } from "../../problem/written.ts";
import { indices } from "../../run/arrays.ts";
import { lowerBound } from "../partition/bound.ts";
import type { Incumbent } from "../partition/incumbent.ts";

/**
 * What needs no search to prove, for layouts of `leastHubs` to `maxHubs` hubs: one hub costs what it does, and more
 * cost at least their fixed costs and even loads. It gives nothing unless the incumbent may meet it.
 */
export function simpleBound(
  problem: Problem,
  incumbent: Incumbent,
  leastHubs: number,
  maxHubs: number,
): LayoutBound | undefined {
  if (!incumbent.isSettled) return undefined;
  const several = lowerBound({ ...problem, maxHubs }, leastHubs);
  const one = leastHubs > 1 ? Infinity : problem.existing.length > 0 ? 0 : hubCost(problem, leastRadius2(problem), 1);
  const cost = Math.min(one, several);
  return { cost: cost < Infinity ? inInstanceTerms(problem, cost) : 0 };
}

/**
 * No hub with a smaller squared radius reaches all sites, as it would not reach those that hold their circle open.
 */
export function leastRadius2(problem: Problem): number {
  const whole = newCircle(problem.curvature);
  whole.enclose(problem, indices(problem.size), problem.size);
  const gauge = new RadiusGauge(problem);
  if (problem.unprojected) return gauge.least(whole, problem);
  const supports = Int32Array.of(whole.a, whole.b, whole.c);
  const points = gauge.pointsFrom(siteSpot(problem.instance, whole.a), supports);
  const circle = newCircle(0);
  circle.enclose(points, indices(supports.length), supports.length);
  return gauge.least(circle, points);
}
