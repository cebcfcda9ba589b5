// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** Finds the blocks that a free disk could serve, and the disks that compete for each. */

import { clipped, first, least, norm, positive, second, sum } from "./lanes.ts";
import { surchargeAt } from "./overload.ts";
import {
  Allocation,
  allocationAt,
  Block,
  blockAt,
  Disk,
  diskAt,
  diskIn,
  DROPPED,
  FREE,
  FROZEN,
  NEAR_BYTES,
  nearAt,
  nearLists,
  nodeAt,
  setDisk,
  setShare,
  shareIn,
  SLOTS,
} from "./records.ts";
import { take, trial } from "./trial.ts";

/** A frozen disk is a rival this many radii beyond a cell's best gap. It is only wanted once the owner has moved. */
const FROZEN_REACH = 0.1;
/** On a coarse mesh a disk is also a rival this many paddings beyond that. */
const PADDING_REACH: f32 = 1.5;
/** Owners keep at most this many slots, so that a new disk can always compete. */
const MOST_OWNERS = 6;
/** The number in a slot that is not in use. */
const NO_DISK: i16 = -1;

/** How much dearer than the owners each slot's disk is, for the cell that suits it best. */
const DEARNESS = memory.data(sizeof<f32>() * SLOTS, 16);

let price: f64 = 0;
/** The disks that were measured. */
let work = 0;

/** A free disk is a rival `reach` radii beyond a cell's best gap. Returns the work done. */
export function link(diskCount: i32, reach: f64, loadPrice: f64): i32 {
  price = loadPrice;
  work = 0;
  let end = nearLists;
  for (let index = 0; index < diskCount; index++) {
    const disk = diskAt(index);
    const near = nearAt(end);
    near.disk = index;
    near.isFree = i32(disk.role == FREE);
    near.margin = (near.isFree ? reach : FROZEN_REACH) * abs(disk.radius);
    if (disk.role != DROPPED) end += NEAR_BYTES;
  }
  visit(0, nearLists, end);
  return work;
}

/** Narrows the list of disks at `from` to those near the node, puts that list at `to`, and goes down. */
function visit(index: i32, from: usize, to: usize): void {
  const node = nodeAt(index);
  let nearest = f64x2.splat(Infinity);
  for (let entry = from; entry < to; entry += NEAR_BYTES) {
    const disk = diskAt(nearAt(entry).disk);
    const offset = f64x2.sub(disk.centre, node.centre);
    const squares = f64x2.mul(offset, offset);
    const distance = f64x2.sqrt(f64x2.add(squares, v128.shuffle<f64>(squares, squares, 1, 0)));
    const gap = f64x2.sub(distance, f64x2.splat(disk.radius));
    nearAt(entry).gaps = gap;
    nearest = f64x2.pmin(nearest, gap);
  }

  // A gap differs by at most the node's radius within it. Writing every disk, and keeping some, spares a branch.
  const radius = f64x2.splat(node.radius);
  const limit = f64x2.add(radius, f64x2.pmax(f64x2.add(nearest, radius), f64x2.splat(0)));
  let end = to;
  let isWanted = i32(node.wantedIn == trial);
  for (let entry = from; entry < to; entry += NEAR_BYTES) {
    const near = nearAt(entry);
    const isNear = 1 & ~i64x2.bitmask(f64x2.gt(near.gaps, f64x2.add(limit, f64x2.splat(near.margin))));
    v128.store(end, v128.load(entry));
    end += isNear * NEAR_BYTES;
    isWanted |= isNear & near.isFree;
  }
  work += i32((to - from) / NEAR_BYTES);
  if (!isWanted) return;
  if (node.high == 0) {
    for (let block = node.from; block < node.to; block++) linkBlock(block, to, end);
    return;
  }
  visit(index + 1, to, end);
  visit(node.high, to, end);
}

/** distance + padding − radius, for each cell. */
function gapsTo(disk: Disk, block: Block): v128 {
  const offset = f64x2.sub(disk.centre, block.centre);
  const distance = norm(f32x4.sub(first(offset), block.x), f32x4.sub(second(offset), block.y));
  return f32x4.sub(f32x4.add(distance, block.padding), f32x4.splat(f32(disk.radius)));
}

/** The disk's marginal cost for each cell, as in a sweep. */
function costsTo(disk: Disk, block: Block): v128 {
  const gap = clipped(gapsTo(disk, block));
  const forLoad = f32x4.mul(block.load, f32x4.splat(f32(price * disk.load + surchargeAt(disk.load))));
  return f32x4.add(f32x4.mul(block.weight, f32x4.mul(gap, gap)), forLoad);
}

