import { chord2, SPOT_STRIDE, X, Y, Z } from "./space.ts";

/** A node of at most this many spots is scanned. */
const LEAF = 8;
/** A node narrower than this is halved by count. It bounds the tree's depth, however the spacing shrinks. */
const NARROWEST = 2 ** -56;

/** A node: its box, as a middle and half of each side; its run of spots; and the first node that is not below it. */
export const NODE_STRIDE = 9;
export const HALF = 3;
export const FROM = 6;
export const TO = 7;
export const NEXT = 8;

/** A k-d tree over spots in space, in flat arrays. The nodes lie in preorder, so a search needs no stack. */
export class KdTree {
  /** The spots in tree order, in which all results are numbered, and the number that each was given with. */
  readonly spots: Float64Array;
  readonly order: Int32Array;
  /** What the last search found, and the nodes and spots that it looked at. */
  readonly found: Int32Array;
  work = 0;
  nodes: Float64Array;
  /** Where the nodes end. */
  end = 0;

  /** It takes `spots` over, and reorders them. */
  constructor(spots: Float64Array) {
    const count = spots.length / SPOT_STRIDE;
    this.spots = spots;
    this.order = new Int32Array(count).map((_, spot) => spot);
    this.found = new Int32Array(count);
    this.nodes = new Float64Array(NODE_STRIDE * (1 + (count >> 1)));
    if (count > 0) this.#build(0, count);
  }

