/** When a search may call its layout optimal, without a certificate. */

import { OPTIMAL_GAP } from "../../model/claim.ts";
import { existingAmong } from "../../model/existing.ts";
import type { Figures } from "../../model/goals/names.ts";
import { type Instance, weightsOf } from "../../model/instance.ts";
import { distancesOf, type Layout } from "../../model/layout.ts";
import { decimalOf, toNumber } from "../problem/decimals.ts";
import { distance2Of, hubSpot, siteSpot } from "../problem/written.ts";

/** More than a cost can lose to underflow. */
const LOST_COST = 1e-260;
/** More than a distance in doubles is off by, as a share of its ends' coordinates. */
const BLUR = 2 ** -50;
/** A distance that may be off by this share of itself, or is shorter than that, is measured in decimals. */
const COARSE = 1e-11;
const SHORTEST = 1e-150;

/** What no layout can beat, in the instance's terms. It has the figures that count for the goal. */
export type LayoutBound = Partial<Figures>;

/** Whether the judge's figures of a layout, whose new hubs are all used, are within a relative 1e-9 of the bound. */
export function meetsBound(instance: Instance, layout: Layout, bound: LayoutBound): boolean {
  const { cost, hubs = Infinity, servedDemand, largestRadius, meanDistance } = bound;
  return layout.hubs.length <= hubs && (cost === undefined || meetsCost(instance, layout, cost)) &&
    (servedDemand === undefined || meetsDemand(instance, layout, servedDemand)) &&
    (largestRadius === undefined || meetsRadius(instance, layout, largestRadius)) &&
    (meanDistance === undefined || meetsRadius(instance, ofWeight(instance, layout), meanDistance));
}

/** The layout without the sites that count for nothing in the mean. */
function ofWeight(instance: Instance, layout: Layout): Layout {
  const isWritten = (site: number): boolean => instance.written?.demand?.[site] !== undefined;
  return {
    ...layout,
    assignment: weightsOf(instance).map((weight, site) => weight > 0 || isWritten(site) ? layout.assignment[site] : 0),
  };
}

function meetsDemand({ demand }: Instance, { assignment }: Layout, most: number): boolean {
  let served = 0;
  let isEveryServed = true;
  for (let site = 0; site < demand.length; site++) {
    if (assignment[site] > 0) served += demand[site];
    else isEveryServed = false;
  }
  return isEveryServed || (1 + OPTIMAL_GAP) * served >= most + LOST_COST;
}

function meetsRadius(instance: Instance, layout: Layout, least: number): boolean {
  return radii2Of(instance, layout).every((radius2) =>
    radius2 === 0 || radius2 + LOST_COST <= (1 + OPTIMAL_GAP) * least ** 2
  );
}

function meetsCost(instance: Instance, layout: Layout, least: number): boolean {
  const { demand, fixedCost, radiusCost, loadCost, written } = instance;
  const newHubs = existingAmong(instance, layout.hubs).filter((existing) => !existing).length;
  const area = radii2Of(instance, layout).reduce((sum, radius2) => sum + radius2);
  const loads = new Float64Array(layout.hubs.length);
  for (let site = 0; site < demand.length; site++) loads[layout.assignment[site] - 1] += demand[site];
  const cost = fixedCost * newHubs + radiusCost * area + loadCost * loads.reduce((sum, load) => sum + load * load, 0);
  if (cost + LOST_COST <= (1 + OPTIMAL_GAP) * least) return true;

  // A layout that costs nothing at all needs no bound, but one whose cost only underflows does.
  const hasDemand = loads.some((load) => load > 0) || written?.demand?.some((text) => isAboveZero(text ?? 0));
  return !(newHubs > 0 && isAboveZero(written?.fixedCost ?? fixedCost)) &&
    !(area > 0 && isAboveZero(written?.radiusCost ?? radiusCost)) &&
    !(hasDemand && isAboveZero(written?.loadCost ?? loadCost));
}

function isAboveZero(value: number | string): boolean {
  return decimalOf(value).units > 0n;
}

/** Each hub's squared radius as the judge will find it, or a hair more. It is 0 only if that is. */
function radii2Of(instance: Instance, layout: Layout): Float64Array {
  const { x, y, origin, links } = instance;
  const radii2 = new Float64Array(layout.hubs.length);
  const seen = new Set<string>();
  distancesOf(instance, layout).forEach((distance, site) => {
    const hub = layout.assignment[site] - 1;
    const blur = origin || links ? 0 : BLUR * (Math.abs(x[site]) + Math.abs(y[site]) + distance);
    const most2 = (distance + blur) ** 2;
    if (hub < 0 || most2 < radii2[hub]) return;
    if (links || (blur < COARSE * distance && distance > SHORTEST)) return void (radii2[hub] = most2);
    const spot = siteSpot(instance, site);
    const pair = `${hub} ${spot.x} ${spot.y}`;
    if (seen.has(pair)) return;
    seen.add(pair);
    const exact = distance2Of(instance, hubSpot(layout, hub), spot);
    if (exact.units > 0n) radii2[hub] = Math.max(radii2[hub], toNumber(exact), Number.MIN_VALUE);
  });
  return radii2;
}
