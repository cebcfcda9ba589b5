import { checkInstance } from "../model/check_instance.ts";
import type { Instance } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import { blockCountOf, sortIntoBlocks } from "./blocks.ts";
import { bill, type Position } from "./cost.ts";
import { type Exact, exactSum, Sum } from "./decimal.ts";

/** Decimals that a baseline hub is written with, at most. */
const MOST_DECIMALS = 400;

/**
 * The layout that scores are measured against: the sites sorted by x, cut into K blocks of equal
 * count, with a hub at each block's mean. It knows nothing of limits, existing hubs or links.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { baseline } from "@relay-layout/relay-layout/judge";
 *
 * const terms = { maxHubs: 2, fixedCost: 1, radiusCost: 1, loadCost: 1 };
 * const layout = baseline({ x: [9, 0, 5], y: [0, 0, 0], demand: [1, 1, 1], ...terms });
 * assert.deepEqual(layout.hubs, [{ x: 0, y: 0 }, { x: 7, y: 0 }]);
 * ```
 *
 * @throws {TypeError | RangeError} If `instance` is not one within the limits.
 */
export function baseline(instance: Instance): Layout {
  checkInstance(instance);
  const assignment = sortIntoBlocks(instance);
  const hubs = means(instance, assignment);
  const [x, y] = (["x", "y"] as const).map((axis) =>
    hubs.map((hub) => hub[axis].toSignificantDigits(30).toDecimalPlaces(MOST_DECIMALS).toString())
  );
  return { hubs: hubs.map((hub) => ({ x: hub.x.toNumber(), y: hub.y.toNumber() })), assignment, written: { x, y } };
}

export function baselineCost(instance: Instance): Exact {
  const assignment = sortIntoBlocks(instance);
  const bills = bill({ ...instance, links: undefined }, means(instance, assignment), assignment);
  return exactSum(bills.map((hub) => hub.cost));
}

function means(instance: Instance, assignment: Int32Array): Position[] {
  const { x, y, written } = instance;
  const blocks = Array.from({ length: blockCountOf(instance) }, () => ({ x: new Sum(), y: new Sum(), size: 0 }));
  for (let site = 0; site < x.length; site++) {
    const block = blocks[assignment[site] - 1];
    block.x.add(x, written?.x, site);
    block.y.add(y, written?.y, site);
    block.size++;
  }
  return blocks.map((block) => ({
    x: block.x.total().dividedBy(block.size),
    y: block.y.total().dividedBy(block.size),
  }));
}
