const ABSENT = -1;

/** A set of small integers that is quick to change, to list and to draw from. */
export class IndexSet {
  readonly items: Int32Array;
  count = 0;
  readonly #slots: Int32Array;

  constructor(most: number) {
    this.items = new Int32Array(most);
    this.#slots = new Int32Array(most).fill(ABSENT);
  }

  has(item: number): boolean {
    return this.#slots[item] !== ABSENT;
  }

  add(item: number): void {
    this.#slots[item] = this.count;
    this.items[this.count++] = item;
  }

  delete(item: number): void {
    const last = this.items[--this.count];
    this.items[this.#slots[item]] = last;
    this.#slots[last] = this.#slots[item];
    this.#slots[item] = ABSENT;
  }

  toArray(): number[] {
    return Array.from(this.items.subarray(0, this.count));
  }
}
