import type { Point } from "../../../model/point.ts";
import type { Points } from "../../geometry/circle.ts";
import { chordOf, liftAll } from "../../geometry/space.ts";
import type { Problem } from "../../problem/problem.ts";

/** Where the limit on a load is all that counts, B is taken to be this, so that demands keep their ratios. */
const LEAST_LOAD_COST = 1e-30;
/** More than the judge's margin on a load. */
const LOAD_MARGIN = 2e-8;
/** The judge sees no load below 1e-150 on its scale, so a proof must do without a limit near to that. */
const LEAST_CAPACITY = 1e-130;

/** What every column must keep to. */
export interface Constraints {
  readonly curvature: number;
  /** The greatest radius, as a chord, and the greatest load in the items' units. */
  readonly reach: number;
  readonly capacity: number;
  readonly existing: readonly Point[];
  /** The share of the demand that a layout may miss, if it may miss any site. */
  readonly missable?: number;
}

export function constraintsOf(problem: Problem): Constraints {
  const { instance: { loadCost, maxLoad = Infinity }, curvature, limits: { loose, looseMiss }, existing } = problem;
  const hasCapacity = loose.load < Infinity && judgesScale(loadCost, maxLoad) * maxLoad > LEAST_CAPACITY;
  const capacity = hasCapacity ? loadScaleOf(problem) * loose.load * (1 + LOAD_MARGIN) : Infinity;
  const missable = problem.instance.serve === undefined ? undefined : looseMiss + LOAD_MARGIN;
  return { curvature, reach: chordOf(curvature, Math.sqrt(loose.radius2)), capacity, existing, missable };
}

/**
 * The least factor by which the judge scales a length or a load before it measures it: the root of its cost, or else of
 * a token cost that is 1e-20 of the least bound, at the limit. With neither, it measures nothing.
 */
export function judgesScale(cost: number, limit?: number): number {
  return cost > 1e-290 ? Math.sqrt(cost) : limit === undefined ? Infinity : 1e-110 / Math.max(limit, 1e-30);
}

/** √B. */
export function loadScaleOf({ loadCost, limits }: Problem): number {
  return Math.sqrt(loadCost || (limits.load < Infinity ? LEAST_LOAD_COST : 0));
}

/**
 * What a hub collects for its load beyond that load's square, at the most, if each unit collects 2·`tangent`:
 * L² ≥ 2ℓ·L − m·(2ℓ − m), where m is ℓ or, if that is less, the capacity.
 */
export function surplusAt({ capacity }: Constraints, tangent: number): number {
  const load = Math.min(tangent, capacity);
  return load * (2 * tangent - load);
}

/**
 * The rows of the programme, which earn prizes. First come whole sites. Then come cells, each a ball of sites
 * whose demand any disk that touches it may share. Last come witnesses: sites with a place, but no demand.
 */
export interface Items extends Points, Constraints {
  readonly count: number;
  readonly firstCell: number;
  readonly firstWitness: number;
  /** Each item's place in space. */
  readonly places: Float64Array;
  /** A cell's radius, and 0 for the others. */
  readonly span: Float64Array;
  /** Demand times √B, so that a hub pays just the square of its load. */
  readonly demand: Float64Array;
  /** Each one's share of all demand. */
  readonly share: Float64Array;
  /** The sites that each item stands for. */
  readonly sites: readonly Int32Array[];
}

/** One item, while a list of them is put together. */
export interface Item {
  readonly x: number;
  readonly y: number;
  readonly span: number;
  readonly demand: number;
  readonly share: number;
  readonly sites: Int32Array;
}

export function itemsOf(
  { curvature, reach, capacity, existing, missable }: Constraints,
  whole: readonly Item[],
  cells: readonly Item[] = [],
  witnesses: readonly Item[] = [],
): Items {
  const all = [...whole, ...cells, ...witnesses];
  const [x, y, span, demand, share] = (["x", "y", "span", "demand", "share"] as const)
    .map((field) => Float64Array.from(all, (item) => item[field]));
  return {
    curvature,
    reach,
    capacity,
    existing,
    missable,
    count: all.length,
    firstCell: whole.length,
    firstWitness: whole.length + cells.length,
    x,
    y,
    places: liftAll(curvature, { x, y }),
    span,
    demand,
    share,
    sites: all.map((item) => item.sites),
  };
}

export function siteItem(problem: Problem, site: number): Item {
  const { x, y, demand } = problem;
  const sites = Int32Array.of(site);
  const share = demand[site];
  return { x: x[site], y: y[site], span: 0, demand: loadScaleOf(problem) * share, share, sites };
}

/** Some of a list of whole sites. */
export function someItems(items: Items, kept: readonly number[]): Items {
  const { x, y, demand, share, sites } = items;
  const itemAt = (item: number): Item => ({
    x: x[item],
    y: y[item],
    span: 0,
    demand: demand[item],
    share: share[item],
    sites: sites[item],
  });
  return itemsOf(items, kept.map(itemAt));
}
