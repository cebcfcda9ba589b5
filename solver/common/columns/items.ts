import type { Points } from "../geometry/circle.ts";
import type { Problem } from "../problem.ts";
import { liftAll } from "./space.ts";

/**
 * The rows of the programme, which earn prizes. First come whole sensors. Then come cells, each a ball of sensors
 * whose demand any disk that touches it may share. Last come witnesses: sensors with a place, but no demand.
 */
export interface Items extends Points {
  readonly curvature: number;
  readonly count: number;
  readonly firstCell: number;
  readonly firstWitness: number;
  /** Each item's place in space. */
  readonly places: Float64Array;
  /** A cell's radius, and 0 for the others. */
  readonly span: Float64Array;
  /** Demand times √B, so that a hub pays just the square of its load. */
  readonly demand: Float64Array;
  /** The sensors that each item stands for. */
  readonly sensors: readonly Int32Array[];
}

/** One item, while a list of them is put together. */
export interface Item {
  readonly x: number;
  readonly y: number;
  readonly span: number;
  readonly demand: number;
  readonly sensors: Int32Array;
}

export function itemsOf(
  curvature: number,
  whole: readonly Item[],
  cells: readonly Item[] = [],
  witnesses: readonly Item[] = [],
): Items {
  const all = [...whole, ...cells, ...witnesses];
  const [x, y, span, demand] = (["x", "y", "span", "demand"] as const)
    .map((field) => Float64Array.from(all, (item) => item[field]));
  return {
    curvature,
    count: all.length,
    firstCell: whole.length,
    firstWitness: whole.length + cells.length,
    x,
    y,
    places: liftAll(curvature, { x, y }),
    span,
    demand,
    sensors: all.map((item) => item.sensors),
  };
}

export function sensorItem({ x, y, demand, loadCost }: Problem, sensor: number): Item {
  const sensors = Int32Array.of(sensor);
  return { x: x[sensor], y: y[sensor], span: 0, demand: Math.sqrt(loadCost) * demand[sensor], sensors };
}

/** Some of a list of whole sensors. */
export function someItems({ curvature, x, y, demand, sensors }: Items, kept: readonly number[]): Items {
  const itemAt = (item: number): Item => ({
    x: x[item],
    y: y[item],
    span: 0,
    demand: demand[item],
    sensors: sensors[item],
  });
  return itemsOf(curvature, kept.map(itemAt));
}
