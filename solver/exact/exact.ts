import { newCircle } from "../common/geometry/cap.ts";
import { hubCost, type Problem } from "../common/problem.ts";

/** Each sensor more triples the time, which is about 0.1 s here. */
export const MOST_EXACT = 16;

/** The optimal assignment, by dynamic programming over the subsets of the sensors. */
export function solveExactly(problem: Problem): Int32Array {
  const { size, maxHubs } = problem;
  const costs = subsetCosts(problem);
  const everyone = (1 << size) - 1;
  // Hub h takes the first sensor that hubs 0 to h − 1 left, so what they leave has none of the first h.
  const choices: Int32Array[] = [];
  let after = new Float64Array(everyone + 1).fill(Infinity, 1);
  for (let hub = maxHubs - 1; hub >= 0; hub--) {
    const least = new Float64Array(everyone + 1).fill(Infinity, 1);
    const choice = new Int32Array(everyone + 1);
    choices[hub] = choice;
    for (let left = hub === 0 ? everyone : 1 << hub; left <= everyone; left += 1 << hub) {
      chooseSubset(left, costs, after, least, choice);
    }
    after = least;
  }

  const hubOf = new Int32Array(size);
  let unserved = everyone;
  for (let hub = 0; unserved !== 0; hub++) {
    const subset = choices[hub][unserved];
    for (let sensor = 0; sensor < size; sensor++) if (subset >> sensor & 1) hubOf[sensor] = hub;
    unserved ^= subset;
  }
  return hubOf;
}

/** Finds the best subset of `left` for the hub of its first sensor, when the later hubs cost `after`. */
function chooseSubset(
  left: number,
  costs: Float64Array,
  after: Float64Array,
  least: Float64Array,
  choice: Int32Array,
): void {
  // least[left] = min (costs[left − rest] + after[rest]), over each subset `rest` of the other sensors.
  const others = left & (left - 1);
  for (let rest = others;; rest = (rest - 1) & others) {
    const cost = costs[left ^ rest] + after[rest];
    if (cost < least[left]) {
      least[left] = cost;
      choice[left] = left ^ rest;
    }
    if (rest === 0) return;
  }
}

/** What one hub costs for each subset. Each circle grows from that of the subset without its last sensor. */
function subsetCosts(problem: Problem): Float64Array {
  const { size, demand } = problem;
  const costs = new Float64Array(1 << size);
  const members = new Int32Array(size);
  const circles = Array.from({ length: size + 1 }, () => newCircle(problem.curvature));
  function extend(subset: number, count: number, load: number, from: number): void {
    for (let sensor = from; sensor < size; sensor++) {
      const circle = circles[count + 1];
      members[count] = sensor;
      circle.copy(circles[count]);
      circle.enclose(problem, members, count + 1);
      costs[subset | 1 << sensor] = hubCost(problem, circle.radius2, load + demand[sensor]);
      extend(subset | 1 << sensor, count + 1, load + demand[sensor], sensor + 1);
    }
  }
  extend(0, 0, 0, 0);
  return costs;
}
