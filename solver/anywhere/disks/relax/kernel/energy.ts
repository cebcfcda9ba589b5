// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `type` imports.
// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** The energy of the whole relaxation during a trial, and its gradient in the free disks. */

import { length2 } from "./lanes.ts";
import { link } from "./link.ts";
import { capacity, limitLoads } from "./overload.ts";
import { Disk, diskAt, FREE, freeAt, FROZEN, setFreeAt } from "./records.ts";
import { listBearings, sweep } from "./sweep.ts";
import { curvature } from "./tree.ts";
import { scan, strainTaken } from "./trial.ts";
import { addWork } from "./work.ts";

/** A disk with this share of the greatest radius counts as having it. */
const AT_REACH = 0.9999;
/** A higher price of load would overflow the singles, and change nothing: the loads alone rule. */
const HIGHEST_PRICE = 1e30;

/** μ, B and the bounds of the relaxation. */
export let stiffness: f64 = 0;
let loadCost: f64 = 0;
export let reach: f64 = Infinity;
let overloadCost: f64 = 0;

let diskCount = 0;
export let freeCount = 0;
let frozenCount = 0;
let bearingCount = 0;
/** The fixed costs with the frozen disks' r². */
let frozenEnergy: f64 = 0;
/** Σ share·gap²: before the trial, of the cells outside the patch, and now. */
let strainBefore: f64 = 0;
let strainOutside: f64 = 0;
let strain: f64 = 0;
/** As of the last sweep. */
export let energy: f64 = 0;

export function setTerms(mu: f64, b: f64, mostRadius: f64, mostLoad: f64, steepness: f64): void {
  stiffness = mu;
  loadCost = b;
  reach = mostRadius;
  overloadCost = steepness;
  limitLoads(mostLoad, min(HIGHEST_PRICE, 2 * steepness / mu));
}

/** Starts with no cells, once the disks have their roles. */
export function openPatch(count: i32, fixedTerm: f64, markedStrain: f64): void {
  diskCount = count;
  freeCount = 0;
  frozenCount = 0;
  frozenEnergy = fixedTerm;
  strainBefore = markedStrain;
  for (let index = 0; index < count; index++) {
    const disk = diskAt(index);
    if (disk.role == FREE) setFreeAt(freeCount++, disk);
    if (disk.role != FROZEN) continue;
    const ground = groundRadius(disk);
    frozenEnergy += ground * ground;
    frozenCount++;
  }
  scan(count);
}

/** Takes in the cells that a free disk could serve as it stands, renews their rivals, and sweeps. */
export function relink(rivalry: f64): void {
  addWork(link(diskCount, rivalry, price()));
  bearingCount = listBearings(diskCount);
  addWork(3 * bearingCount);
  strainOutside = frozenCount == 0 ? 0 : strainBefore - strainTaken;
  evaluate();
}

/**
 * Improves the shares of each cell in turn, which can only lower the energy, and leaves its gradient for those shares
 * in the free disks. On the Earth, r² and gap² are measured on the ground.
 *
 *     E     = Σ (P + r² + B·L²) + μ·Σ share·gap²        gap = max(0, distance + padding − r)
 *     ∂E/∂x = 2μ·Σ share·gap·(x − x_cell) / distance
 *     ∂E/∂r = 2r − 2μ·Σ share·gap
 */
export function evaluate(): void {
  if (reach < Infinity) keepReach();
  strain = strainOutside + sweep(diskCount, price());
  addWork(40 + bearingCount + (bearingCount >> 1) + (diskCount >> 1));
  let sum = frozenEnergy + stiffness * strain;
  for (let index = 0; index < diskCount; index++) {
    const carried = diskAt(index).load;
    sum += loadCost * carried * carried;
    if (carried > capacity) sum += overloadCost * (carried - capacity) * (carried - capacity);
  }
  for (let k = 0; k < freeCount; k++) sum += addArea(freeAt(k));
  energy = sum;
}

/** Turns a free disk's slopes from those of half the strain into those of the energy, and returns its r². */
function addArea(disk: Disk): f64 {
  const radius = disk.radius;
  const ground = groundRadius(disk);
  // With t = 1 + κ·(x² + y² − r²) and n = t² + 4κr²: ∂ρ/∂x = −2κ·r·x / n, and ∂ρ/∂r = (t + 2κr²) / n.
  const level = levelOf(disk);
  const rate = 2 * ground / (level * level + 4 * curvature * radius * radius);
  const drift = 2 * curvature * radius * rate;
  disk.slopeX = 2 * stiffness * disk.slopeX - drift * f64x2.extract_lane(disk.centre, 0);
  disk.slopeY = 2 * stiffness * disk.slopeY - drift * f64x2.extract_lane(disk.centre, 1);
  disk.slopeRadius = 2 * stiffness * disk.slopeRadius + rate * level + drift * radius;
  if (ground >= AT_REACH * reach && disk.slopeRadius < 0) disk.slopeRadius = 0;
  return ground * ground;
}

/** Shrinks the free disks that are too wide. With no slope outwards at the reach, a descent is then a projected one. */
function keepReach(): void {
  for (let k = 0; k < freeCount; k++) {
    const disk = freeAt(k);
    const share = reach / abs(groundRadius(disk));
    if (share < 1) disk.radius *= share;
  }
}

/** 2B/μ. */
function price(): f64 {
  return min(HIGHEST_PRICE, 2 * loadCost / stiffness);
}

/** 1 + κ·(x² + y²): the units of the map to a unit on the ground, at the disk's centre. */
export function stretchAt(disk: Disk): f64 {
  return 1 + curvature * length2(disk.centre);
}

function levelOf(disk: Disk): f64 {
  return stretchAt(disk) - curvature * disk.radius * disk.radius;
}

/** ρ = atan(2√κ·r / t) / 2√κ. */
export function groundRadius(disk: Disk): f64 {
  if (curvature == 0) return disk.radius;
  const bend = 2 * sqrt(curvature);
  return Math.atan2(bend * disk.radius, levelOf(disk)) / bend;
}

export function presentEnergy(): f64 {
  return energy;
}

export function presentStrain(): f64 {
  return strain;
}
