/** `values`, or a longer copy, with room for `length` of them. */
export function withRoom(values: Int32Array, length: number): Int32Array {
  if (length <= values.length) return values;
  const longer = new Int32Array(2 * length);
  longer.set(values);
  return longer;
}

/** The integers from 0 to `count` − 1. */
export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let index = 0; index < count; index++) all[index] = index;
  return all;
}

/** The `values` at some indices. `Float64Array.from` takes ten times as long. */
export function picked(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const some = new Float64Array(indices.length);
  for (let at = 0; at < some.length; at++) some[at] = values[indices[at]];
  return some;
}

/** How often each integer from 0 to `count` − 1 is among `values`. */
export function tally(values: Int32Array, count: number): Int32Array {
  const counts = new Int32Array(count);
  for (let index = 0; index < values.length; index++) if (values[index] >= 0) counts[values[index]]++;
  return counts;
}

/** The same groups, numbered without gaps in the order in which they first appear. The first `fixed` numbers stay. */
export function renumbered(groups: Int32Array, fixed: number): Int32Array {
  const numbers = new Map(Array.from({ length: fixed }, (_, group) => [group, group]));
  return groups.map((group) => {
    if (!numbers.has(group)) numbers.set(group, numbers.size);
    return numbers.get(group)!;
  });
}

/** The first index at which the rising `sums` reach `level`, or else the last. */
export function firstReaching(sums: Float64Array, level: number): number {
  let low = 0;
  for (let high = sums.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (sums[middle] < level) low = middle + 1;
    else high = middle;
  }
  return low;
}

export type Extremes = readonly [least: number, most: number];

export function extremesOf(values: Float64Array): Extremes {
  return [values.reduce((p, q) => Math.min(p, q)), values.reduce((p, q) => Math.max(p, q))];
}
