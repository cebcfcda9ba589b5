/** An instance's lengths and loads as the judge sees them: from the numbers as they were written. */

import { directionOf, groundDistance } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import { indices } from "../run/arrays.ts";
import { type Decimal, decimalOf, type Fit, fitOf, minus, plus, times, ZERO } from "./decimals.ts";

/** A point with all of its digits. */
export interface Spot {
  readonly x: number | string;
  readonly y: number | string;
}

export function siteSpot({ x, y, written }: Instance, site: number): Spot {
  return { x: written?.x?.[site] ?? x[site], y: written?.y?.[site] ?? y[site] };
}

export function hubSpot({ hubs, written }: Layout, hub: number): Spot {
  return { x: written?.x?.[hub] ?? hubs[hub].x, y: written?.y?.[hub] ?? hubs[hub].y };
}

/** The way from one spot of the plane to another. */
export function offsetOf(from: Spot, to: Spot): [east: Decimal, north: Decimal] {
  return [minus(decimalOf(to.x), decimalOf(from.x)), minus(decimalOf(to.y), decimalOf(from.y))];
}

export function distance2Of({ origin }: Instance, hub: Spot, site: Spot): Decimal {
  if (origin) {
    // A great circle is a double for the judge too.
    const arc = decimalOf(groundDistance(directionOf(+site.x, +site.y), directionOf(+hub.x, +hub.y)));
    return times(arc, arc);
  }
  const [east, north] = offsetOf(hub, site);
  return plus(times(east, east), times(north, north));
}

/** Whether a site is within the range of a hub. The instance must have a range. */
export function isInRange(instance: Instance, hub: Spot, site: number): boolean {
  const range = decimalOf(instance.written?.maxRadius ?? instance.maxRadius!);
  return fitOf(distance2Of(instance, hub, siteSpot(instance, site)), times(range, range)) === "within";
}

/** How the sites' demands stand to what `hubs` hubs can carry. The instance must have a limit on the load. */
export function fitOfLoad(instance: Instance, sites: Iterable<number>, hubs: number): Fit {
  const limit = decimalOf(instance.written?.maxLoad ?? instance.maxLoad!);
  return fitOf(demandOf(instance, sites), times(limit, decimalOf(hubs)));
}

/** How the demand that must be served stands to that of the `served` sites. The instance must have a share. */
export function fitOfShare(instance: Instance, served: Iterable<number>): Fit {
  const percent = decimalOf(instance.written?.serve ?? instance.serve!);
  const total = demandOf(instance, indices(instance.x.length));
  return fitOf(times(percent, total), times(decimalOf(100), demandOf(instance, served)));
}

function demandOf({ demand, written }: Instance, sites: Iterable<number>): Decimal {
  const counts = new Map<number | string, number>();
  for (const site of sites) {
    const value = written?.demand?.[site] ?? demand[site];
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  let sum = ZERO;
  for (const [value, count] of counts) sum = plus(sum, times(decimalOf(value), decimalOf(count)));
  return sum;
}
