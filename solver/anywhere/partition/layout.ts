/** Between the solver's partitions and the users' layouts. */

import { atTruePlaces, existingAmong, findExisting } from "../../../model/existing.ts";
import { type Direction, directionOf, EARTH_RADIUS } from "../../../model/globe.ts";
import type { Figures } from "../../../model/goals/names.ts";
import type { Digits, Instance } from "../../../model/instance.ts";
import type { Layout, TightLayout } from "../../../model/layout.ts";
import type { Point } from "../../../model/point.ts";
import type { Circle } from "../../geometry/circle.ts";
import type { Problem } from "../../problem/problem.ts";
import { tally } from "../../run/arrays.ts";
import { centreFinder } from "./centre.ts";

/** The hub of a site that has none, where hubs are numbered from 0. */
export const UNSERVED = -1;

/** An assignment, with a circle about each hub's sites. */
export interface Fitted {
  readonly problem: Problem;
  readonly hubs: readonly { readonly circle: Circle; readonly load: number; readonly isUsed: boolean }[];
  readonly hubOf: Int32Array;
}

/** The layout in the instance's units. */
export function layoutOf({ problem, hubs, hubOf }: Fitted): TightLayout {
  const { instance } = problem;
  const centreOf = centreFinder(problem);
  const centres = hubs.map(({ circle }, index) => instance.existing?.[index] ?? centreOf(circle));
  return tightened(instance, { hubs: centres, assignment: countedFromOne(hubOf) });
}

/** Enough of a layout to draw it. */
export interface Sketch {
  /** The existing hubs come first. */
  readonly hubs: readonly (Point & { readonly radius: number })[];
  readonly assignment: Int32Array;
}

export function sketchOf(fitted: Fitted): Sketch {
  const { hubs, assignment } = layoutOf(fitted);
  const radii = fitted.hubs.filter(({ isUsed }) => isUsed).map(({ circle }) => Math.sqrt(circle.radius2));
  return {
    hubs: hubs.map((hub, index) => ({ ...hub, radius: fitted.problem.length * (radii[index] ?? 0) })),
    assignment,
  };
}

/**
 * The same layout with the existing hubs first, which it must have, at their true places, and then only its used hubs,
 * in their order.
 */
export function tightened(instance: Instance, listed: Layout): TightLayout {
  const layout = atTruePlaces(instance, listed);
  const existing = findExisting(instance, layout.hubs);
  const assignment = new Int32Array(layout.assignment);
  const numbers = tally(assignment, layout.hubs.length + 1);
  const used = [...new Set([...existing, ...[...layout.hubs.keys()].filter((hub) => numbers[hub + 1] > 0)])];
  if (used.length === 0) used.push(0);
  numbers[0] = 0;
  used.forEach((hub, index) => numbers[hub + 1] = index + 1);
  translate(assignment, numbers);
  const hubs = used.map((hub) => ({ x: layout.hubs[hub].x, y: layout.hubs[hub].y }));
  const renumbered = (digits: Digits = []): Digits => used.map((hub) => digits[hub]);
  const { written } = layout;
  return { hubs, assignment, ...(written && { written: { x: renumbered(written.x), y: renumbered(written.y) } }) };
}

function translate(assignment: Int32Array, numbers: Int32Array): void {
  for (let site = 0; site < assignment.length; site++) assignment[site] = numbers[assignment[site]];
}

function countedFromOne(hubOf: Int32Array): Int32Array {
  const assignment = new Int32Array(hubOf.length);
  for (let site = 0; site < hubOf.length; site++) assignment[site] = hubOf[site] + 1;
  return assignment;
}

/** Each site's hub, numbered from 0. */
export function assignmentOf({ assignment }: TightLayout): Int32Array {
  return assignment.map((hub) => hub - 1);
}

export function figuresOf(instance: Instance, { hubs, assignment }: TightLayout): Figures {
  const { x, y, demand, origin, fixedCost, radiusCost, loadCost } = instance;
  const directions = hubs.map((hub) => directionOf(hub.x, hub.y));
  const chords2 = new Float64Array(hubs.length).fill(-1);
  const loads = new Float64Array(hubs.length);
  let servedDemand = 0;
  for (let site = 0; site < assignment.length; site++) {
    const hub = assignment[site] - 1;
    if (hub === UNSERVED) continue;
    const distance2 = origin
      ? chord2(directionOf(x[site], y[site]), directions[hub])
      : (x[site] - hubs[hub].x) ** 2 + (y[site] - hubs[hub].y) ** 2;
    if (distance2 > chords2[hub]) chords2[hub] = distance2;
    loads[hub] += demand[site];
    servedDemand += demand[site];
  }
  const radii2 = chords2.map((chord2) => chord2 < 0 ? 0 : origin ? arc2(chord2) : chord2);
  const fixedCosts = existingAmong(instance, hubs).map((existing, hub) => existing || chords2[hub] < 0 ? 0 : fixedCost);
  const cost = radii2.reduce(
    (sum, radius2, hub) => sum + fixedCosts[hub] + radiusCost * radius2 + loadCost * loads[hub] ** 2,
    0,
  );
  const largestRadius = Math.sqrt(radii2.reduce((most, radius2) => Math.max(most, radius2)));
  return { cost, hubs: hubs.length, servedDemand, largestRadius };
}

/** About the same, without a look at the sites. `problem` has the true terms, where a search has others. */
export function roughFiguresOf(problem: Problem, { hubs }: Pick<Fitted, "hubs">): Figures {
  const { fixedCost, loadCost, existing, costUnit, totalDemand, length } = problem;
  const used = hubs.filter(({ isUsed }) => isUsed);
  let cost = fixedCost * (used.length - existing.length);
  for (const { circle, load } of used) cost += circle.radius2 + loadCost * load * load;
  return {
    cost: cost * costUnit,
    hubs: used.length,
    servedDemand: totalDemand * used.reduce((sum, { load }) => sum + load, 0),
    largestRadius: length * Math.sqrt(used.reduce((most, { circle }) => Math.max(most, circle.radius2), 0)),
  };
}

function chord2(p: Direction, q: Direction): number {
  return (p.x - q.x) ** 2 + (p.y - q.y) ** 2 + (p.z - q.z) ** 2;
}

/** The squared distance on the ground, from the squared chord between two directions. */
function arc2(chord2: number): number {
  return (2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(chord2) / 2))) ** 2;
}
