import type { Instance } from "../../model/instance.ts";

/** Below this share of the other two terms, the radius term changes no cost that a double can hold. */
const LEAST_RADIUS_WEIGHT = 1e-40;

/**
 * An instance rescaled so that the sensors span about 1, the demands add up to 1, and a hub costs
 * `fixedCost + radius² + loadCost·load²`. No tolerance in the solver then depends on units.
 */
export interface Problem {
  readonly size: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly demand: Float64Array;
  /** At most `size`. */
  readonly maxHubs: number;
  readonly fixedCost: number;
  readonly loadCost: number;
  /** An instance's coordinate is `origin + length·coordinate`, and its cost `costUnit·cost`. */
  readonly originX: number;
  readonly originY: number;
  readonly length: number;
  readonly costUnit: number;
}

export function rescale(instance: Instance): Problem {
  const size = instance.x.length;
  const x = new Float64Array(instance.x);
  const y = new Float64Array(instance.y);
  const demand = new Float64Array(instance.demand);
  const alongX = range(x);
  const alongY = range(y);
  // A power of two divides without rounding.
  const length = 2 ** Math.floor(Math.log2(Math.max(alongX.extent, alongY.extent) || 1));
  let total = 0;
  for (let sensor = 0; sensor < size; sensor++) total += demand[sensor];
  for (let sensor = 0; sensor < size; sensor++) {
    x[sensor] = (x[sensor] - alongX.origin) / length;
    y[sensor] = (y[sensor] - alongY.origin) / length;
    demand[sensor] = total > 0 ? demand[sensor] / total : 1 / size;
  }
  const loadWeight = instance.loadCost * total * total;
  const costUnit = Math.max(
    instance.radiusCost * length * length,
    LEAST_RADIUS_WEIGHT * Math.max(instance.fixedCost, loadWeight),
    Number.MIN_VALUE,
  );
  return {
    size,
    x,
    y,
    demand,
    maxHubs: Math.min(instance.maxHubs, size),
    fixedCost: instance.fixedCost / costUnit,
    loadCost: loadWeight / costUnit,
    originX: alongX.origin,
    originY: alongY.origin,
    length,
    costUnit,
  };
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

/** What a used hub costs. */
export function hubCost(problem: Problem, radius2: number, load: number): number {
  return problem.fixedCost + radius2 + problem.loadCost * load * load;
}
