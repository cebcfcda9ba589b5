// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** A trial changes the allocations of a patch of blocks in place, and keeps a journal from which to restore them. */

import { sum } from "./lanes.ts";
import {
  Allocation,
  allocationAt,
  blockAt,
  blockCount,
  diskAt,
  FROZEN,
  nodeAt,
  savedAt,
  setShare,
  shareIn,
  SLOTS,
} from "./records.ts";

/** A scan looks for up to this many disks at once. With more, it is quicker to link every block. */
const MOST_SOUGHT = 32;
const SOUGHT = memory.data(16 * MOST_SOUGHT, 16);

export let trial = 0;
export let patchSize = 0;
/** The strain that the patch's blocks had when they were taken in. */
export let strainTaken: f64 = 0;

export function begin(): void {
  trial++;
  patchSize = 0;
  strainTaken = 0;
}

/** Marks the blocks that know of a disk that is not frozen, or of none at all, for the next link. */
export function scan(diskCount: i32): void {
  let sought = 0;
  for (let disk = 0; disk < diskCount && sought < MOST_SOUGHT; disk++) {
    if (diskAt(disk).role != FROZEN) v128.store(SOUGHT + 16 * sought++, i16x8.splat(i16(disk)));
  }
  for (let block = 0; block < blockCount; block++) {
    const allocation = allocationAt(block);
    let found = i16x8.splat(i16(sought == MOST_SOUGHT));
    for (let k = 0; k < sought; k++) found = v128.or(found, i16x8.eq(allocation.disks, v128.load(SOUGHT + 16 * k)));
    if (v128.any_true(found) || allocation.count == 0) want(blockAt(block).node);
  }
}

/** Marks the way down to a node. The root is its own parent. */
function want(node: i32): void {
  for (let above = nodeAt(node); above.wantedIn != trial; above = nodeAt(above.parent)) above.wantedIn = trial;
}

/** Takes a block into the patch, before its allocation changes. */
export function take(index: i32): void {
  const block = blockAt(index);
  if (block.takenIn == trial) return;
  block.takenIn = trial;
  want(block.node);
  const saved = savedAt(patchSize++);
  copy(saved, allocationAt(index));
  saved.block = index;
  strainTaken += sum(saved.strain);
}

export function revert(): void {
  for (let place = 0; place < patchSize; place++) copy(allocationAt(savedAt(place).block), savedAt(place));
}

function copy(target: Allocation, source: Allocation): void {
  target.disks = source.disks;
  target.strain = source.strain;
  target.count = source.count;
  for (let slot = 0; slot < SLOTS; slot++) setShare(target, slot, shareIn(source, slot));
}

/** Gives a disk another number in every allocation. */
export function renumber(old: i32, fresh: i32): void {
  for (let block = 0; block < blockCount; block++) {
    const allocation = allocationAt(block);
    allocation.disks = v128.bitselect(
      i16x8.splat(i16(fresh)),
      allocation.disks,
      i16x8.eq(allocation.disks, i16x8.splat(i16(old))),
    );
  }
}
