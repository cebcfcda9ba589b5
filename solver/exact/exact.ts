import type { Point } from "../../model/point.ts";
import { AnchoredCircle } from "../geometry/anchor.ts";
import { newCircle } from "../geometry/cap.ts";
import type { Problem } from "../problem/problem.ts";

/** Each sensor more triples the time, which is about 0.1 s here. */
const MOST_EXACT = 16;
/** Each existing hub takes 3^N steps, and together they may take this many: about 2 s. */
const MOST_EXISTING_STEPS = 16 * 3 ** MOST_EXACT;

/** A table by the set of the sensors that are left: what serving them costs, and the subset that one hub takes. */
interface Table {
  readonly least: Float64Array;
  readonly choice: Int32Array;
}

export function isSolvedExactly({ size, existing }: Problem): boolean {
  return size <= MOST_EXACT && existing.length * 3 ** size <= MOST_EXISTING_STEPS;
}

/** The optimal assignment, by dynamic programming over the subsets of the sensors, or nothing if there is none. */
export function solveExactly(problem: Problem): Int32Array | undefined {
  const { size, maxHubs, existing } = problem;
  const everyone = (1 << size) - 1;
  const newTable = (): Table => ({
    least: new Float64Array(everyone + 1).fill(Infinity, 1),
    choice: new Int32Array(everyone + 1),
  });
  const tables: Table[] = [];
  tables[maxHubs] = newTable();
  const newCosts = subsetCosts(problem);
  for (let hub = maxHubs - 1; hub >= 0; hub--) {
    const table = tables[hub] = newTable();
    const after = tables[hub + 1].least;
    if (hub < existing.length) {
      const costs = subsetCosts(problem, existing[hub]);
      for (let left = hub === 0 ? everyone : 1; left <= everyone; left++) chooseSubset(left, left, costs, after, table);
      continue;
    }
    // The new hub h takes the first sensor that is left, so what those before it leave has none of the first h.
    const stride = 1 << hub - existing.length;
    for (let left = hub === 0 ? everyone : stride; left <= everyone; left += stride) {
      chooseSubset(left, left & (left - 1), newCosts, after, table);
    }
  }
  if (tables[0].least[everyone] === Infinity) return undefined;

  const hubOf = new Int32Array(size);
  let unserved = everyone;
  for (let hub = 0; unserved !== 0; hub++) {
    const subset = tables[hub].choice[unserved];
    for (let sensor = 0; sensor < size; sensor++) if (subset >> sensor & 1) hubOf[sensor] = hub;
    unserved ^= subset;
  }
  return hubOf;
}

/** Finds the best subset of `left` for a hub that may leave any of `others`, when the later hubs cost `after`. */
function chooseSubset(left: number, others: number, costs: Float64Array, after: Float64Array, table: Table): void {
  const { least, choice } = table;
  // least[left] = min (costs[left − rest] + after[rest]), over each subset `rest` of the others.
  for (let rest = others;; rest = (rest - 1) & others) {
    const cost = costs[left ^ rest] + after[rest];
    if (cost < least[left]) {
      least[left] = cost;
      choice[left] = left ^ rest;
    }
    if (rest === 0) return;
  }
}

/** What a new hub, or one at `anchor`, costs for each subset. Each circle grows from that of a smaller subset. */
function subsetCosts(problem: Problem, anchor?: Point): Float64Array {
  const { size, demand, curvature, loadCost, limits } = problem;
  const fixedCost = anchor ? 0 : problem.fixedCost;
  const costs = new Float64Array(1 << size);
  const members = new Int32Array(size);
  const circles = Array.from(
    { length: size + 1 },
    () => anchor ? new AnchoredCircle(curvature, anchor) : newCircle(curvature),
  );
  function extend(subset: number, count: number, load: number, from: number): void {
    for (let sensor = from; sensor < size; sensor++) {
      const circle = circles[count + 1];
      members[count] = sensor;
      circle.copy(circles[count]);
      circle.enclose(problem, members, count + 1);
      const carried = load + demand[sensor];
      const isAllowed = limits.excess(circle.radius2, carried) === 0;
      costs[subset | 1 << sensor] = isAllowed ? fixedCost + circle.radius2 + loadCost * carried * carried : Infinity;
      extend(subset | 1 << sensor, count + 1, carried, sensor + 1);
    }
  }
  extend(0, 0, 0, 0);
  return costs;
}
