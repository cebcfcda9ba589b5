// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** Cuts through the tree. Each lists the cells that are to be the blocks of a mesh, in tree order. */

import { groundRadius } from "./energy.ts";
import { length2 } from "./lanes.ts";
import { Cell, diskAt, LANES, listed, NEAR_BYTES, nearAt, nearLists } from "./records.ts";
import { highHalf, lowHalf, root, sizeOf, spanOf, SPOT_RADIUS } from "./tree.ts";
import { addWork } from "./work.ts";

/** An even cut narrows its widest cell by this factor at a time, and allows a cell this many mean loads. */
const NARROWING = 0.85;
const HEAVIEST = 4;
/** A cell is opened until it holds one part in this many of a mean hub's load, so that loads can balance. */
const CELLS_PER_LOAD = 8;
/** That is skipped for a cell whose B·load² is below this share of a finest cell's squared radius. */
const NEGLIGIBLE_LOAD = 0.1;
/** Along a disk's rim, cells shrink as the square root of its radius, down to this many typical radii. */
const LEAST_RADIUS = 0.01;

export let cutCount = 0;
let widestSpan: f64 = 0;

let diskCount = 0;
let resolution: f64 = 0;
let grading: f64 = 0;
let loadCost: f64 = 0;

export function cutAt(index: i32): Cell {
  return load<Cell>(listed + index * sizeof<usize>());
}

function take(cell: Cell): void {
  store<Cell>(listed + cutCount++ * sizeof<usize>(), cell);
  widestSpan = max(widestSpan, spanOf(cell));
}

/** About `count` blocks, of which none is much wider or much heavier than need be. Returns the widest's span. */
export function cutEvenly(count: f64): f64 {
  let widest = spanOf(root());
  do {
    cutCount = 0;
    widestSpan = 0;
    visitEvenly(root(), widest, HEAVIEST / count);
    widest = NARROWING * widestSpan;
    addWork(cutCount);
  } while (cutCount < count && widestSpan > SPOT_RADIUS);
  return widestSpan;
}

function visitEvenly(cell: Cell, widest: f64, heaviest: f64): void {
  if (sizeOf(cell) == 1 || (spanOf(cell) <= widest && cell.load <= heaviest)) return take(cell);
  visitEvenly(lowHalf(cell), widest, heaviest);
  visitEvenly(highHalf(cell), widest, heaviest);
}

/** Fine where the disks barely reach, and coarse deep inside them. `typical` is the root of their mean r². */
export function cutAlongRims(count: i32, typical: f64, spacing: f64, slope: f64, b: f64): void {
  diskCount = count;
  resolution = spacing * spacing;
  grading = slope;
  loadCost = b;
  for (let index = 0; index < count; index++) {
    const near = nearAt(nearLists + index * NEAR_BYTES);
    near.disk = index;
    // The margin holds the span of a cell on the disk's rim.
    near.margin = spacing * sqrt(max(abs(groundRadius(diskAt(index))) / typical, LEAST_RADIUS));
  }
  cutCount = 0;
  visitRims(root(), nearLists, nearLists + count * NEAR_BYTES);
}

/** The disks near the cell are listed at `from`, and those near its halves will be at `to`. */
function visitRims(cell: Cell, from: usize, to: usize): void {
  if (sizeOf(cell) <= LANES) return take(cell);
  const radius = cell.radius;
  let least: f64 = Infinity;
  let deepestSpan: f64 = 0;
  let rimSpan: f64 = Infinity;
  let lightestCovering: f64 = Infinity;
  let lightestCrossing: f64 = Infinity;
  for (let entry = from; entry < to; entry += NEAR_BYTES) {
    const near = nearAt(entry);
    const disk = diskAt(near.disk);
    const gap = sqrt(length2(f64x2.sub(disk.centre, cell.centre))) - abs(disk.radius);
    near.gaps = f64x2.splat(gap);
    if (gap < least) {
      least = gap;
      deepestSpan = near.margin;
    }
    if (gap < -radius) lightestCovering = min(lightestCovering, disk.load);
    else if (gap < radius) {
      lightestCrossing = min(lightestCrossing, disk.load);
      rimSpan = min(rimSpan, near.margin);
    }
  }
  addWork(4 + i32((to - from) / NEAR_BYTES));

  // As a block, the node would be opened into cells of about this span and load.
  const span = spanOf(cell) / 2;
  const part = cell.load / LANES;
  const isWide = span > min(rimSpan, deepestSpan) + grading * cell.scale * max(0, -least - radius);
  const isHeavy = part * diskCount * CELLS_PER_LOAD > 1 && loadCost * part * part > NEGLIGIBLE_LOAD * resolution;
  // A lighter disk whose rim crosses the cell would gain by taking the part that it reaches.
  const isContested = lightestCovering < Infinity && span > rimSpan &&
    2 * loadCost * part * (lightestCovering - lightestCrossing) > resolution;
  if (!isWide && !isHeavy && !isContested) return take(cell);

  const limit = max(least + radius, 0) + radius;
  let end = to;
  for (let entry = from; entry < to; entry += NEAR_BYTES) {
    v128.store(end, v128.load(entry));
    end += usize(f64x2.extract_lane(nearAt(entry).gaps, 0) <= limit) * NEAR_BYTES;
  }
  visitRims(lowHalf(cell), to, end);
  visitRims(highHalf(cell), to, end);
}

export function countCut(): i32 {
  return cutCount;
}
