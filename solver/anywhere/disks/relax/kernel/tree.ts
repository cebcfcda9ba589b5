// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/**
 * The k-d tree from which meshes are cut. It halves its cells as `Tree` does, which serves the split and needs no
 * WebAssembly. This one goes down to single sites: outside the kernel, compiling that would take longer than doing it.
 */

import { length2 } from "./lanes.ts";
import { Cell, CELL_BYTES, cellAt, cells, Site, SITE_BYTES, siteAt, sites } from "./records.ts";
import { addWork } from "./work.ts";

/** A cell narrower than this, 2⁻⁵⁶, is one spot. It bounds the tree's depth, however the spacing shrinks. */
export const SPOT_RADIUS = 1 / f64(i64(1) << 56);

/** The chart's κ. */
export let curvature: f64 = 0;
let cellsEnd: usize = 0;

/** Begins the tree. All x, then all y, then all demands stand where the cells will be. */
export function plant(size: i32, kappa: f64): void {
  curvature = kappa;
  for (let id = 0; id < size; id++) {
    const site = siteAt(sites + id * SITE_BYTES);
    site.place = f64x2(load<f64>(cells + 8 * id), load<f64>(cells + 8 * (size + id)));
    site.demand = load<f64>(cells + 8 * (2 * size + id));
    site.id = id;
  }
  cellsEnd = cells;
  addCell(sites, sites + size * SITE_BYTES);
}

export function root(): Cell {
  return cellAt(cells);
}

export function sizeOf(cell: Cell): i32 {
  return i32((cell.to - cell.from) / SITE_BYTES);
}

/** The radius on the ground, at most. */
export function spanOf(cell: Cell): f64 {
  return cell.scale * cell.radius;
}

/** The low half of a cell of two sites or more. Sites on one spot are halved by count. */
export function lowHalf(cell: Cell): Cell {
  if (cell.low != 0) return cellAt(cell.low);
  let middle = cell.radius > SPOT_RADIUS ? partition(cell) : cell.from;
  if (middle == cell.from || middle == cell.to) middle = cell.from + (sizeOf(cell) >> 1) * SITE_BYTES;
  cell.low = cellsEnd;
  addCell(cell.from, middle);
  addCell(middle, cell.to);
  addWork(sizeOf(cell) >> 1);
  return cellAt(cell.low);
}

export function highHalf(cell: Cell): Cell {
  return cellAt(changetype<usize>(lowHalf(cell)) + CELL_BYTES);
}

function addCell(from: usize, to: usize): void {
  let least = siteAt(from).place;
  let most = least;
  let demand: f64 = 0;
  for (let at = from; at < to; at += SITE_BYTES) {
    least = f64x2.pmin(least, siteAt(at).place);
    most = f64x2.pmax(most, siteAt(at).place);
    demand += siteAt(at).demand;
  }
  const sides = f64x2.sub(most, least);
  const innermost = f64x2.pmax(f64x2.splat(0), f64x2.pmax(least, f64x2.neg(most)));
  const cell = cellAt(cellsEnd);
  cellsEnd += CELL_BYTES;
  cell.centre = f64x2.mul(f64x2.add(least, most), f64x2.splat(0.5));
  cell.radius = sqrt(length2(sides)) / 2;
  cell.load = demand;
  cell.scale = 1 / (1 + curvature * length2(innermost));
  cell.from = from;
  cell.to = to;
  cell.low = 0;
  cell.longAxis = i32(f64x2.extract_lane(sides, 0) <= f64x2.extract_lane(sides, 1));
}

/** Puts the sites below the middle of the box's longer side first, and returns where the rest begin. */
function partition(cell: Cell): usize {
  const axis = 8 * cell.longAxis;
  const middle = load<f64>(changetype<usize>(cell) + axis);
  const end = cell.to;
  let low = cell.from;
  // Swapping every site is faster than a branch that goes either way at random.
  for (let at = low; at < end; at += SITE_BYTES) {
    const isLow = load<f64>(at + axis) < middle;
    const place = v128.load(at);
    const rest = v128.load(at, offsetof<Site>("demand"));
    v128.store(at, v128.load(low));
    v128.store(at, v128.load(low, offsetof<Site>("demand")), offsetof<Site>("demand"));
    v128.store(low, place);
    v128.store(low, rest, offsetof<Site>("demand"));
    low += usize(isLow) * SITE_BYTES;
  }
  return low;
}
