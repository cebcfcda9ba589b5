import { EARTH_RADIUS } from "../../model/globe.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import { Chart } from "../geometry/chart.ts";
import type { Points } from "../geometry/circle.ts";
import { picked } from "../run/arrays.ts";
import { HubLimits } from "./limits.ts";

/** Below this share of the other two terms, the radius term changes no cost that a double can hold. */
const LEAST_RADIUS_WEIGHT = 1e-40;
/** The least and the most kilometres that sites on the Earth are taken to span, whatever the chart makes of them. */
const LEAST_SPAN = 1e-9;
const HALF_EQUATOR = Math.PI * EARTH_RADIUS;
/**
 * An existing hub, or a digit that a double drops, is at most this far away in a problem's units, so that no square
 * overflows.
 */
const REMOTEST = 1e9;

/**
 * An instance rescaled so that the sites span about 1, the demands add up to 1, and a hub costs
 * `fixedCost + radius² + loadCost·load²`. No tolerance in the solver then depends on units.
 */
export interface Problem {
  readonly instance: Instance;
  readonly size: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly demand: Float64Array;
  /** Both count the existing hubs. The limits may need `leastHubs`, where the fixed cost alone would have fewer. */
  readonly leastHubs: number;
  readonly maxHubs: number;
  /** They are the first hubs of every assignment and the first disks of every relaxation, used or not. */
  readonly existing: readonly Point[];
  readonly limits: HubLimits;
  /** The instance's demands add up to this. */
  readonly totalDemand: number;
  /** About what a hub pays for its radius, which sets the price of overload in a relaxation. */
  readonly typicalArea: number;
  readonly fixedCost: number;
  readonly loadCost: number;
  /** For sites on the Earth, x and y are on a `Chart` of this curvature. It is 0 for a plane. */
  readonly curvature: number;
  /** For sites on the Earth: their coordinates in the instance. */
  readonly unprojected?: Points;
  /** A point in the instance's coordinates. */
  readonly toInstance: (x: number, y: number) => Point;
  readonly fromInstance: (point: Point) => Point;
  /** The instance's lengths are `length` times ours. */
  readonly length: number;
  /** The instance's cost is `costUnit·cost`. */
  readonly costUnit: number;
  /** Whether radii cost less than `costUnit` says, or nothing. No claim may rest on that token cost. */
  readonly hasTokenRadii: boolean;
}

export function rescale(instance: Instance): Problem {
  const size = instance.x.length;
  const given = { x: new Float64Array(instance.x), y: new Float64Array(instance.y) };
  const chart = instance.origin && new Chart(given, instance.existing);
  const { x, y } = chart ?? given;
  const demand = new Float64Array(instance.demand);
  const alongX = range(x);
  const alongY = range(y);
  const [originX, originY] = chart ? [0, 0] : [alongX.origin, alongY.origin];
  const farHubs = instance.existing?.flatMap(({ x, y }) => [Math.abs(x - originX), Math.abs(y - originY)]) ?? [];
  const lastDigit = Number.EPSILON * Math.max(Math.abs(originX), Math.abs(originY));
  const remotest = farHubs.reduce((most, way) => Math.max(most, way), lastDigit);
  const extent = Math.max(Math.max(alongX.extent, alongY.extent) || 1, remotest / REMOTEST);
  // A power of two divides without rounding.
  const length = 2 ** Math.floor(Math.log2(chart ? Math.min(Math.max(extent, LEAST_SPAN), HALF_EQUATOR) : extent));
  const total = totalDemandOf({ demand });
  for (let site = 0; site < size; site++) {
    x[site] = (x[site] - originX) / length;
    y[site] = (y[site] - originY) / length;
    demand[site] = total > 0 ? unsigned(demand[site]) / total : 1 / size;
  }
  const loadWeight = unsigned(instance.loadCost) * total * total;
  const costUnit = Math.max(
    instance.radiusCost * length * length,
    LEAST_RADIUS_WEIGHT * Math.max(instance.fixedCost, loadWeight),
    Number.MIN_VALUE,
  );
  function fromInstance(point: Point): Point {
    const { x, y } = chart?.fromInstance(point) ?? point;
    return { x: (x - originX) / length, y: (y - originY) / length };
  }
  const existing = instance.existing?.map(fromInstance) ?? [];
  return {
    instance,
    size,
    x,
    y,
    demand,
    leastHubs: Math.max(1, existing.length),
    maxHubs: Math.min(instance.maxHubs, size + existing.length),
    existing,
    limits: new HubLimits(instance, length, total),
    totalDemand: total,
    typicalArea: 1 / instance.maxHubs,
    fixedCost: unsigned(instance.fixedCost) / costUnit,
    loadCost: loadWeight / costUnit,
    curvature: chart ? (length / (2 * EARTH_RADIUS)) ** 2 : 0,
    unprojected: chart && given,
    toInstance: (x, y) =>
      chart?.toInstance(length * x, length * y) ?? { x: originX + length * x, y: originY + length * y },
    fromInstance,
    length,
    costUnit,
    hasTokenRadii: instance.radiusCost * length * length < costUnit,
  };
}

/** An amount may be written "-0", and a quotient by that would have the wrong sign. */
function unsigned(amount: number): number {
  return amount + 0;
}

/** The origin moves only for values within a factor of 2 of one another, whose differences are exact (Sterbenz). */
function range(values: Float64Array): { origin: number; extent: number } {
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least) least = values[index];
    if (values[index] > most) most = values[index];
  }
  const extent = most - least;
  const nearest = Math.min(Math.max(0, least), most);
  return { origin: extent <= Math.abs(nearest) ? nearest : 0, extent };
}

/** The problem with only some of its sites. */
export function partOf(problem: Problem, sites: readonly number[]): Problem {
  const pick = (values: Float64Array): Float64Array => picked(values, sites);
  return { ...problem, size: sites.length, x: pick(problem.x), y: pick(problem.y), demand: pick(problem.demand) };
}

/** Whether some site adds nothing to the cost of its hub's load. */
export function hasFreeLoads({ loadCost, demand }: Problem): boolean {
  return loadCost === 0 || demand.includes(0);
}

export function loadOf({ demand }: Problem, sites: Int32Array): number {
  let load = 0;
  for (let index = 0; index < sites.length; index++) load += demand[sites[index]];
  return load;
}

/** What a new hub costs if it is used. */
export function hubCost(problem: Problem, radius2: number, load: number): number {
  return problem.fixedCost + radius2 + problem.loadCost * load * load;
}

/** The most that a layout can pay for radii that are in truth free, in the problem's units. */
export function tokenCostOf({ hasTokenRadii, maxHubs, existing, limits, curvature }: Problem): number {
  if (!hasTokenRadii) return 0;
  // On a plane, no site is as much as 4 from the origin along an axis.
  const widest = curvature > 0
    ? Math.PI / 2 / Math.sqrt(curvature)
    : 6 + existing.reduce((most, { x, y }) => Math.max(most, Math.hypot(x, y)), 0);
  return maxHubs * Math.min(limits.loose.radius2, widest ** 2);
}

/** What a cost that no layout of the problem beats says of the instance. */
export function inInstanceTerms(problem: Problem, bound: number): number {
  return Math.max(0, bound - tokenCostOf(problem)) * problem.costUnit;
}
