// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** Where the strain lies. New disks go there. */

import { first, norm, positive, second, sum } from "./lanes.ts";
import { Allocation, allocationAt, blockAt, blockCount, LANES } from "./records.ts";
import { addWork } from "./work.ts";

/** The place at which the running sum of the strains reaches `level`, or else one in the last block. */
export function placeAtStrain(level: f64): i32 {
  let block = 0;
  for (; block < blockCount - 1 && sum(allocationAt(block).strain) < level; block++) {
    level -= sum(allocationAt(block).strain);
  }
  const strains = changetype<usize>(allocationAt(block)) + offsetof<Allocation>("strain");
  let lane = 0;
  for (; lane < LANES - 1 && load<f32>(strains + lane * sizeof<f32>()) < level; lane++) {
    level -= load<f32>(strains + lane * sizeof<f32>());
  }
  addWork(block >> 2);
  return LANES * block + lane;
}

/** Takes a share of the strain off the cells within `distance` of (x, y), and returns how much that is. */
export function relieve(x: f64, y: f64, distance: f32, share: f32): f64 {
  let relief: f64 = 0;
  for (let index = 0; index < blockCount; index++) {
    const block = blockAt(index);
    const allocation = allocationAt(index);
    const offset = f64x2.sub(f64x2(x, y), block.centre);
    const away = norm(f32x4.sub(first(offset), block.x), f32x4.sub(second(offset), block.y));
    const taken = v128.and(f32x4.mul(allocation.strain, f32x4.splat(share)), f32x4.lt(away, f32x4.splat(distance)));
    allocation.strain = f32x4.sub(allocation.strain, taken);
    relief += sum(taken);
  }
  addWork(blockCount >> 1);
  return relief;
}

/** The strain of the cells that are one spot. */
export function strainOfSpots(): f64 {
  let strain: f64 = 0;
  for (let index = 0; index < blockCount; index++) {
    strain += sum(v128.andnot(allocationAt(index).strain, positive(blockAt(index).padding)));
  }
  return strain;
}
