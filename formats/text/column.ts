import type { Digits } from "../../model/instance.ts";

/** Room that is never written takes no memory, so growing fast only saves copies. */
const GROWTH = 8;

/** Numbers as they arrive. It grows with them, so a count that a file only claims costs no memory. */
export class Column {
  length = 0;
  readonly #written: string[] = [];
  #values = new Float64Array(1024);

  push(value: number, written?: string): void {
    if (this.length === this.#values.length) {
      const longer = new Float64Array(GROWTH * this.length);
      longer.set(this.#values);
      this.#values = longer;
    }
    if (written !== undefined) this.#written[this.length] = written;
    this.#values[this.length++] = value;
  }

  truncate(length: number): void {
    this.length = length;
    this.#written.length = Math.min(length, this.#written.length);
  }

  get last(): number {
    return this.#values[this.length - 1];
  }

  get values(): Float64Array {
    return this.#values.subarray(0, this.length);
  }

  get written(): Digits {
    return this.#written;
  }
}
