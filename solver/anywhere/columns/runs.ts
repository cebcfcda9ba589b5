import { withRoom } from "../../run/arrays.ts";

const WORD_BITS = 32;

/** A set of whole numbers as runs: from `ends[0]` up to `ends[1]`, from `ends[2]` up to `ends[3]`, and so on. */
export class Runs {
  ends: Int32Array = new Int32Array(64);
  length = 0;
  /** A bit for each number, all clear between calls. */
  #marks: Int32Array = new Int32Array(0);

  /** Adds the numbers from `from` up to `to`, which must lie above all that it holds. */
  add(from: number, to: number): void {
    if (this.length > 0 && this.ends[this.length - 1] === from) {
      this.ends[this.length - 1] = to;
      return;
    }
    this.ends = withRoom(this.ends, this.length + 2);
    this.ends[this.length++] = from;
    this.ends[this.length++] = to;
  }

  /** Becomes the first `count` of `members`, which are below `limit` and in any order. */
  assign(members: Int32Array, count: number, limit: number): void {
    const words = Math.floor(limit / WORD_BITS) + 1;
    const marks = this.#marks = withRoom(this.#marks, words);
    const ends = this.ends = withRoom(this.ends, 2 * count);
    for (let index = 0; index < count; index++) marks[members[index] >> 5] |= 1 << members[index];
    let length = 0;
    let carry = 0;
    for (let word = 0; word < words; word++) {
      // A run begins or ends wherever a bit differs from the one before it.
      let changes = marks[word] ^ (marks[word] << 1 | carry);
      carry = marks[word] >>> WORD_BITS - 1;
      marks[word] = 0;
      for (; changes !== 0; changes &= changes - 1) {
        ends[length++] = WORD_BITS * (word + 1) - 1 - Math.clz32(changes & -changes);
      }
    }
    this.length = length;
  }
}