  #build(from: number, to: number): void {
    const node = this.end;
    this.end += NODE_STRIDE;
    if (this.end > this.nodes.length) {
      const longer = new Float64Array(2 * this.end);
      longer.set(this.nodes);
      this.nodes = longer;
    }
    const axis = this.#measure(node, from, to);
    const half = this.nodes[node + HALF + axis];
    if (to - from > LEAF && half > 0) {
      let middle = half > NARROWEST ? this.#partition(from, to, axis, this.nodes[node + axis]) : from;
      if (middle === from || middle === to) middle = (from + to) >> 1;
      this.#build(from, middle);
      this.#build(middle, to);
    }
    this.nodes[node + NEXT] = this.end;
  }

  /** Fills in a node, and returns its longest axis. */
  #measure(node: number, from: number, to: number): number {
    const { spots } = this;
    const { nodes } = this;
    let longest = X;
    for (let axis = X; axis <= Z; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = SPOT_STRIDE * from + axis; at < SPOT_STRIDE * to; at += SPOT_STRIDE) {
        if (spots[at] < least) least = spots[at];
        if (spots[at] > most) most = spots[at];
      }
      const middle = nodes[node + axis] = (least + most) / 2;
      nodes[node + HALF + axis] = Math.max(middle - least, most - middle);
      if (nodes[node + HALF + axis] > nodes[node + HALF + longest]) longest = axis;
    }
    nodes[node + FROM] = from;
    nodes[node + TO] = to;
    return longest;
  }

  /** Puts the spots below `middle` first, and returns where the rest begin. */
  #partition(from: number, to: number, axis: number, middle: number): number {
    const { spots, order } = this;
    let low = from;
    // Swapping every spot is faster than a branch that goes either way at random.
    for (let spot = from; spot < to; spot++) {
      const here = SPOT_STRIDE * spot;
      const there = SPOT_STRIDE * low;
      const isLow = +(spots[here + axis] < middle);
      const x = spots[here + X];
      const y = spots[here + Y];
      const z = spots[here + Z];
      const number = order[spot];
      spots[here + X] = spots[there + X];
      spots[here + Y] = spots[there + Y];
      spots[here + Z] = spots[there + Z];
      order[spot] = order[low];
      spots[there + X] = x;
      spots[there + Y] = y;
      spots[there + Z] = z;
      order[low] = number;
      low += isLow;
    }
    return low;
  }

  /** The squared chord from the spot at `at` in `centres` to a node's box. */
  gap2(node: number, centres: Float64Array, at: number): number {
    const { nodes } = this;
    const dx = Math.abs(centres[at + X] - nodes[node + X]) - nodes[node + HALF + X];
    const dy = Math.abs(centres[at + Y] - nodes[node + Y]) - nodes[node + HALF + Y];
    const dz = Math.abs(centres[at + Z] - nodes[node + Z]) - nodes[node + HALF + Z];
    // (d + |d|) / 2 is d or 0, without a branch.
    return ((dx + Math.abs(dx)) ** 2 + (dy + Math.abs(dy)) ** 2 + (dz + Math.abs(dz)) ** 2) / 4;
  }

  /** Lists the spots within the squared chord `reach2` of the one at `at` in `centres`, and returns their count. */
  findNear(centres: Float64Array, at: number, reach2: number): number {
    const { spots, found } = this;
    const { nodes } = this;
    let count = 0;
    let work = 0;
    for (let node = 0; node < this.end; work++) {
      const next = nodes[node + NEXT] | 0;
      if (this.gap2(node, centres, at) > reach2) node = next;
      else if (next > node + NODE_STRIDE) node += NODE_STRIDE;
      else {
        const to = nodes[node + TO] | 0;
        for (let spot = nodes[node + FROM] | 0; spot < to; spot++) {
          found[count] = spot;
          count += +(chord2(spots, SPOT_STRIDE * spot, centres, at) <= reach2);
        }
        node = next;
      }
    }
    this.work = work + (count >> 1);
    return count;
  }

  /** The spot that is nearest to the one at `at` in `centres`. A good `guess` makes it quick. */
  nearest(centres: Float64Array, at: number, guess: number): number {
    const { spots } = this;
    const { nodes } = this;
    let best = guess;
    let least = chord2(spots, SPOT_STRIDE * guess, centres, at);
    for (let node = 0; node < this.end;) {
      const next = nodes[node + NEXT] | 0;
      if (this.gap2(node, centres, at) >= least) node = next;
      else if (next > node + NODE_STRIDE) node += NODE_STRIDE;
      else {
        for (let spot = nodes[node + FROM] | 0; spot < nodes[node + TO]; spot++) {
          const distance2 = chord2(spots, SPOT_STRIDE * spot, centres, at);
          if (distance2 >= least) continue;
          least = distance2;
          best = spot;
        }
        node = next;
      }
    }
    return best;
  }

  /** Whether a spot within the squared chord `reach2` of `centre` passes a `test`. Near ones tend to be tried first. */
  some(centre: Float64Array, reach2: number, test: (spot: number) => boolean, node = 0): boolean {
    const { nodes } = this;
    if (node === this.end) return false;
    const first = node + NODE_STRIDE;
    if (nodes[node + NEXT] === first) {
      for (let spot = nodes[node + FROM] | 0; spot < nodes[node + TO]; spot++) {
        if (chord2(this.spots, SPOT_STRIDE * spot, centre, 0) <= reach2 && test(spot)) return true;
      }
      return false;
    }
    const second = nodes[first + NEXT] | 0;
    const [toFirst, toSecond] = [this.gap2(first, centre, 0), this.gap2(second, centre, 0)];
    const near = toFirst <= toSecond ? first : second;
    return (Math.min(toFirst, toSecond) <= reach2 && this.some(centre, reach2, test, near)) ||
      (Math.max(toFirst, toSecond) <= reach2 && this.some(centre, reach2, test, first + second - near));
  }

  /**
   * The ends of the runs of spots at which `isFine` first holds on the way down, from 0 on. It is told a run, and the
   * chord from the middle of its box to a corner. Where it fails on a leaf, the leaf is halved by count.
   */
  cut(isFine: (from: number, to: number, span: number) => boolean): Int32Array {
    const { nodes } = this;
    const ends = new Int32Array(this.order.length + 1);
    let count = 1;
    function halve(from: number, to: number, span: number): void {
      if (to - from === 1 || isFine(from, to, span)) return void (ends[count++] = to);
      halve(from, (from + to) >> 1, span);
      halve((from + to) >> 1, to, span);
    }
    for (let node = 0; node < this.end;) {
      const from = nodes[node + FROM] | 0;
      const to = nodes[node + TO] | 0;
      const next = nodes[node + NEXT] | 0;
      const span = Math.sqrt(nodes[node + HALF + X] ** 2 + nodes[node + HALF + Y] ** 2 + nodes[node + HALF + Z] ** 2);
      const isWhole = next === node + NODE_STRIDE || isFine(from, to, span);
      if (isWhole) halve(from, to, span);
      node = isWhole ? next : node + NODE_STRIDE;
    }
    return ends.slice(0, count);
  }
}
