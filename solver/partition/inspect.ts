/** Settles in decimals what doubles leave in doubt: whether a hub that is right at a limit keeps it. */

import { distancesOf, type Layout } from "../../model/layout.ts";
import type { Size } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";
import { fitOfLoad, hubSpot, isInRange, sensorSpot } from "../problem/written.ts";

/** The limit that a layout breaks, if any. */
export function brokenLimit(problem: Problem, layout: Layout): keyof Size | undefined {
  if (problem.limits.load < Infinity && !keepsLoad(problem, layout)) return "load";
  if (problem.limits.radius2 < Infinity && !keepsRadius(problem, layout)) return "radius2";
}

function keepsLoad({ instance, demand, limits }: Problem, { hubs, assignment }: Layout): boolean {
  const loads = new Float64Array(hubs.length + 1);
  for (let sensor = 0; sensor < demand.length; sensor++) loads[assignment[sensor]] += demand[sensor];
  if (loads.some((load) => load > limits.loose.load)) return false;
  const doubtful = Array.from(loads, (): number[] => []);
  for (let sensor = 0; sensor < demand.length; sensor++) {
    if (loads[assignment[sensor]] > limits.sure.load) doubtful[assignment[sensor]].push(sensor);
  }
  return doubtful.every((sensors) => sensors.length === 0 || fitOfLoad(instance, sensors, 1) === "within");
}

function keepsRadius({ instance, limits, length }: Problem, layout: Layout): boolean {
  const settled = new Set<string>();
  return distancesOf(instance, layout).every((distance, sensor) => {
    if ((distance / length) ** 2 <= limits.sure.radius2) return true;
    const hub = layout.assignment[sensor] - 1;
    const { x, y } = sensorSpot(instance, sensor);
    const pair = `${hub} ${x} ${y}`;
    if (settled.has(pair)) return true;
    settled.add(pair);
    return isInRange(instance, hubSpot(layout, hub), sensor);
  });
}
