import { missingHub } from "../../model/existing.ts";
import type { Layout, Plan } from "../../model/layout.ts";
import type { Problem } from "../problem/problem.ts";
import { deal } from "./deal.ts";
import { tightened, type TightLayout } from "./layout.ts";

/** Hubs this near, in the problem's units, are one. */
const SAME_PLACE = 1e-7;

/** The plan as a layout of the problem, if it is one, limits aside. */
export function layoutIn({ instance }: Problem, plan: Plan): TightLayout | undefined {
  const isLayout = plan.assignment !== undefined && missingHub(instance, plan.hubs) === undefined;
  return isLayout ? tightened(instance, plan as Layout) : undefined;
}

/** The sensors dealt out among the plan's hubs, whatever sensors that was for. */
export function dealtOut(problem: Problem, plan: Plan): Int32Array {
  const { existing, maxHubs, length, fromInstance } = problem;
  const others = plan.hubs.map((hub) => ({ ...fromInstance(hub), radius: hub.radius! > 0 ? hub.radius! / length : 0 }));
  // An existing hub takes the place of the plan's nearest, if it stands there or there is no room for both.
  const standing = existing.map(({ x, y }, hub) => {
    const gaps = others.map((disk) => Math.hypot(disk.x - x, disk.y - y));
    const least = Math.min(...gaps);
    const takesOver = least < SAME_PLACE || hub + 1 + others.length > maxHubs;
    return { x, y, radius: takesOver ? others.splice(gaps.indexOf(least), 1)[0].radius : 0 };
  });
  return deal(problem, [...standing, ...others].slice(0, maxHubs));
}
