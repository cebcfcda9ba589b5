import { missingHub } from "../../model/existing.ts";
import type { Layout, Plan } from "../../model/layout.ts";
import type { Problem } from "../problem/problem.ts";
import type { Budget } from "../run/budget.ts";
import { deal } from "./deal.ts";
import { assignmentOf, tightened, type TightLayout } from "./layout.ts";

/** Hubs this near, in the problem's units, are one. */
const SAME_PLACE = 1e-7;
/** The share of the time limit after which a plan that is a layout is not also dealt out. */
const LATE = 0.25;

/** The plan as a layout of the problem, if it is one, limits aside. */
export function layoutIn({ instance }: Problem, plan: Plan): TightLayout | undefined {
  const isLayout = plan.assignment !== undefined && missingHub(instance, plan.hubs) === undefined;
  return isLayout ? tightened(instance, plan as Layout) : undefined;
}

/**
 * The assignments that a plan gives to start from: its own `layout`, if it is one, and its sensors dealt out afresh.
 */
export function startsFrom(
  problem: Problem,
  plan: Plan,
  layout: TightLayout | undefined,
  budget: Budget,
): Int32Array[] {
  if (!layout) return [dealtOut(problem, plan, budget)];
  // Its rows may have been reordered since, which is worth a second start unless the time is short.
  return budget.isPast(LATE) ? [assignmentOf(layout)] : [assignmentOf(layout), dealtOut(problem, plan, budget)];
}

/** The sensors dealt out among the plan's hubs, whatever sensors that was for. */
function dealtOut(problem: Problem, plan: Plan, budget: Budget): Int32Array {
  const { existing, maxHubs, length, fromInstance } = problem;
  const others = plan.hubs.map((hub) => ({ ...fromInstance(hub), radius: hub.radius! > 0 ? hub.radius! / length : 0 }));
  // An existing hub takes the place of the plan's nearest, if it stands there or there is no room for both.
  const standing = existing.map(({ x, y }, hub) => {
    const gaps = others.map((disk) => Math.hypot(disk.x - x, disk.y - y));
    const least = Math.min(...gaps);
    const takesOver = least < SAME_PLACE || hub + 1 + others.length > maxHubs;
    return { x, y, radius: takesOver ? others.splice(gaps.indexOf(least), 1)[0].radius : 0 };
  });
  return deal(problem, [...standing, ...others].slice(0, maxHubs), budget);
}
