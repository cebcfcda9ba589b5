/** Keys that change, with the least of them always at hand. Node n has the halves 2n and 2n + 1. */
export class Tournament {
  readonly #leaves: number;
  readonly #keys: Float64Array;

  /** Of `count` keys, all Infinity at first. */
  constructor(count: number) {
    this.#leaves = 2 ** Math.ceil(Math.log2(Math.max(1, count)));
    this.#keys = new Float64Array(2 * this.#leaves).fill(Infinity);
  }

  get least(): number {
    return this.#keys[1];
  }

  set(index: number, key: number): void {
    const keys = this.#keys;
    let node = this.#leaves + index;
    keys[node] = key;
    for (node >>= 1; node > 0; node >>= 1) {
      const least = keys[2 * node] < keys[2 * node + 1] ? keys[2 * node] : keys[2 * node + 1];
      if (keys[node] === least) return;
      keys[node] = least;
    }
  }

  /** The first index whose key is at most `most`, or −1. */
  firstUpTo(most: number): number {
    const keys = this.#keys;
    if (!(keys[1] <= most)) return -1;
    let node = 1;
    while (node < this.#leaves) node = 2 * node + +(keys[2 * node] > most);
    return node - this.#leaves;
  }
}
