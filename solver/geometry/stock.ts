import { FROM, HALF, type KdTree, NEXT, NODE_STRIDE, TO } from "./kd_tree.ts";
import { chord2, SPOT_STRIDE, X, Y, Z } from "./space.ts";

/**
 * Amounts on points, which if they are whole can be taken away one by one. Lengths are squared, and `from` is what they
 * start at.
 */
export interface Stock {
  readonly amounts: Float64Array;
  /** What the last `findNear` found, and the steps that the last search took. */
  readonly found: Int32Array;
  readonly work: number;
  /** What is left within `reach2`. It may stop counting once it has `enough`. */
  sumNear(from: number, reach2: number, enough: number): number;
  /** Lists the points within `reach2` that have something left, and returns their count. */
  findNear(from: number, reach2: number): number;
  take(point: number): void;
}

/** Each node of the tree knows what is left below it, so a search skips the empty ones and adds up the rest whole. */
export class TreeStock implements Stock {
  readonly amounts: Float64Array;
  readonly found: Int32Array;
  work = 0;
  readonly #tree: KdTree;
  readonly #centres: Float64Array;
  readonly #sums: Float64Array;

  /** It takes `amounts` over, which are in the tree's order. Searches are about any of the `centres`. */
  constructor(tree: KdTree, amounts: Float64Array, centres: Float64Array) {
    const { nodes, end } = tree;
    this.amounts = amounts;
    this.found = new Int32Array(amounts.length);
    this.#tree = tree;
    this.#centres = centres;
    const sums = this.#sums = new Float64Array(end / NODE_STRIDE);
    for (let index = sums.length - 1; index >= 0; index--) {
      const node = NODE_STRIDE * index;
      if (nodes[node + NEXT] > node + NODE_STRIDE) {
        sums[index] = sums[index + 1] + sums[nodes[node + NODE_STRIDE + NEXT] / NODE_STRIDE];
      } else for (let spot = nodes[node + FROM]; spot < nodes[node + TO]; spot++) sums[index] += amounts[spot];
    }
  }

  sumNear(from: number, reach2: number, enough: number): number {
    const { amounts } = this;
    const { nodes, end, spots } = this.#tree;
    const centres = this.#centres;
    const sums = this.#sums;
    const at = SPOT_STRIDE * from;
    let sum = 0;
    let work = 0;
    for (let node = 0; node < end && sum < enough; work++) {
      const next = nodes[node + NEXT] | 0;
      const left = sums[node / NODE_STRIDE | 0];
      if (left === 0 || this.#tree.gap2(node, centres, at) > reach2) node = next;
      else if (this.#farthest2(node, at) <= reach2) {
        sum += left;
        node = next;
      } else if (next > node + NODE_STRIDE) node += NODE_STRIDE;
      else {
        const to = nodes[node + TO] | 0;
        for (let spot = nodes[node + FROM] | 0; spot < to; spot++) {
          sum += amounts[spot] * +(chord2(spots, SPOT_STRIDE * spot, centres, at) <= reach2);
        }
        work += 2;
        node = next;
      }
    }
    this.work = work;
    return sum;
  }

  /** The squared chord from the centre at `at` to the farthest corner of a node's box. */
  #farthest2(node: number, at: number): number {
    const { nodes } = this.#tree;
    const centres = this.#centres;
    const dx = Math.abs(centres[at + X] - nodes[node + X]) + nodes[node + HALF + X];
    const dy = Math.abs(centres[at + Y] - nodes[node + Y]) + nodes[node + HALF + Y];
    const dz = Math.abs(centres[at + Z] - nodes[node + Z]) + nodes[node + HALF + Z];
    return dx * dx + dy * dy + dz * dz;
  }

  findNear(from: number, reach2: number): number {
    const { amounts, found } = this;
    const { nodes, end, spots } = this.#tree;
    const centres = this.#centres;
    const at = SPOT_STRIDE * from;
    let count = 0;
    let work = 0;
    for (let node = 0; node < end; work++) {
      const next = nodes[node + NEXT] | 0;
      if (this.#sums[node / NODE_STRIDE | 0] === 0 || this.#tree.gap2(node, centres, at) > reach2) node = next;
      else if (next > node + NODE_STRIDE) node += NODE_STRIDE;
      else {
        const to = nodes[node + TO] | 0;
        for (let spot = nodes[node + FROM] | 0; spot < to; spot++) {
          found[count] = spot;
          count += +(amounts[spot] > 0) & +(chord2(spots, SPOT_STRIDE * spot, centres, at) <= reach2);
        }
        node = next;
      }
    }
    this.work = work + (count >> 1);
    return count;
  }

  take(spot: number): void {
    const { nodes } = this.#tree;
    for (let node = 0;;) {
      const first = node + NODE_STRIDE;
      this.#sums[node / NODE_STRIDE | 0] -= this.amounts[spot];
      if (nodes[node + NEXT] === first) break;
      node = spot < nodes[first + TO] ? first : nodes[first + NEXT] | 0;
    }
    this.amounts[spot] = 0;
  }
}
