/** Between the solver's partitions and the users' layouts. */

import { existingAmong, findExisting } from "../../model/existing.ts";
import { type Direction, directionOf, EARTH_RADIUS } from "../../model/globe.ts";
import type { Digits, Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { largestCoordinate } from "../problem/limits.ts";
import type { Hub, Partition } from "./partition.ts";

/** A double gives back a decimal of this many digits. */
const SHORT_DIGITS = 15;

/** A layout that begins with the existing hubs, and whose every other hub has sensors. */
export interface TightLayout extends Layout {
  readonly assignment: Int32Array;
}

/** The partition in the instance's units. */
export function layoutOf({ problem, hubs, hubOf }: Partition): TightLayout {
  const { instance, sites, toInstance, limits } = problem;
  const decimals = limits.radius2 < Infinity
    ? SHORT_DIGITS - 1 - Math.floor(Math.log10(largestCoordinate(instance)))
    : 0;
  const short = (value: number): number => Number(value.toFixed(Math.min(100, decimals)));
  function centreOf({ index, circle: { x, y, radius2, a } }: Hub): Point {
    const existing = instance.existing?.[index];
    if (existing) return { x: existing.x, y: existing.y };
    // The way through the chart and back would leave the hub of one spot a hair beside it.
    if (sites) return radius2 === 0 && a >= 0 ? { x: sites.x[a], y: sites.y[a] } : toInstance(x, y);
    // A disk that is exactly as wide as the limit has one place, and rounding may have put it a hair beside that.
    const centre = toInstance(x, y);
    return radius2 > Math.max(0, limits.sure.radius2) ? { x: short(centre.x), y: short(centre.y) } : centre;
  }
  return tightened(instance, { hubs: hubs.map(centreOf), assignment: hubOf.map((hub) => hub + 1) });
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

/** The same layout with the existing hubs first, which it must have, and then only its used hubs, in their order. */
export function tightened(instance: Instance, layout: Layout): TightLayout {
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
