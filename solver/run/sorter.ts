/** A bucket with more keys than this is not sorted by insertion. */
const MOST_INSERTED = 48;

/** Sorts values by keys that are spread over a known range, in about linear time. Equal keys keep their order. */
export class KeySorter {
  count = 0;
  #keys = new Float64Array(0);
  #values = new Int32Array(0);
  #ends = new Int32Array(0);

  /** Empties it, with room for `count` values. */
  clear(count: number): void {
    this.count = 0;
    if (count < this.#keys.length) return;
    this.#keys = new Float64Array(2 * count + 1);
    this.#values = new Int32Array(2 * count + 1);
    this.#ends = new Int32Array(2 * count + 3);
  }

  add(key: number, value: number): void {
    this.#keys[this.count] = key;
    this.#values[this.count++] = value;
  }

  /** Writes the keys, which lie from 0 to `most`, and their values in order, from `from` on. */
  sortInto(keys: Float64Array, values: Int32Array, from: number, most: number): void {
    const { count } = this;
    const ownKeys = this.#keys;
    const ends = this.#ends;
    const density = count / most;
    for (let bucket = 0; bucket <= count + 1; bucket++) ends[bucket] = 0;
    for (let at = 0; at < count; at++) ends[1 + (ownKeys[at] * density | 0)]++;
    let fullest = 0;
    for (let bucket = 1; bucket <= count + 1; bucket++) {
      fullest = Math.max(fullest, ends[bucket]);
      ends[bucket] += ends[bucket - 1];
    }
    for (let at = 0; at < count; at++) {
      const slot = from + ends[ownKeys[at] * density | 0]++;
      keys[slot] = ownKeys[at];
      values[slot] = this.#values[at];
    }
    for (let bucket = 0; fullest > MOST_INSERTED && bucket <= count; bucket++) {
      const begin = from + (bucket > 0 ? ends[bucket - 1] : 0);
      const end = from + ends[bucket];
      if (end - begin > MOST_INSERTED) sortByComparing(keys.subarray(begin, end), values.subarray(begin, end));
    }
    sortByInserting(keys, values, from, from + count);
  }
}

function sortByInserting(keys: Float64Array, values: Int32Array, from: number, to: number): void {
  for (let at = from + 1; at < to; at++) {
    const key = keys[at];
    const value = values[at];
    let slot = at;
    for (; slot > from && keys[slot - 1] > key; slot--) {
      keys[slot] = keys[slot - 1];
      values[slot] = values[slot - 1];
    }
    keys[slot] = key;
    values[slot] = value;
  }
}

function sortByComparing(keys: Float64Array, values: Int32Array): void {
  const order = values.map((_, at) => at).sort((p, q) => keys[p] - keys[q]);
  values.set(order.map((at) => values[at]));
  keys.sort();
}