function linkBlock(index: i32, from: usize, to: usize): void {
  const block = blockAt(index);
  const allocation = allocationAt(index);
  let nearest = f32x4.splat(Infinity);
  for (let entry = from; entry < to; entry += NEAR_BYTES) {
    const gaps = gapsTo(diskAt(nearAt(entry).disk), block);
    nearAt(entry).gaps = gaps;
    nearest = f32x4.pmin(nearest, gaps);
  }

  // A rival's gap is within a margin of the best gap, or of the owners' if that is wider.
  const owned = f32x4.sqrt(f32x4.div(allocation.strain, block.weight));
  const padding = f32x4.mul(block.padding, f32x4.splat(PADDING_REACH));
  const limit = f32x4.add(f32x4.pmax(clipped(nearest), owned), padding);
  const isCell = positive(block.weight);
  let isInPlay = i32(block.takenIn == trial) | i32(allocation.count == 0);
  let end = to;
  for (let entry = from; entry < to; entry += NEAR_BYTES) {
    const near = nearAt(entry);
    const isBeyond = f32x4.gt(near.gaps, f32x4.add(limit, first(f64x2.splat(near.margin))));
    const isRival = i32(v128.any_true(v128.andnot(isCell, isBeyond)));
    nearAt(end).disk = near.disk;
    end += isRival * NEAR_BYTES;
    isInPlay |= isRival & near.isFree;
  }
  work += 4 + i32((to - from) / NEAR_BYTES);
  for (let slot = 0; slot < allocation.count && !isInPlay; slot++) {
    isInPlay = i32(diskAt(diskIn(allocation, slot)).role != FROZEN && v128.any_true(shareIn(allocation, slot)));
  }
  if (!isInPlay) return;

  take(index);
  const orphans = keepOwners(block, allocation);
  addRivals(block, allocation, to, end);
  if (v128.any_true(orphans)) adopt(block, allocation, orphans);
}

/** Empties the slots but for the owners that stay, and returns the shares that then have no owner. */
function keepOwners(block: Block, allocation: Allocation): v128 {
  let orphans = allocation.count == 0 ? v128.and(f32x4.splat(1), positive(block.weight)) : f32x4.splat(0);
  let count = 0;
  for (let slot = 0; slot < allocation.count; slot++) {
    const index = diskIn(allocation, slot);
    const disk = diskAt(index);
    const share = shareIn(allocation, slot);
    if (disk.role == DROPPED || count == MOST_OWNERS) {
      orphans = f32x4.add(orphans, share);
      disk.load -= sum(f32x4.mul(share, block.load));
      continue;
    }
    setDisk(allocation, count, index);
    setShare(allocation, count, share);
    count += i32(v128.any_true(share));
  }
  allocation.count = count;
  const isUsed = i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(i16(count)));
  allocation.disks = v128.bitselect(allocation.disks, i16x8.splat(NO_DISK), isUsed);
  return orphans;
}

/** Fills the other slots from the list at `from`: with the cheapest disks, if there are too many. */
function addRivals(block: Block, allocation: Allocation, from: usize, to: usize): void {
  const owners = allocation.count;
  const owning = allocation.disks;
  const isCrowded = i32((to - from) / NEAR_BYTES) + owners > SLOTS;
  let paid = f32x4.splat(0);
  for (let slot = 0; slot < owners && isCrowded; slot++) {
    paid = f32x4.add(paid, f32x4.mul(shareIn(allocation, slot), costsTo(diskAt(diskIn(allocation, slot)), block)));
  }
  for (let entry = from; entry < to; entry += NEAR_BYTES) {
    const disk = nearAt(entry).disk;
    if (v128.any_true(i16x8.eq(owning, i16x8.splat(i16(disk))))) continue;
    let slot = allocation.count;
    if (isCrowded) {
      const extra = f32x4.sub(costsTo(diskAt(disk), block), paid);
      const dearness = least(v128.bitselect(extra, f32x4.splat(Infinity), positive(block.weight)));
      if (slot == SLOTS) slot = dearestFrom(owners);
      if (slot < allocation.count && dearness >= load<f32>(DEARNESS + sizeof<f32>() * slot)) continue;
      store<f32>(DEARNESS + sizeof<f32>() * slot, dearness);
    }
    setDisk(allocation, slot, disk);
    setShare(allocation, slot, f32x4.splat(0));
    if (slot == allocation.count) allocation.count++;
  }
}

function dearestFrom(firstSlot: i32): i32 {
  let dearest = firstSlot;
  for (let slot = firstSlot + 1; slot < SLOTS; slot++) {
    if (load<f32>(DEARNESS + sizeof<f32>() * slot) > load<f32>(DEARNESS + sizeof<f32>() * dearest)) dearest = slot;
  }
  return dearest;
}

/** Gives each share that has no owner to the disk with the least marginal cost. */
function adopt(block: Block, allocation: Allocation, orphans: v128): void {
  let cheapest = f32x4.splat(Infinity);
  let adopter = i32x4.splat(0);
  for (let slot = 0; slot < allocation.count; slot++) {
    const cost = costsTo(diskAt(diskIn(allocation, slot)), block);
    adopter = v128.bitselect(i32x4.splat(slot), adopter, f32x4.lt(cost, cheapest));
    cheapest = f32x4.pmin(cheapest, cost);
  }
  for (let slot = 0; slot < allocation.count; slot++) {
    const share = v128.and(orphans, i32x4.eq(adopter, i32x4.splat(slot)));
    setShare(allocation, slot, f32x4.add(shareIn(allocation, slot), share));
    diskAt(diskIn(allocation, slot)).load += sum(f32x4.mul(share, block.load));
  }
}
