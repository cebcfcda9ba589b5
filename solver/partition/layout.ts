/** Between the solver's partitions and the users' layouts. */

import { atTruePlaces, existingAmong, findExisting } from "../../model/existing.ts";
import { type Direction, directionOf, EARTH_RADIUS } from "../../model/globe.ts";
import type { Digits, Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { centreFinder } from "./centre.ts";
import type { Partition } from "./partition.ts";

/** A layout that begins with the existing hubs, and whose every other hub has sensors. */
export interface TightLayout extends Layout {
  readonly assignment: Int32Array;
}

/** The partition in the instance's units. */
export function layoutOf({ problem, hubs, hubOf }: Partition): TightLayout {
  const { instance } = problem;
  const centreOf = centreFinder(problem);
  const centres = hubs.map(({ index, circle }) => instance.existing?.[index] ?? centreOf(circle));
  return tightened(instance, { hubs: centres, assignment: hubOf.map((hub) => hub + 1) });
}

/** Enough of a layout to draw it. */
export interface Sketch {
  /** The existing hubs come first. */
  readonly hubs: readonly (Point & { readonly radius: number })[];
  readonly assignment: Int32Array;
}

export function sketchOf(partition: Partition): Sketch {
  const { length, existing } = partition.problem;
  const { hubs, assignment } = layoutOf(partition);
  const listed = partition.hubs.filter(({ index, isUsed }) => isUsed || index < existing.length);
  const radii = listed.map(({ circle }) => length * Math.sqrt(circle.radius2));
  return { hubs: hubs.map((hub, index) => ({ ...hub, radius: radii[index] })), assignment };
}

/**
 * The same layout with the existing hubs first, which it must have, at their true places, and then only its used hubs,
 * in their order.
 */
export function tightened(instance: Instance, listed: Layout): TightLayout {
  const layout = atTruePlaces(instance, listed);
  const existing = findExisting(instance, layout.hubs);
  const assignment = new Int32Array(layout.assignment);
  const numbers = new Int32Array(layout.hubs.length + 1);
  for (let sensor = 0; sensor < assignment.length; sensor++) numbers[assignment[sensor]] = 1;
  const used = [...new Set([...existing, ...[...layout.hubs.keys()].filter((hub) => numbers[hub + 1] === 1)])];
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
  const { x, y, demand, origin, fixedCost, radiusCost, loadCost } = instance;
  const directions = hubs.map((hub) => directionOf(hub.x, hub.y));
  const chords2 = new Float64Array(hubs.length);
  const loads = new Float64Array(hubs.length);
  for (let sensor = 0; sensor < assignment.length; sensor++) {
    const hub = assignment[sensor] - 1;
    const distance2 = origin
      ? chord2(directionOf(x[sensor], y[sensor]), directions[hub])
      : (x[sensor] - hubs[hub].x) ** 2 + (y[sensor] - hubs[hub].y) ** 2;
    if (distance2 > chords2[hub]) chords2[hub] = distance2;
    loads[hub] += demand[sensor];
  }
  const radii2 = origin ? chords2.map(arc2) : chords2;
  const fixedCosts = existingAmong(instance, hubs).map((existing) => existing ? 0 : fixedCost);
  return radii2.reduce(
    (sum, radius2, hub) => sum + fixedCosts[hub] + radiusCost * radius2 + loadCost * loads[hub] ** 2,
    0,
  );
}

function chord2(p: Direction, q: Direction): number {
  return (p.x - q.x) ** 2 + (p.y - q.y) ** 2 + (p.z - q.z) ** 2;
}

/** The squared distance on the ground, from the squared chord between two directions. */
function arc2(chord2: number): number {
  return (2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(chord2) / 2))) ** 2;
}
