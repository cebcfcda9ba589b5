import { scaleAt } from "../geometry/chart.ts";
import { indices } from "../run/arrays.ts";
import type { Budget } from "../run/budget.ts";
import type { Problem } from "./problem.ts";

/** A cell narrower than this is one spot. It bounds the tree's depth, however the spacing shrinks. */
const SPOT_RADIUS = 2 ** -56;
/** An even cut narrows its widest cell by this factor at a time, and allows a cell this many mean loads. */
const NARROWING = 0.85;
const HEAVIEST = 4;

/** The bounding box and the load of a run of sites, as `measure` leaves them. */
const BOX = new Float64Array(5);
const LEFT = 0;
const RIGHT = 1;
const BOTTOM = 2;
const TOP = 3;
const LOAD = 4;

function measure({ x, y, demand }: Problem, from: number, to: number): void {
  BOX[LEFT] = x[from];
  BOX[RIGHT] = x[from];
  BOX[BOTTOM] = y[from];
  BOX[TOP] = y[from];
  BOX[LOAD] = 0;
  for (let site = from; site < to; site++) {
    if (x[site] < BOX[LEFT]) BOX[LEFT] = x[site];
    if (x[site] > BOX[RIGHT]) BOX[RIGHT] = x[site];
    if (y[site] < BOX[BOTTOM]) BOX[BOTTOM] = y[site];
    if (y[site] > BOX[TOP]) BOX[TOP] = y[site];
    BOX[LOAD] += demand[site];
  }
}

/** A node of the k-d tree: a run of sites, their load, and the circle around their bounding box. */
export class Cell {
  readonly from: number;
  readonly to: number;
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly load: number;
  /** The length on the ground of a unit of the map, where in the box that is most. */
  readonly scale: number;
  /** Whether the box is wider than it is high. */
  readonly wide: boolean;
  halves: readonly [Cell, Cell] | undefined = undefined;

  constructor(problem: Problem, from: number, to: number) {
    measure(problem, from, to);
    const left = BOX[LEFT];
    const right = BOX[RIGHT];
    const bottom = BOX[BOTTOM];
    const top = BOX[TOP];
    const load = BOX[LOAD];
    this.from = from;
    this.to = to;
    this.x = (left + right) / 2;
    this.y = (bottom + top) / 2;
    this.radius = Math.sqrt((right - left) ** 2 + (top - bottom) ** 2) / 2;
    this.load = load;
    this.scale = scaleAt(problem.curvature, Math.max(0, left, -right), Math.max(0, bottom, -top));
    this.wide = right - left > top - bottom;
  }

  get size(): number {
    return this.to - this.from;
  }

  /** The radius on the ground, at most. */
  get span(): number {
    return this.scale * this.radius;
  }
}

/** A k-d tree whose cells are halved only when someone looks inside, since most never need to be. */
export class Tree {
  /** The problem, with its sites in tree order. Opening a cell reorders the sites within it. */
  readonly problem: Problem;
  readonly root: Cell;
  /** Each site's number in the instance. */
  readonly #id: Int32Array;
  readonly #budget: Budget;

  constructor(problem: Problem, budget: Budget) {
    const { x, y, demand } = problem;
    this.problem = { ...problem, x: x.slice(), y: y.slice(), demand: demand.slice() };
    this.#id = indices(problem.size);
    this.root = new Cell(this.problem, 0, problem.size);
    this.#budget = budget;
  }

  /** An assignment in tree order, put back in the order of the instance. */
  inInstanceOrder(hubOf: Int32Array): Int32Array {
    const id = this.#id;
    const ordered = new Int32Array(hubOf.length);
    for (let site = 0; site < id.length; site++) ordered[id[site]] = hubOf[site];
    return ordered;
  }

  /** The numbers in the instance of a cell's sites. */
  sitesOf({ from, to }: Cell): Int32Array {
    return this.#id.slice(from, to);
  }

  /** The halves of a cell of two sites or more. Sites on one spot are halved by count. */
  open(cell: Cell): readonly [Cell, Cell] {
    if (cell.halves) return cell.halves;
    const { from, to } = cell;
    let middle = cell.radius > SPOT_RADIUS ? this.#partition(cell) : from;
    if (middle === from || middle === to) middle = (from + to) >> 1;
    this.#budget.steps += 2 * cell.size;
    cell.halves = [new Cell(this.problem, from, middle), new Cell(this.problem, middle, to)];
    return cell.halves;
  }

  /** Puts the sites below the middle of the box's longer side first, and returns where the rest begin. */
  #partition(cell: Cell): number {
    const { x, y, demand } = this.problem;
    const id = this.#id;
    const key = cell.wide ? x : y;
    const other = cell.wide ? y : x;
    const middle = cell.wide ? cell.x : cell.y;
    const { from, to } = cell;
    let low = from;
    // Swapping every site is faster than a branch that goes either way at random.
    for (let site = from; site < to; site++) {
      const along = key[site];
      const across = other[site];
      const load = demand[site];
      const index = id[site];
      key[site] = key[low];
      other[site] = other[low];
      demand[site] = demand[low];
      id[site] = id[low];
      key[low] = along;
      other[low] = across;
      demand[low] = load;
      id[low] = index;
      low += +(along < middle);
    }
    return low;
  }

  /** The cells, in tree order, at which `isCoarse` first fails on the way down. */
  cut(isCoarse: (cell: Cell) => boolean): Cell[] {
    const cells: Cell[] = [];
    const pending = [this.root];
    for (let cell = pending.pop(); cell; cell = pending.pop()) {
      if (cell.size > 1 && isCoarse(cell)) {
        const [low, high] = this.open(cell);
        pending.push(high, low);
      } else cells.push(cell);
    }
    this.#budget.steps += 4 * cells.length;
    return cells;
  }

  /** A cut of about `count` cells, of which none is much wider or much heavier than need be. */
  evenCut(count: number): Cell[] {
    const mostLoad = HEAVIEST / count;
    let cells = [this.root];
    for (let widest = this.root.span;; widest *= NARROWING) {
      cells = this.cut((cell) => cell.span > widest || cell.load > mostLoad);
      const radius = cells.reduce((most, cell) => Math.max(most, cell.span), 0);
      if (cells.length >= count || radius <= SPOT_RADIUS) return cells;
      widest = radius;
    }
  }
}
