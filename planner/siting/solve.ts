/** The search for an instance with a terrain, closed areas or a sea. */

import type { Instance } from "../../model/instance.ts";
import type { Solution } from "../../solver/goals/options.ts";
import { type InnerOptions, solveOnClock } from "../../solver/solve.ts";
import { allowedCandidates, hasGround, onPlaces } from "./places.ts";
import { Schedule, type Solver } from "./schedule.ts";

/** `solveOnClock` for any instance of the planner. `solver` runs each search in place of one thread on `clock`. */
export async function solveOnGround(
  instance: Instance,
  options: InnerOptions,
  clock: () => number,
  solver: Solver = (part, own) => solveOnClock(part, own, clock),
): Promise<Solution> {
  const schedule = new Schedule(options, clock, solver);
  if (!hasGround(instance)) return await solver(instance, schedule.options);
  if (instance.terrain) {
    const { solveAnywhere, solveOnCandidates } = await import("./on_terrain.ts");
    return await (instance.candidates ? solveOnCandidates : solveAnywhere)(instance, schedule);
  }
  if (instance.candidates) return await solver(onPlaces(instance, allowedCandidates(instance)), schedule.options);
  return await (await import("./ashore.ts")).solveOnOpenGround(instance, schedule);
}
