import type { Random } from "../../run/random.ts";

/** A sample follows one part of a box in place of all, until it stands for this many. */
const DROPPING = 16;

const BOX_STRIDE = 8;
const U = 0;
const V = 1;
const HALF_U = 2;
const HALF_V = 3;
const LEAST = 4;
const MOST = 5;
const DEPTH = 6;
const WEIGHT = 7;

export const DEEPEST = 200;

/**
 * The boxes that are still to be proved, and the one in hand: the disks with a centre within `halfU` and `halfV` of
 * (`u`, `v`), and a radius from `least` to `most`.
 */
export class Boxes {
  u = 0;
  v = 0;
  halfU = 0;
  halfV = 0;
  least = 0;
  most = 0;
  depth = 0;
  /** How many boxes it stands for in a sample. */
  weight = 1;
  /** Each division leaves up to three boxes waiting. */
  readonly #stack = new Float64Array(BOX_STRIDE * 4 * DEEPEST);
  #top = 0;

  /** Takes the next box in hand, if there is one. */
  next(): boolean {
    if (this.#top === 0) return false;
    const stack = this.#stack;
    const at = this.#top -= BOX_STRIDE;
    this.u = stack[at + U];
    this.v = stack[at + V];
    this.halfU = stack[at + HALF_U];
    this.halfV = stack[at + HALF_V];
    this.least = stack[at + LEAST];
    this.most = stack[at + MOST];
    this.depth = stack[at + DEPTH] | 0;
    this.weight = stack[at + WEIGHT];
    return true;
  }

  /** Adds a part of the box in hand. */
  add(u: number, v: number, halfU: number, halfV: number, least: number, most: number): void {
    const stack = this.#stack;
    const at = this.#top;
    stack[at + U] = u;
    stack[at + V] = v;
    stack[at + HALF_U] = halfU;
    stack[at + HALF_V] = halfV;
    stack[at + LEAST] = least;
    stack[at + MOST] = most;
    stack[at + DEPTH] = this.depth + 1;
    stack[at + WEIGHT] = this.weight;
    this.#top += BOX_STRIDE;
  }

  /** Adds its radii up to `lowEnd`, and those from `highStart` on. */
  divideRadii(lowEnd: number, highStart: number): void {
    this.add(this.u, this.v, this.halfU, this.halfV, highStart, this.most);
    this.add(this.u, this.v, this.halfU, this.halfV, this.least, lowEnd);
  }

  /** Adds its quarters, or the halves of an oblong; or only one of them, which `sampler` draws. */
  divideCentres(sampler: Random | undefined): void {
    const { u, v, halfU, halfV, least, most } = this;
    const columns = 2 * halfU > halfV ? 2 : 1;
    const rows = 2 * halfV > halfU ? 2 : 1;
    const parts = columns * rows;
    const only = sampler && this.weight < DROPPING ? sampler.below(parts) : -1;
    if (only >= 0) this.weight *= parts;
    for (let part = 0; part < parts; part++) {
      if (only >= 0 && part !== only) continue;
      const east = 2 * (part % columns) + 1 - columns;
      const north = 2 * Math.floor(part / columns) + 1 - rows;
      this.add(u + east * halfU / 2, v + north * halfV / 2, halfU / columns, halfV / rows, least, most);
    }
  }
}
