/** The sides of some rings, sorted into upright strips to tell quickly what lies within them. */

/** About so many sides go into a strip, and on average each into at most that many strips. */
const SIDES_PER_STRIP = 32;
const STRIPS_PER_SIDE = 4;

export class Outlines {
  readonly #sides: Float64Array;
  readonly #left: number;
  readonly #stripsPerUnit: number;
  /** The sides of each strip are those of `#members` from its entry here up to the next one's. */
  readonly #starts: Int32Array;
  readonly #members: Int32Array;

  /** Each side is the x and the y of its start, and then those of its end. */
  constructor(sides: Float64Array) {
    let [left, right, widths] = [Infinity, -Infinity, 0];
    for (let at = 0; at < sides.length; at += 4) {
      left = Math.min(left, sides[at], sides[at + 2]);
      right = Math.max(right, sides[at], sides[at + 2]);
      widths += Math.abs(sides[at + 2] - sides[at]);
    }
    const count = sides.length / 4;
    this.#sides = sides;
    this.#left = left;
    this.#stripsPerUnit = right > left
      ? Math.min(count / SIDES_PER_STRIP / (right - left), STRIPS_PER_SIDE * count / widths)
      : 0;
    const starts = this.#starts = new Int32Array(this.#stripOf(right) + 3);
    this.#forEachStrip((strip) => starts[strip + 2]++);
    for (let strip = 1; strip < starts.length; strip++) starts[strip] += starts[strip - 1];
    const members = this.#members = new Int32Array(starts[starts.length - 1]);
    this.#forEachStrip((strip, at) => members[starts[strip + 1]++] = at);
  }

  /** How often the rings run anticlockwise about a point, by the sides that pass above it. */
  windingAt(x: number, y: number): number {
    const [sides, strip] = [this.#sides, this.#stripOf(x)];
    let winding = 0;
    for (let member = this.#starts[strip]; member < this.#starts[strip + 1]; member++) {
      const at = this.#members[member];
      const from = sides[at] - x;
      const to = sides[at + 2] - x;
      if ((from > 0) === (to > 0)) continue;
      if (sides[at + 1] + (sides[at + 3] - sides[at + 1]) * from / (from - to) > y) winding += from > 0 ? 1 : -1;
    }
    return winding;
  }

  #stripOf(x: number): number {
    return Math.floor((x - this.#left) * this.#stripsPerUnit) || 0;
  }

  #forEachStrip(visit: (strip: number, side: number) => void): void {
    const sides = this.#sides;
    for (let at = 0; at < sides.length; at += 4) {
      const last = this.#stripOf(Math.max(sides[at], sides[at + 2]));
      for (let strip = this.#stripOf(Math.min(sides[at], sides[at + 2])); strip <= last; strip++) visit(strip, at);
    }
  }
}
