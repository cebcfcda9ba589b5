import type { Cell, Tree } from "../../problem/tree.ts";
import { FIELDS } from "./fields.ts";

const { X, Y, RADIUS, LANES, NODE_STRIDE, HIGH, PARENT, FROM, TO } = FIELDS;
const { BLOCK_STRIDE, CELL_X, CELL_Y, PADDING, CELL_LOAD, WEIGHT, GRAIN, NODE } = FIELDS;

/** A disk covers a cell once it reaches this share of the cell's radius past its centre. */
export const PADDING_SHARE = 0.6;
/** A sensor heavier than this share of an even load is never shared, as no rounding could make up for it. */
const WHOLE_SHARE = 0.1;
/** Less than this part of a cell is not worth moving. */
const LEAST_PART = 0.01;
/**
 * Each cell weighs 1, so sparse sensors would strain less than a dense field. A cell on one spot weighs up to
 * `MOST_LONE` for the room around it, or `SOLO` if its whole block is that spot.
 */
const MOST_LONE = 2;
const SOLO = 1.5;
/** Blocks that are ruled in or out of a neighbourhood together. */
const NODE_BLOCKS = 6;

/** A cut of the tree into blocks, each opened into up to four cells. It stands in for the sensors. */
export class Mesh {
  readonly root: Cell;
  /** In tree order. */
  readonly cells: Cell[] = [];
  /** Each cell's place: LANES·block + lane. */
  readonly places: Int32Array;
  readonly blockCount: number;
  /** About the radius of a cell that a rim runs through. */
  readonly spacing: number;
  /** The records of the blocks, and of the tree above them, for the kernel. */
  readonly blocks: Int32Array;
  readonly nodes: Int32Array;
  depth = 0;
  #nodeCount = 0;
  readonly #nodeDoubles: Float64Array;
  readonly #wholeLoad: number;

  constructor(tree: Tree, cut: readonly Cell[], spacing: number) {
    this.root = tree.root;
    this.blockCount = cut.length;
    this.spacing = spacing;
    this.#wholeLoad = WHOLE_SHARE / tree.problem.maxHubs;
    this.places = new Int32Array(LANES * cut.length);
    this.blocks = new Int32Array(BLOCK_STRIDE * cut.length);
    this.nodes = new Int32Array(NODE_STRIDE * 2 * cut.length);
    this.#nodeDoubles = new Float64Array(this.nodes.buffer);
    this.#writeNode(this.root, cut, 0, cut.length, 0, 1);
    this.#writeBlocks(tree, cut, spacing);
  }

  get size(): number {
    return this.cells.length;
  }

  /** Whether two disks may share the cell. */
  isDivisible({ size, load }: Cell): boolean {
    return size > 1 || load < this.#wholeLoad;
  }

  /** Writes the node above the blocks from `from` to `to`, and then those below it. */
  #writeNode(cell: Cell, cut: readonly Cell[], from: number, to: number, parent: number, depth: number): void {
    const { nodes, blocks } = this;
    const node = this.#nodeCount++;
    const at = NODE_STRIDE * node;
    this.#nodeDoubles[at / 2 + X] = cell.x;
    this.#nodeDoubles[at / 2 + Y] = cell.y;
    this.#nodeDoubles[at / 2 + RADIUS] = cell.radius;
    nodes[at + PARENT] = parent;
    nodes[at + FROM] = from;
    nodes[at + TO] = to;
    if (to - from <= NODE_BLOCKS || !cell.halves) {
      this.depth = Math.max(this.depth, depth);
      for (let block = from; block < to; block++) blocks[BLOCK_STRIDE * block + NODE] = node;
      return;
    }
    const [low, high] = cell.halves;
    let middle = from;
    for (let above = to; middle < above;) {
      const probe = (middle + above) >> 1;
      if (cut[probe].from < high.from) middle = probe + 1;
      else above = probe;
    }
    this.#writeNode(low, cut, from, middle, node, depth + 1);
    nodes[at + HIGH] = this.#nodeCount;
    this.#writeNode(high, cut, middle, to, node, depth + 1);
  }

  #writeBlocks(tree: Tree, cut: readonly Cell[], spacing: number): void {
    const { cells, places } = this;
    const doubles = new Float64Array(this.blocks.buffer);
    const singles = new Float32Array(this.blocks.buffer);
    for (let block = 0; block < cut.length; block++) {
      const { x, y } = cut[block];
      const first = cells.length;
      doubles[BLOCK_STRIDE / 2 * block + X] = x;
      doubles[BLOCK_STRIDE / 2 * block + Y] = y;
      appendQuarters(tree, cut[block], cells, this.#wholeLoad);
      const lone = Math.min(MOST_LONE, Math.max(1, cut[block].span / spacing || 1));
      for (let lane = 0; first + lane < cells.length; lane++) {
        const cell = cells[first + lane];
        const at = BLOCK_STRIDE * block + lane;
        places[first + lane] = LANES * block + lane;
        singles[at + CELL_X] = cell.x - x;
        singles[at + CELL_Y] = cell.y - y;
        singles[at + PADDING] = PADDING_SHARE * cell.radius;
        singles[at + CELL_LOAD] = cell.load;
        singles[at + WEIGHT] = cell.scale ** 2 * (cell.radius === 0 ? (cut[block].radius === 0 ? SOLO : lone) : 1);
        singles[at + GRAIN] = this.isDivisible(cell) ? LEAST_PART : 1;
      }
    }
  }
}

/** Appends a block's cells, in tree order: the widest is halved until there is one for each lane. */
function appendQuarters(tree: Tree, block: Cell, cells: Cell[], wholeLoad: number): void {
  const first = cells.length;
  const end = first + Math.min(LANES, block.size);
  for (cells.push(block); cells.length < end;) {
    let widest = -1;
    for (let at = first; at < cells.length; at++) {
      if (cells[at].size > 1 && (widest < 0 || cells[at].radius > cells[widest].radius)) widest = at;
    }
    if (cells[widest].radius === 0 && cells[widest].load < wholeLoad) return;
    const halves = tree.open(cells[widest]);
    for (let at = cells.length; at > widest + 1; at--) cells[at] = cells[at - 1];
    cells[widest] = halves[0];
    cells[widest + 1] = halves[1];
  }
}

/** A mesh of about `count` cells, of which none is much wider or much heavier than need be. */
export function evenMesh(tree: Tree, count: number): Mesh {
  const cut = tree.evenCut(count / LANES);
  return new Mesh(tree, cut, cut.reduce((most, { span }) => Math.max(most, span), 0) / 2);
}
