import type { Digits, Instance } from "../model/instance.ts";
import { compareDecimals } from "../model/numeral.ts";
import { HUB_COUNT } from "../model/rules.ts";
import { textAt } from "./decimal.ts";

/** The baseline is for the least cost, so it never has more hubs than that goal may. */
export function blockCountOf({ x, maxHubs }: Instance): number {
  return Math.min(maxHubs, HUB_COUNT.most, x.length);
}

/** The baseline's assignment: the sites sorted by (x, y, number), in K blocks, less the empty ones. */
export function sortIntoBlocks(instance: Instance): Int32Array {
  const { x, y, written } = instance;
  const size = x.length;
  const blocks = blockCountOf(instance);
  const assignment = new Int32Array(size);
  // Block t starts at ⌊tN/K⌋. With K > N, each block that is not empty has one site, as with K = N.
  const starts = Array.from({ length: blocks }, (_, block) => Math.floor(block * size / blocks));
  const sortedX = new Float64Array(x).sort();
  const firstX = Float64Array.from(starts, (start) => sortedX[start]);

  // x alone places most sites. Only those that share it with a block's first need the full order.
  const tied: number[] = [];
  for (let site = 0; site < size; site++) {
    const block = countBelow(firstX, x[site]);
    if (block < blocks && firstX[block] === x[site]) tied.push(site);
    else assignment[site] = block;
  }
  tied.sort((p, q) => compare(x, written?.x, p, q) || compare(y, written?.y, p, q) || p - q);
  let rank = 0;
  let block = 0;
  for (let k = 0; k < tied.length; k++) {
    if (k === 0 || x[tied[k]] !== x[tied[k - 1]]) rank = countBelow(sortedX, x[tied[k]]);
    while (block < blocks && starts[block] <= rank) block++;
    assignment[tied[k]] = block;
    rank++;
  }
  return assignment;
}

function countBelow(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Two decimals that round to one double still have an order. */
function compare(values: ArrayLike<number>, written: Digits | undefined, p: number, q: number): number {
  if (values[p] !== values[q]) return values[p] < values[q] ? -1 : 1;
  return written?.[p] === written?.[q] ? 0 : compareDecimals(textAt(values, written, p), textAt(values, written, q));
}
