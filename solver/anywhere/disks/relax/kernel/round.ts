// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** Turns a relaxation into each site's hub. */

import { length2 } from "./lanes.ts";
import { cellIn, isCell, isDivisible, majorSlotOf, shareOf } from "./mesh.ts";
import {
  Allocation,
  allocationAt,
  blockCount,
  Cell,
  diskAt,
  diskIn,
  laneCells,
  LANES,
  listed,
  nearLists,
  Site,
  SITE_BYTES,
  siteAt,
  vectorAt,
} from "./records.ts";
import { sizeOf } from "./tree.ts";
import { addWork } from "./work.ts";

/** A share this near to 1 is the whole cell. */
const WHOLE: f32 = 1 - 1e-5;

let diskCount = 0;

/**
 * Lists the sites' hubs, in the order of the instance. A cell's sites are dealt to its owners by error diffusion,
 * and one that its owner does not reach goes to the disk that must grow the least.
 */
export function round(count: i32): void {
  diskCount = count;
  memory.fill(vectorAt(0), 0, count * sizeof<f64>());
  for (let place = 0; place < LANES * blockCount; place++) {
    const cell = cellIn(laneCells, place);
    if (isCell(cell)) deal(cell, allocationAt(place / LANES), place);
  }
}

function deal(cell: Cell, allocation: Allocation, place: i32): void {
  const majorSlot = majorSlotOf(place);
  const major = diskIn(allocation, majorSlot);
  const isWhole = gapOf(major, cell) + cell.radius <= 0 && shareOf(allocation, majorSlot, place) > WHOLE;
  let nearCount = 0;
  for (let at = cell.from; at < cell.to; at += SITE_BYTES) {
    const site = siteAt(at);
    let hub = major;
    if (!isWhole) {
      hub = creditOwners(allocation, place, site.demand, major);
      if (excessOf(hub, site) > 0 && isDivisible(cell)) {
        if (nearCount == 0) nearCount = findNear(cell, major);
        hub = leastGrowing(site, hub, nearCount);
      }
      credit(hub, -site.demand);
    }
    store<i32>(listed + site.id * sizeof<i32>(), hub);
  }
  addWork(sizeOf(cell));
}

/** The load that a disk has been credited with, and has not yet been dealt. */
function owedTo(disk: i32): f64 {
  return load<f64>(vectorAt(0) + disk * sizeof<f64>());
}

function credit(disk: i32, demand: f64): void {
  store<f64>(vectorAt(0) + disk * sizeof<f64>(), owedTo(disk) + demand);
}

/** Credits the cell's owners with their shares of a demand, and returns the one that is then owed the most. */
function creditOwners(allocation: Allocation, place: i32, demand: f64, major: i32): i32 {
  let creditor = major;
  for (let slot = 0; slot < allocation.count; slot++) {
    credit(diskIn(allocation, slot), shareOf(allocation, slot, place) * demand);
  }
  for (let slot = 0; slot < allocation.count; slot++) {
    const disk = diskIn(allocation, slot);
    if (shareOf(allocation, slot, place) > 0 && owedTo(disk) > owedTo(creditor)) creditor = disk;
  }
  return creditor;
}

/** Lists the disks that may come nearer to one of a cell's sites than its major owner does, and counts them. */
function findNear(cell: Cell, major: i32): i32 {
  const limit = max(0, gapOf(major, cell)) + 2 * cell.radius;
  let count = 0;
  for (let disk = 0; disk < diskCount; disk++) {
    if (gapOf(disk, cell) <= limit) store<i32>(nearLists + count++ * sizeof<i32>(), disk);
  }
  addWork(diskCount >> 2);
  return count;
}

/** Among `hub` and the near disks. A tie goes to the one that is owed the most. */
function leastGrowing(site: Site, hub: i32, nearCount: i32): i32 {
  let least = excessOf(hub, site);
  for (let k = 0; k < nearCount; k++) {
    const disk = load<i32>(nearLists + k * sizeof<i32>());
    const excess = excessOf(disk, site);
    if (excess > least || (excess == least && owedTo(disk) <= owedTo(hub))) continue;
    hub = disk;
    least = excess;
  }
  return hub;
}

/** How far a cell's centre lies outside a disk. */
function gapOf(disk: i32, cell: Cell): f64 {
  return sqrt(length2(f64x2.sub(diskAt(disk).centre, cell.centre))) - abs(diskAt(disk).radius);
}

/** What a disk's r² must grow to reach a site. */
function excessOf(disk: i32, site: Site): f64 {
  return max(0, length2(f64x2.sub(diskAt(disk).centre, site.place)) - diskAt(disk).radius * diskAt(disk).radius);
}
