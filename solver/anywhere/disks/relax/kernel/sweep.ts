// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/**
 * One sweep over the patch improves each block's shares, and adds up the strain and its gradient. It takes three
 * passes, as a processor overlaps the long steps of many bearings only in a loop with no branch to guess.
 */

import { clipped, first, norm, positive, second, sum } from "./lanes.ts";
import { capacity, steepness, surchargeAt } from "./overload.ts";
import {
  allocationAt,
  allocationOf,
  Bearing,
  BEARING_BYTES,
  bearingAt,
  bearings,
  blockAt,
  Disk,
  diskAt,
  diskIn,
  FREE,
  savedAt,
  shareAddress,
  SLOTS,
  slots,
} from "./records.ts";
import { patchSize } from "./trial.ts";

/** Keeps a division finite for a cell at a disk's very centre, or with no load. */
const TINY: f32 = 1e-30;
/** Each slot's marginal costs, for the block in hand. */
const COSTS = memory.data(16 * SLOTS, 16);

let slotsEnd: usize = 0;

/** Gives each slot of the patch a bearing, in one run for each disk. Returns their count. It must follow every link. */
export function listBearings(diskCount: i32): i32 {
  for (let index = 0; index < diskCount; index++) diskAt(index).bearingsEnd = 0;
  for (let place = 0; place < patchSize; place++) {
    const allocation = allocationAt(savedAt(place).block);
    for (let slot = 0; slot < allocation.count; slot++) diskAt(diskIn(allocation, slot)).bearingsEnd += BEARING_BYTES;
  }
  let start = bearings;
  for (let index = 0; index < diskCount; index++) {
    const disk = diskAt(index);
    disk.bearings = start;
    start += disk.bearingsEnd;
    disk.bearingsEnd = disk.bearings;
  }
  let end = slots;
  for (let place = 0; place < patchSize; place++) {
    const index = savedAt(place).block;
    const allocation = allocationAt(index);
    for (let slot = 0; slot < allocation.count; slot++) {
      const disk = diskAt(diskIn(allocation, slot));
      const bearing = bearingAt(disk.bearingsEnd);
      bearing.block = blockAt(index);
      bearing.disk = disk;
      bearing.share = shareAddress(allocation, slot);
      store<Bearing>(end, bearing);
      disk.bearingsEnd += BEARING_BYTES;
      end += sizeof<usize>();
    }
  }
  slotsEnd = end;
  for (let index = 0; index < diskCount; index++) {
    if (diskAt(index).role != FREE) takeBearings(diskAt(index));
  }
  return i32((end - slots) / sizeof<usize>());
}

/** The bearing of a block's slot, where `at` is the place of the block's first slot in `slots`. */
function bearingIn(at: usize, slot: i32): Bearing {
  return load<Bearing>(at + slot * sizeof<usize>());
}

/** Returns the patch's strain, Σ share·weight·gap², and leaves the gradient of half of it in the free disks. */
export function sweep(diskCount: i32, price: f64): f64 {
  for (let index = 0; index < diskCount; index++) {
    if (diskAt(index).role == FREE) takeBearings(diskAt(index));
  }
  const strain = assign(price);
  for (let index = 0; index < diskCount; index++) {
    if (diskAt(index).role == FREE) addPulls(diskAt(index));
  }
  return strain;
}

function takeBearings(disk: Disk): void {
  const centre = disk.centre;
  const radius = f32x4.splat(f32(disk.radius));
  const tiny = f32x4.splat(TINY);
  const end = disk.bearingsEnd;
  for (let at = disk.bearings; at < end; at += BEARING_BYTES) {
    const bearing = bearingAt(at);
    const block = bearing.block;
    const offset = f64x2.sub(centre, block.centre);
    const x = f32x4.sub(first(offset), block.x);
    const y = f32x4.sub(second(offset), block.y);
    const distance = norm(x, y);
    const gap = clipped(f32x4.add(distance, f32x4.sub(block.padding, radius)));
    const force = f32x4.mul(block.weight, gap);
    const along = f32x4.div(force, f32x4.add(distance, tiny));
    bearing.forceX = f32x4.mul(along, x);
    bearing.forceY = f32x4.mul(along, y);
    bearing.force = force;
    bearing.strain = f32x4.mul(force, gap);
  }
}

/**
 * Finds the cells whose dearest owner costs more than their cheapest disk, and returns the strain. In units of μ, a
 * disk's marginal cost for a cell is weight·gap² + price·load·L, where price = 2B/μ and L is the disk's load.
 */
