/** A set of small integers that is quick to list and to empty. */
export class Marks {
  readonly list: Int32Array;
  count = 0;
  readonly #isMarked: Uint8Array;

  /** Of the integers below `most`. */
  constructor(most: number) {
    this.list = new Int32Array(most);
    this.#isMarked = new Uint8Array(most);
  }

  has(index: number): boolean {
    return this.#isMarked[index] === 1;
  }

  mark(index: number): void {
    if (this.#isMarked[index] === 1) return;
    this.#isMarked[index] = 1;
    this.list[this.count++] = index;
  }

  clear(): void {
    while (this.count > 0) this.#isMarked[this.list[--this.count]] = 0;
  }
}
