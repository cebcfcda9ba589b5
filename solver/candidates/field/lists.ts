import { indices, withRoom } from "../../run/arrays.ts";
import type { Step } from "../../run/step.ts";
import { NONE } from "./reach.ts";

/** The items between two pauses. */
const PAUSE = 1 << 17;

/** Lists of integers in one array: the n-th is in `items`, from `starts[n]` up to `starts[n + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** `find` writes a list to `found`, and returns its length. */
export function* listsOf(count: number, found: Int32Array, find: (list: number) => number): Step<Lists> {
  const starts = new Int32Array(count + 1);
  let items: Int32Array = new Int32Array(0);
  for (let list = 0; list < count; list++) {
    const length = find(list);
    const start = starts[list];
    starts[list + 1] = start + length;
    // Room that is never written takes no memory, and copying takes time.
    if (start + length > items.length) items = withRoom(items, 2 * (start + length));
    items.set(found.subarray(0, length), start);
    if (start % PAUSE + length >= PAUSE) yield;
  }
  return { starts, items: items.subarray(0, starts[count]) };
}

/** Lists with a number for each entry. */
export interface Valued extends Lists {
  readonly values: Float64Array;
}

/** For each of `count` items, the lists that have it, in rising order. Any values stay with their entries. */
export function transposed({ starts, items, values }: Lists & Partial<Valued>, count: number): Valued {
  const ends = new Int32Array(count + 2);
  for (let at = 0; at < items.length; at++) ends[items[at] + 2]++;
  for (let item = 2; item < ends.length; item++) ends[item] += ends[item - 1];
  const lists = new Int32Array(items.length);
  const moved = new Float64Array(values?.length ?? 0);
  for (let list = 0; list + 1 < starts.length; list++) {
    for (let at = starts[list]; at < starts[list + 1]; at++) {
      const slot = ends[items[at] + 1]++;
      lists[slot] = list;
      if (values) moved[slot] = values[at];
    }
  }
  return { starts: ends.subarray(0, count + 1), items: lists, values: moved };
}

/** Some `values` by their whole `keys`, which lie below `count`. Those with one key keep their order. */
export function sortedBy(values: Int32Array, keys: Int32Array, count: number): Int32Array {
  return transposed({ starts: indices(keys.length + 1), items: keys }, count).items.map((at) => values[at]);
}

/** Lists over groups of items. */
export interface Grouped {
  readonly lists: Lists;
  readonly count: number;
  /** Each item's group, or `NONE`. */
  readonly groupOf: Int32Array;
}

export function ungrouped(lists: Lists, count: number): Grouped {
  return { lists, count, groupOf: indices(count) };
}

/** Takes lists over, and leaves the wanted of their `count` items. Those that are in just the same lists become one. */
export function* merged(lists: Lists, count: number, isWanted: (item: number) => boolean): Step<Grouped> {
  const kinds = kindsOf(lists, count);
  yield;
  const groupOfKind = new Int32Array(count + 1).fill(NONE);
  const groupOf = new Int32Array(count).fill(NONE);
  const isFirst = new Uint8Array(count);
  let groups = 0;
  for (let item = 0; item < count; item++) {
    if (!isWanted(item)) continue;
    isFirst[item] = +(groupOfKind[kinds[item]] === NONE);
    if (isFirst[item] === 1) groupOfKind[kinds[item]] = groups++;
    groupOf[item] = groupOfKind[kinds[item]];
  }
  return { lists: renamed(lists, groupOf, isFirst), count: groups, groupOf };
}

/** Takes lists over, and gives the items that are kept their new names. */
function renamed({ starts, items }: Lists, names: Int32Array, isKept: Uint8Array): Lists {
  let kept = 0;
  let at = 0;
  for (let list = 1; list < starts.length; list++) {
    for (; at < starts[list]; at++) {
      const item = items[at];
      items[kept] = names[item];
      kept += isKept[item];
    }
    starts[list] = kept;
  }
  return { starts, items: items.slice(0, kept) };
}

/** Partition refinement: each list divides every kind into the items that it has, and the rest. */
function kindsOf({ starts, items }: Lists, count: number): Int32Array {
  const kinds = new Int32Array(count);
  const sizes = new Int32Array(count + 1);
  const dividedBy = new Int32Array(count + 1).fill(NONE);
  const parts = new Int32Array(count + 1);
  const unused = new Int32Array(count + 1).map((_, at) => count - at);
  let unusedCount = count;
  sizes[0] = count;
  for (let list = 0; list + 1 < starts.length; list++) {
    for (let at = starts[list]; at < starts[list + 1]; at++) {
      const kind = kinds[items[at]];
      if (dividedBy[kind] !== list) parts[kind] = unused[--unusedCount];
      dividedBy[kind] = list;
      kinds[items[at]] = parts[kind];
      sizes[parts[kind]]++;
      if (--sizes[kind] === 0) unused[unusedCount++] = kind;
    }
  }
  return kinds;
}

export function groupSums({ count, groupOf }: Grouped, values: Float64Array): Float64Array {
  const sums = new Float64Array(count);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] !== NONE) sums[groupOf[item]] += values[item];
  return sums;
}
