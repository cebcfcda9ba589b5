// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** Makes a mesh of the last cut, and carries shares over to it. */

import { cutAt } from "./cut.ts";
import {
  Allocation,
  ALLOCATION_BYTES,
  allocationAt,
  Block,
  blockAt,
  blockCount,
  Cell,
  cellAt,
  diskAt,
  diskIn,
  journal,
  laneCells,
  LANES,
  nodeAt,
  setDisk,
  shareAddress,
  SLOTS,
} from "./records.ts";
import { highHalf, lowHalf, root, sizeOf, spanOf } from "./tree.ts";
import { addWork } from "./work.ts";

/** A disk covers a cell once it reaches this share of the cell's radius past its centre. */
const PADDING_SHARE = 0.6;
/** A site heavier than this share of an even load is never shared, as no rounding could make up for it. */
const WHOLE_SHARE = 0.1;
/** Less than this part of a cell is not worth moving. */
const LEAST_PART = 0.01;
/**
 * Each cell weighs 1, so sparse sites would strain less than a dense field. A cell on one spot weighs up to
 * `MOST_LONE` for the room around it, or `SOLO` if its whole block is that spot.
 */
const MOST_LONE: f64 = 2;
const SOLO = 1.5;
/** Blocks that are ruled in or out of a neighbourhood together. */
const NODE_BLOCKS = 6;
/** What it takes to set a block up, and to carry its shares over. */
const BLOCK_STEPS = 30;

let nodeCount = 0;
let wholeLoad: f64 = 0;

/** The cell at a place, LANES·block + lane, in a list of `laneCells`. An empty lane has the address 0. */
export function cellIn(list: usize, place: i32): Cell {
  return cellAt(load<usize>(list + place * sizeof<usize>()));
}

export function isCell(cell: Cell): bool {
  return changetype<usize>(cell) != 0;
}

function setCell(place: i32, cell: Cell): void {
  store<Cell>(laneCells + place * sizeof<usize>(), cell);
}

/** Returns the count of cells. */
export function writeMesh(spacing: f64, maxHubs: i32): i32 {
  wholeLoad = WHOLE_SHARE / maxHubs;
  let size = 0;
  for (let block = 0; block < blockCount; block++) size += writeBlock(block, spacing);
  nodeCount = 0;
  writeNode(root(), 0, blockCount, 0);
  addWork(BLOCK_STEPS * blockCount);
  return size;
}

/** Writes the node above the blocks from `from` to `to`, and then those below it. */
function writeNode(cell: Cell, from: i32, to: i32, parent: i32): void {
  const index = nodeCount++;
  const node = nodeAt(index);
  node.centre = cell.centre;
  node.radius = cell.radius;
  node.high = 0;
  node.parent = parent;
  node.from = from;
  node.to = to;
  node.wantedIn = 0;
  if (to - from <= NODE_BLOCKS) {
    for (let block = from; block < to; block++) blockAt(block).node = index;
    return;
  }
  let middle = from;
  for (let above = to; middle < above;) {
    const probe = (middle + above) >> 1;
    if (cutAt(probe).from < highHalf(cell).from) middle = probe + 1;
    else above = probe;
  }
  writeNode(lowHalf(cell), from, middle, index);
  node.high = nodeCount;
  writeNode(highHalf(cell), middle, to, index);
}

/** Returns the count of its cells. */
function writeBlock(index: i32, spacing: f64): i32 {
  const whole = cutAt(index);
  const block = blockAt(index);
  const count = quarter(whole, LANES * index);
  const lone = whole.radius == 0 ? SOLO : min(MOST_LONE, max(1, spanOf(whole) / spacing));
  for (let at = 0; at < offsetof<Block>(); at += 16) v128.store(changetype<usize>(block) + at, f32x4.splat(0));
  block.centre = whole.centre;
  for (let lane = 0; lane < count; lane++) {
    const cell = cellIn(laneCells, LANES * index + lane);
    const offset = f64x2.sub(cell.centre, whole.centre);
    const at = changetype<usize>(block) + lane * sizeof<f32>();
    store<f32>(at, f32(f64x2.extract_lane(offset, 0)), offsetof<Block>("x"));
    store<f32>(at, f32(f64x2.extract_lane(offset, 1)), offsetof<Block>("y"));
    store<f32>(at, f32(PADDING_SHARE * cell.radius), offsetof<Block>("padding"));
    store<f32>(at, f32(cell.load), offsetof<Block>("load"));
    store<f32>(at, f32(cell.scale * cell.scale * (cell.radius == 0 ? lone : 1)), offsetof<Block>("weight"));
    store<f32>(at, f32(isDivisible(cell) ? LEAST_PART : 1), offsetof<Block>("grain"));
  }
  return count;
}

