import type { Cell, Tree } from "../geometry/tree.ts";
import { FIELDS } from "./fields.ts";

const { CELL_STRIDE, X, Y, PADDING, LOAD, WEIGHT } = FIELDS;

/** A disk covers a cell once it reaches this share of the cell's radius past its centre. */
const PADDING_SHARE = 0.6;
/** A sensor heavier than this share of an even load is never shared, as no rounding could make up for it. */
const WHOLE_SHARE = 0.1;
/** Cells that are ruled in or out of a neighbourhood together. */
const BLOCK_CELLS = 12;

/** A node of the tree above the cut, with the run of mesh cells below it. */
export interface Block {
  readonly node: Cell;
  readonly from: number;
  readonly to: number;
  readonly low: Block | undefined;
  readonly high: Block | undefined;
}

/** A cut of the tree, flattened for the hot loops. It stands in for the sensors. */
export class Mesh {
  readonly cells: readonly Cell[];
  readonly size: number;
  /** Each cell's centre, padding, load and weight: see `FIELDS`. */
  readonly data: Float64Array;
  /** 1 for a cell that two disks may share. */
  readonly divisible: Uint8Array;
  readonly root: Block;

  constructor(tree: Tree, cells: readonly Cell[]) {
    this.cells = cells;
    this.size = cells.length;
    this.data = new Float64Array(CELL_STRIDE * cells.length);
    this.divisible = new Uint8Array(cells.length);
    this.root = this.#block(tree.root, 0, cells.length);
    this.#flatten(WHOLE_SHARE / tree.problem.maxHubs);
  }

  #flatten(wholeLoad: number): void {
    const { cells, data, divisible } = this;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      data[CELL_STRIDE * index + X] = cell.x;
      data[CELL_STRIDE * index + Y] = cell.y;
      data[CELL_STRIDE * index + PADDING] = PADDING_SHARE * cell.radius;
      data[CELL_STRIDE * index + LOAD] = cell.load;
      data[CELL_STRIDE * index + WEIGHT] = cell.scale ** 2;
      divisible[index] = +(cell.size > 1 || cell.load < wholeLoad);
    }
  }

  #block(node: Cell, from: number, to: number): Block {
    if (to - from <= BLOCK_CELLS || !node.halves) return { node, from, to, low: undefined, high: undefined };
    const [low, high] = node.halves;
    let middle = from;
    for (let above = to; middle < above;) {
      const probe = (middle + above) >> 1;
      if (this.cells[probe].from < high.from) middle = probe + 1;
      else above = probe;
    }
    return { node, from, to, low: this.#block(low, from, middle), high: this.#block(high, middle, to) };
  }
}
