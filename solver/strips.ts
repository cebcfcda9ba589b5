import { indices } from "./arrays.ts";
import type { Problem } from "./problem.ts";
import type { Random } from "./random.ts";

/**
 * The baseline's assignment, which the result must never be dearer than: the sensors in order of
 * (x, y, number), in blocks of equal count. Quickselect finds the blocks without sorting within them.
 */
export function strips({ size, x, y, maxHubs }: Problem, random: Random): Int32Array {
  const order = indices(size), keys = x.slice(), hubOf = new Int32Array(size);
  const blockOf = (rank: number): number => Math.floor(((rank + 1) * maxHubs - 1) / size);

  /** Moves the sensors that come before a random one to the front, and that one next. Returns its place. */
  function partition(from: number, to: number): number {
    const place = from + random.below(to - from), pivot = order[place], pivotX = keys[place], pivotY = y[pivot];
    order[place] = order[to - 1];
    keys[place] = keys[to - 1];
    let low = from;
    for (let rank = from; rank < to - 1; rank++) {
      const sensor = order[rank], key = keys[rank];
      order[rank] = order[low];
      keys[rank] = keys[low];
      order[low] = sensor;
      keys[low] = key;
      low += key === pivotX ? +(y[sensor] === pivotY ? sensor < pivot : y[sensor] < pivotY) : +(key < pivotX);
    }
    order[to - 1] = order[low];
    keys[to - 1] = keys[low];
    order[low] = pivot;
    return low;
  }

  function deal(from: number, to: number): void {
    if (from === to) return;
    const block = blockOf(from);
    if (block === blockOf(to - 1)) {
      for (let rank = from; rank < to; rank++) hubOf[order[rank]] = block;
      return;
    }
    const middle = partition(from, to);
    hubOf[order[middle]] = blockOf(middle);
    deal(from, middle);
    deal(middle + 1, to);
  }

  deal(0, size);
  return hubOf;
}
