import { missingHub } from "../../../model/existing.ts";
import { sendsToNearest } from "../../../model/goals/goals.ts";
import type { Layout, Plan, TightLayout } from "../../../model/layout.ts";
import { HUB_COUNT } from "../../../model/rules.ts";
import type { Disk } from "../../geometry/disk.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Budget } from "../../run/budget.ts";
import { deal } from "./deal.ts";
import type { Job } from "./job.ts";
import { assignmentOf, tightened } from "./layout.ts";

/** Hubs this near, in the problem's units, are one. */
const SAME_PLACE = 1e-7;
/** The share of the time limit after which a plan that is a layout is not also dealt out. */
const LATE = 0.25;

/** The plan as a layout of the problem, if it is one, limits aside. */
export function layoutIn({ instance }: Problem, plan: Plan): TightLayout | undefined {
  const isLayout = plan.assignment !== undefined && missingHub(instance, plan.hubs) === undefined;
  return isLayout ? tightened(instance, plan as Layout) : undefined;
}

/** What a plan gives to start from: its own `layout`, if it is one, its sites dealt out afresh, and its new hubs. */
export function startsFrom(
  problem: Problem,
  plan: Plan,
  layout: TightLayout | undefined,
  budget: Budget,
): Pick<Job, "starts" | "startHubs"> {
  const disks = disksOf(problem, plan);
  const starts = layout ? [assignmentOf(layout)] : [];
  // Its rows may have been reordered since, which is worth a second start unless the time is short.
  const isDealt = !sendsToNearest(problem.instance) && disks.length <= HUB_COUNT.most &&
    !(layout && budget.isPast(LATE));
  if (isDealt) starts.push(deal(problem, disks, budget));
  return { starts, startHubs: disks.slice(problem.existing.length) };
}

/** The existing hubs and then the plan's, whatever sites that was for. */
function disksOf(problem: Problem, plan: Plan): Disk[] {
  const { existing, maxHubs, length, fromInstance } = problem;
  const others = plan.hubs.map((hub) => ({ ...fromInstance(hub), radius: hub.radius! > 0 ? hub.radius! / length : 0 }));
  // An existing hub takes the place of the plan's nearest, if it stands there or there is no room for both.
  const standing = existing.map(({ x, y }, hub) => {
    let nearest = 0;
    let least = Infinity;
    for (let other = 0; other < others.length && least > 0; other++) {
      const gap2 = (others[other].x - x) ** 2 + (others[other].y - y) ** 2;
      if (gap2 >= least) continue;
      nearest = other;
      least = gap2;
    }
    const takesOver = least < SAME_PLACE ** 2 || hub + 1 + others.length > maxHubs;
    return { x, y, radius: takesOver ? others.splice(nearest, 1)[0].radius : 0 };
  });
  return [...standing, ...others].slice(0, maxHubs);
}