/** Whether two disks may share the cell. */
export function isDivisible(cell: Cell): bool {
  return sizeOf(cell) > 1 || cell.load < wholeLoad;
}

/** Lists a block's cells from the place `first` on, in tree order: the widest is halved until each lane has one. */
function quarter(whole: Cell, first: i32): i32 {
  v128.store(laneCells + first * sizeof<usize>(), i32x4.splat(0));
  setCell(first, whole);
  let end = first + 1;
  for (; end < first + min(LANES, sizeOf(whole)); end++) {
    let widest = first;
    let radius: f64 = -1;
    for (let place = first; place < end; place++) {
      const cell = cellIn(laneCells, place);
      if (sizeOf(cell) == 1 || cell.radius <= radius) continue;
      widest = place;
      radius = cell.radius;
    }
    const cell = cellIn(laneCells, widest);
    if (radius == 0 && cell.load < wholeLoad) break;
    for (let place = end; place > widest + 1; place--) setCell(place, cellIn(laneCells, place - 1));
    setCell(widest, lowHalf(cell));
    setCell(widest + 1, highHalf(cell));
  }
  return end - first;
}

/**
 * Each cell takes the shares of the old cell that holds its middle site. The old mesh's allocations stand in place of
 * the journal, and its `laneCells` right after them.
 */
export function inherit(oldBlockCount: i32): void {
  const oldCells = journal + oldBlockCount * ALLOCATION_BYTES;
  let old = 0;
  for (let place = 0; place < LANES * blockCount; place++) {
    const cell = cellIn(laneCells, place);
    if (!isCell(cell)) continue;
    const middle = cell.from + (cell.to - cell.from) / 2;
    while (!isCell(cellIn(oldCells, old)) || cellIn(oldCells, old).to <= middle) old++;
    const source = changetype<Allocation>(journal + old / LANES * ALLOCATION_BYTES);
    for (let slot = 0; slot < source.count; slot++) {
      const share = shareOf(source, slot, old);
      if (share == 0) continue;
      const taker = diskAt(give(place, diskIn(source, slot), share));
      taker.load += share * cell.load;
    }
  }
}

/** A slot's share of the cell at a place. */
export function shareOf(allocation: Allocation, slot: i32, place: i32): f32 {
  return load<f32>(shareAddress(allocation, slot) + place % LANES * sizeof<f32>());
}

/** The slot with the largest share of the cell at a place. */
export function majorSlotOf(place: i32): i32 {
  const allocation = allocationAt(place / LANES);
  let major = 0;
  for (let slot = 1; slot < allocation.count; slot++) {
    if (shareOf(allocation, slot, place) > shareOf(allocation, major, place)) major = slot;
  }
  return major;
}

export function ownerOf(place: i32): i32 {
  return diskIn(allocationAt(place / LANES), majorSlotOf(place));
}

/** Gives a share to `disk`, or to the last disk of the block if that has no slot left. Returns the taker. */
function give(place: i32, disk: i32, share: f32): i32 {
  const allocation = allocationAt(place / LANES);
  let slot = 0;
  while (slot < min(allocation.count, SLOTS - 1) && diskIn(allocation, slot) != disk) slot++;
  if (slot == allocation.count) setDisk(allocation, allocation.count++, disk);
  store<f32>(shareAddress(allocation, slot) + place % LANES * sizeof<f32>(), shareOf(allocation, slot, place) + share);
  return diskIn(allocation, slot);
}
