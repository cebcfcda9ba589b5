import { Draft } from "../common/columns/draft.ts";
import { someItems } from "../common/columns/items.ts";
import { Offers } from "../common/columns/offers.ts";
import { membersOf, Pool } from "../common/columns/pool.ts";
import type { Programme } from "../common/columns/programme.ts";

/** The programme for the items that are not `served`, with `hubs` hubs. Its columns and duals start from the parent's. */
export function restOf(parent: Programme, served: Uint8Array, hubs: number): Programme {
  const kept: number[] = [];
  const renamed = Int32Array.from(served, (isServed, item) => isServed ? -1 : kept.push(item) - 1);
  const items = someItems(parent.items, kept);
  const programme = {
    ...parent,
    items,
    pool: new Pool(),
    case: { ...parent.case, mostHubs: hubs },
    prizes: Float64Array.from(kept, (item) => parent.prizes[item]),
    total: parent.total * kept.length / served.length,
  };
  const offers = new Offers(items, programme.case, programme);
  const draft = new Draft(items, parent.budget);
  for (const column of parent.pool.columns) {
    const members = membersOf(column);
    draft.clear();
    for (const item of members) if (renamed[item] >= 0) draft.take(offers, renamed[item], 1);
    parent.budget.steps += 10 + members.length;
    if (draft.size === 0) continue;
    if (draft.size < members.length) draft.fit();
    else draft.place(column);
    programme.pool.add(draft.toColumn(column.use));
  }
  // One hub for all keeps the programme feasible, however few hubs are left.
  draft.clear();
  for (let item = 0; item < items.count; item++) draft.take(offers, item, 1);
  draft.fit();
  programme.pool.add({ ...draft.toColumn(), pinned: true });
  return programme;
}
