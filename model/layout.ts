import { directionOf, groundDistance } from "./globe.ts";
import { mayLeaveOut } from "./goals/goals.ts";
import type { Digits, Instance } from "./instance.ts";
import type { Point } from "./point.ts";
import { indicesOf, lengthOf } from "./reach.ts";
import { breach, COORDINATE, firstBreach, isList, upTo } from "./rules.ts";
import { count, grouped } from "./wording.ts";

const WHO_MAY_LEAVE_OUT = ". Only the goal of the most demand, or a share to serve, can leave a site out";

/** Where a hub stands. */
export interface Hub extends Point {
  /** The row of its candidate. It only tells apart candidates that share a place. */
  readonly candidateRow?: number;
  /** With links: the key of its place, which counts before its position. */
  readonly key?: string;
  /** Set for a hub that is bought even if it serves no site. Only the judge reads it. */
  readonly spare?: boolean;
}

/** Where the hubs stand, and which one serves each site. */
export interface Layout {
  /** The hubs' positions. */
  readonly hubs: readonly Hub[];
  /** Each site's hub, numbered from 1 as in the files, or 0 if it is not served. */
  readonly assignment: ArrayLike<number>;
  /** Set by the readers, so that the judge sees long coordinates as they were written. */
  readonly written?: { readonly x?: Digits; readonly y?: Digits };
}

/** A layout that begins with the existing hubs, and whose every other hub has sites, unless it is the only one. */
export interface TightLayout extends Layout {
  readonly assignment: Int32Array;
}

/** An earlier layout to start from, which may be for other sites. */
export interface Plan {
  /** The hubs' positions. With their radii, the sites can be dealt out much as they were. */
  readonly hubs: readonly (Hub & { readonly radius?: number })[];
  /** Each site's hub, numbered from 1, if the plan is for as many sites. */
  readonly assignment?: ArrayLike<number>;
  /** As in a layout. */
  readonly written?: Layout["written"];
}

/** A plan as it was stored. */
export interface StoredPlan extends Plan {
  /** It is for today's sites if the plan knew its own, and else for those of its time. */
  readonly assignment: ArrayLike<number>;
  /** If it knew its sites: those of today that it did not have. They have the hub 0. */
  readonly newSites?: readonly number[];
}

/**
 * Why `layout` is no layout of the instance's sites, or nothing if it is one. Limits and existing hubs come later.
 */
export function infeasibility(instance: Instance, layout: Layout): string | undefined {
  if (!Array.isArray(layout?.hubs) || !isList(layout.assignment)) {
    throw new TypeError("Cannot use the layout: it must have the arrays hubs and assignment");
  }
  return faultInHubs(instance, layout) ?? faultInAssignment(instance, layout);
}

export function faultInPlan(instance: Instance, plan: Plan): string | undefined {
  const isLoose = Array.isArray(plan?.hubs) && plan.assignment === undefined;
  return isLoose ? faultInHubs(instance, plan) : infeasibility(instance, plan as Layout);
}

/** A hub without whatever else is known of it. */
export function bareHub({ x, y, candidateRow, key }: Hub): Hub {
  return { x, y, ...candidateRow !== undefined && { candidateRow }, ...key !== undefined && { key } };
}

export function unservedIn({ assignment }: Pick<Layout, "assignment">): number {
  let unserved = 0;
  for (let site = 0; site < assignment.length; site++) unserved += +(assignment[site] === 0);
  return unserved;
}

function faultInHubs(instance: Instance, { hubs, written }: Plan): string | undefined {
  const countFault = breach(upTo(instance.maxHubs), hubs.length);
  if (countFault) return `The hub count is ${hubs.length}, but ${countFault}`;
  for (let hub = 0; hub < hubs.length; hub++) {
    for (const axis of ["x", "y"] as const) {
      const value = hubs[hub]?.[axis];
      const text = written?.[axis]?.[hub];
      const fault = breach(COORDINATE, value, text);
      if (fault) return `Hub ${hub + 1}: ${axis} is ${text ?? describe(value)}, but ${fault}`;
    }
  }
}

function faultInAssignment(instance: Instance, { hubs, assignment }: Layout): string | undefined {
  if (assignment.length !== instance.x.length) {
    return `The layout assigns ${count(assignment.length, "site")}, but there are ${grouped(instance.x.length)}`;
  }
  const rule = { ...upTo(hubs.length), least: mayLeaveOut(instance) ? 0 : 1 };
  const site = firstBreach(rule, assignment);
  if (site < 0) return undefined;
  const hub = assignment[site];
  return `Site ${site + 1}: its hub is ${describe(hub)}, but ${breach(rule, hub)}${hub === 0 ? WHO_MAY_LEAVE_OUT : ""}`;
}

function describe(value: unknown): string {
  return typeof value === "number" ? String(value) : value === undefined ? "missing" : "not a number";
}

/** Each site's distance from its hub, or 0 if it has none: by its link, on the ground, or on the plane. */
export function distancesOf(
  { x, y, origin, links }: Pick<Instance, "x" | "y" | "origin" | "links">,
  { hubs, assignment }: Layout,
): Float64Array {
  const places = links && indicesOf(links, hubs);
  const directions = hubs.map((hub) => directionOf(hub.x, hub.y));
  return new Float64Array(assignment.length).map((_, site) => {
    const hub = assignment[site] - 1;
    if (hub < 0) return 0;
    if (places) return lengthOf(links!, site, places[hub]);
    return origin
      ? groundDistance(directionOf(x[site], y[site]), directions[hub])
      : Math.hypot(x[site] - hubs[hub].x, y[site] - hubs[hub].y);
  });
}

/** The straight line between two points of the sites' map, as `distancesOf` measures it. */
export function distanceBetween({ origin }: Pick<Instance, "origin">, site: Point, hub: Point): number {
  return origin
    ? groundDistance(directionOf(site.x, site.y), directionOf(hub.x, hub.y))
    : Math.hypot(site.x - hub.x, site.y - hub.y);
}

/** Each hub's radius and load in doubles, by its number. */
export function radiiAndLoads(instance: Instance, layout: Layout): { radii: Float64Array; loads: Float64Array } {
  const radii = new Float64Array(layout.hubs.length + 1);
  const loads = radii.slice();
  distancesOf(instance, layout).forEach((distance, site) => {
    const number = layout.assignment[site];
    radii[number] = Math.max(radii[number], distance);
    loads[number] += instance.demand[site];
  });
  return { radii, loads };
}
