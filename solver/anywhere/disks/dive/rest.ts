import { Draft } from "../../columns/draft.ts";
import { someItems } from "../../columns/items.ts";
import { Offers } from "../../columns/offers.ts";
import { membersOf, NO_HOME, Pool } from "../../columns/pool.ts";
import type { Programme } from "../../columns/programme.ts";

/**
 * The programme for the items that are not `served`, with `mostHubs` new hubs and the existing `homes`. Its columns and
 * duals start from the parent's.
 */
export function restOf(parent: Programme, served: Uint8Array, mostHubs: number, homes: readonly number[]): Programme {
  const kept: number[] = [];
  const renamed = Int32Array.from(served, (isServed, item) => isServed ? -1 : kept.push(item) - 1);
  const items = someItems(parent.items, kept);
  const programme = {
    ...parent,
    items,
    pool: new Pool(),
    case: { ...parent.case, mostHubs, homes },
    prizes: Float64Array.from(kept, (item) => parent.prizes[item]),
    tolls: parent.tolls.slice(),
    total: parent.total * kept.length / served.length,
  };
  const offers = new Offers(items, programme.case, programme);
  const draft = new Draft(items, parent.budget);
  for (const column of parent.pool.columns) {
    if (column.home !== NO_HOME && !homes.includes(column.home)) continue;
    const members = membersOf(column);
    draft.home = column.home;
    draft.clear();
    for (const item of members) if (renamed[item] >= 0) draft.take(offers, renamed[item], 1);
    parent.budget.steps += 10 + members.length;
    if (draft.size === 0) continue;
    if (draft.size < members.length) draft.fit();
    else draft.place(column);
    if (draft.keepsLimits) programme.pool.add(draft.toColumn(column.use));
  }
  // One hub for all keeps the programme feasible, however few hubs are left. Past the limits, it is the last resort.
  draft.home = mostHubs > 0 ? NO_HOME : homes[0];
  draft.clear();
  for (let item = 0; item < items.count; item++) draft.take(offers, item, 1);
  draft.fit();
  programme.pool.add({ ...draft.toColumn(), ...!draft.keepsLimits && { cost: parent.total }, pinned: true });
  return programme;
}
