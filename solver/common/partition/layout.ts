/** Between the solver's partitions and the users' layouts. */

import type { Digits, Instance } from "../../../model/instance.ts";
import type { Layout } from "../../../model/layout.ts";
import type { Partition } from "./partition.ts";

/** A layout whose every hub has sensors. */
interface TightLayout extends Layout {
  readonly assignment: Int32Array;
}

/** The partition in the instance's units. */
export function layoutOf({ problem, hubs, hubOf }: Partition): TightLayout {
  const { originX, originY, length } = problem;
  const assignment = hubOf.map((hub) => hub + 1);
  const centres = hubs.map(({ circle }) => ({ x: originX + length * circle.x, y: originY + length * circle.y }));
  return withoutEmptyHubs({ hubs: centres, assignment });
}

/** The same layout with only its used hubs, in their order. */
export function withoutEmptyHubs(layout: Layout): TightLayout {
  const assignment = new Int32Array(layout.assignment);
  const numbers = new Int32Array(layout.hubs.length + 1);
  for (let sensor = 0; sensor < assignment.length; sensor++) numbers[assignment[sensor]] = 1;
  const used = [...layout.hubs.keys()].filter((hub) => numbers[hub + 1] === 1);
  used.forEach((hub, index) => numbers[hub + 1] = index + 1);
  for (let sensor = 0; sensor < assignment.length; sensor++) assignment[sensor] = numbers[assignment[sensor]];
  const hubs = used.map((hub) => ({ x: layout.hubs[hub].x, y: layout.hubs[hub].y }));
  const renumbered = (digits: Digits = []): Digits => used.map((hub) => digits[hub]);
  const { written } = layout;
  return { hubs, assignment, ...(written && { written: { x: renumbered(written.x), y: renumbered(written.y) } }) };
}

/** Each sensor's hub, numbered from 0. */
export function assignmentOf({ assignment }: TightLayout): Int32Array {
  return assignment.map((hub) => hub - 1);
}

export function costOf(instance: Instance, { hubs, assignment }: TightLayout): number {
  const { x, y, demand, fixedCost, radiusCost, loadCost } = instance;
  const radii2 = new Float64Array(hubs.length);
  const loads = new Float64Array(hubs.length);
  for (let sensor = 0; sensor < assignment.length; sensor++) {
    const hub = assignment[sensor] - 1;
    const distance2 = (x[sensor] - hubs[hub].x) ** 2 + (y[sensor] - hubs[hub].y) ** 2;
    if (distance2 > radii2[hub]) radii2[hub] = distance2;
    loads[hub] += demand[sensor];
  }
  return radii2.reduce((sum, radius2, hub) => sum + fixedCost + radiusCost * radius2 + loadCost * loads[hub] ** 2, 0);
}
