import type { Budget } from "../../run/budget.ts";
import { forgone } from "./forgone.ts";
import type { Items } from "./items.ts";
import type { Pool } from "./pool.ts";

export type Pair = readonly [number, number];

/** The layouts that a programme speaks of: their count of new hubs, and pairs of items that share a hub or do not. */
export interface Restrictions {
  readonly leastHubs: number;
  readonly mostHubs: number;
  /** The existing hubs that they may use. */
  readonly homes: readonly number[];
  readonly together: readonly Pair[];
  readonly apart: readonly Pair[];
}

/** A solution of the dual programme. It is a proof if no set collects more than price + radius² + load². */
export interface Duals {
  readonly prizes: Float64Array;
  /** What a hub costs before its radius and load: the fixed cost and the rent. */
  price: number;
  /** The same for each existing hub, which only has a rent of its own. */
  readonly tolls: Float64Array;
}

/** The linear programme of covering every item with fractions of columns, at the least cost. */
export interface Programme extends Duals {
  readonly items: Items;
  readonly pool: Pool;
  readonly case: Restrictions;
  readonly fixedCost: number;
  /** About what one hub costs. Steps and tolerances are in this unit. */
  readonly unit: number;
  /** The cost and the mean radius of the layout that it started from. */
  readonly total: number;
  readonly typicalRadius: number;
  readonly budget: Budget;
}

/**
 * What the duals would prove: Σ prizes − those forgone − Σ tolls − rent·hubs, for the hub count at which that is least.
 */
export function worth(programme: Programme, { prizes, price, tolls }: Duals = programme): number {
  const rent = price - programme.fixedCost;
  const hubs = rent > 0 ? programme.case.mostHubs : programme.case.leastHubs;
  const rents = programme.case.homes.reduce((sum, home) => sum + tolls[home], rent * hubs);
  return prizes.reduce((sum, prize) => sum + prize, 0) - forgone(programme.items, prizes) - rents;
}

export function copyOf({ prizes, price, tolls }: Duals): Duals {
  return { prizes: prizes.slice(), price, tolls: tolls.slice() };
}