function assign(price: f64): f64 {
  const nothing = f32x4.splat(-Infinity);
  const prices = f32x4.splat(f32(price));
  let total: f64 = 0;
  for (let at = slots; at < slotsEnd;) {
    const head = bearingIn(at, 0);
    const block = head.block;
    const allocation = allocationOf(head.share);
    const count = allocation.count;
    let pricedLoad = f32x4.mul(prices, block.load);
    // Loads count from the first disk's, as only their differences matter and a single is too coarse for more.
    const origin = head.disk.load;
    let share = v128.load(head.share);
    let cheapest = head.strain;
    if (steepness > 0) cheapest = withSurcharge(cheapest, head);
    let dearest = v128.bitselect(cheapest, nothing, positive(share));
    let strain = f32x4.mul(share, head.strain);
    v128.store(COSTS, cheapest);
    for (let slot = 1; slot < count; slot++) {
      const bearing = bearingIn(at, slot);
      let cost = f32x4.add(bearing.strain, f32x4.mul(pricedLoad, first(f64x2.splat(bearing.disk.load - origin))));
      if (steepness > 0) cost = withSurcharge(cost, bearing);
      share = v128.load(bearing.share);
      cheapest = f32x4.pmin(cheapest, cost);
      dearest = f32x4.pmax(dearest, v128.bitselect(cost, nothing, positive(share)));
      strain = f32x4.add(strain, f32x4.mul(share, bearing.strain));
      v128.store(COSTS + 16 * slot, cost);
    }

    // Moving a share s saves s·saving, and costs s²·price·load².
    if (steepness > 0 && mayOverload(at, count)) {
      pricedLoad = f32x4.mul(f32x4.splat(f32(price + steepness)), block.load);
    }
    const saving = f32x4.sub(dearest, cheapest);
    const moves = f32x4.gt(saving, f32x4.mul(f32x4.mul(pricedLoad, block.load), block.grain));
    if (v128.any_true(moves)) {
      // The lanes move at once. If their loads add up to Q, each costs at most s²·price·load·Q (Cauchy and Schwarz).
      const resistance = f32x4.mul(pricedLoad, f32x4.splat(sum(v128.and(block.load, moves))));
      const part = f32x4.div(saving, f32x4.add(f32x4.add(resistance, resistance), f32x4.splat(TINY)));
      const whole = v128.and(block.grain, f32x4.gt(saving, resistance));
      const wanted = v128.bitselect(whole, part, f32x4.eq(block.grain, f32x4.splat(1)));
      strain = transfer(at, count, v128.and(wanted, moves), dearest, cheapest);
    }
    allocation.strain = strain;
    total += sum(strain);
    at += count * sizeof<usize>();
  }
  return total;
}

function withSurcharge(cost: v128, bearing: Bearing): v128 {
  return f32x4.add(cost, f32x4.mul(bearing.block.load, f32x4.splat(f32(surchargeAt(bearing.disk.load)))));
}

/** Whether one of a block's disks would be past its capacity if it took all of the block. */
function mayOverload(at: usize, count: i32): bool {
  const room = capacity - sum(bearingIn(at, 0).block.load);
  for (let slot = 0; slot < count; slot++) if (bearingIn(at, slot).disk.load > room) return true;
  return false;
}

/**
 * Moves what there is of `wanted`, from a disk that costs `dearest` to one that costs `cheapest`. Returns the strain.
 */
function transfer(at: usize, count: i32, wanted: v128, dearest: v128, cheapest: v128): v128 {
  const shares = bearingIn(at, 0).share;
  const loads = bearingIn(at, 0).block.load;
  let held = f32x4.splat(0);
  for (let slot = 0; slot < count; slot++) {
    held = f32x4.pmax(held, v128.and(v128.load(shares + 16 * slot), f32x4.eq(v128.load(COSTS + 16 * slot), dearest)));
  }
  let toGive = f32x4.pmin(held, wanted);
  let toTake = toGive;
  let strain = f32x4.splat(0);
  for (let slot = 0; slot < count; slot++) {
    const bearing = bearingIn(at, slot);
    const share = v128.load(shares + 16 * slot);
    const cost = v128.load(COSTS + 16 * slot);
    const given = v128.and(toGive, v128.and(f32x4.eq(cost, dearest), f32x4.eq(share, held)));
    const taken = v128.and(toTake, f32x4.eq(cost, cheapest));
    const change = f32x4.sub(taken, given);
    const next = f32x4.add(share, change);
    toGive = f32x4.sub(toGive, given);
    toTake = f32x4.sub(toTake, taken);
    v128.store(shares + 16 * slot, next);
    bearing.disk.load += sum(f32x4.mul(change, loads));
    strain = f32x4.add(strain, f32x4.mul(next, bearing.strain));
  }
  return strain;
}

/** A cell that lies outside an owner pulls the disk towards it, and the rim outwards. */
function addPulls(disk: Disk): void {
  let x = f32x4.splat(0);
  let y = x;
  let outwards = x;
  let pulling = x;
  const end = disk.bearingsEnd;
  for (let at = disk.bearings; at < end; at += BEARING_BYTES) {
    const bearing = bearingAt(at);
    const share = v128.load(bearing.share);
    x = f32x4.add(x, f32x4.mul(share, bearing.forceX));
    y = f32x4.add(y, f32x4.mul(share, bearing.forceY));
    outwards = f32x4.add(outwards, f32x4.mul(share, bearing.force));
    pulling = f32x4.add(pulling, v128.and(share, positive(bearing.force)));
  }
  disk.slopeX = sum(x);
  disk.slopeY = sum(y);
  disk.slopeRadius = -sum(outwards);
  disk.pulling = sum(pulling);
}
