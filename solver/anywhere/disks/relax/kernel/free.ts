// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

import { length2 } from "./lanes.ts";
import { diskAt, DROPPED, FREE, FROZEN, nearLists } from "./records.ts";

/** Disks set free around a site. More judge a hop better, and make it slower. */
const FREE_DISKS = 6;
/** A disk's distance from a site counts in units of the site's radius plus this share of its own. */
const OWN_RADIUS = 0.7;

function remotenessOf(disk: i32): f64 {
  return load<f64>(nearLists + disk * sizeof<f64>());
}

function setRemoteness(disk: i32, remoteness: f64): void {
  store<f64>(nearLists + disk * sizeof<f64>(), remoteness);
}

/** Frees the disks that stand in a site and those nearest to it, up to the radius `widest`, and freezes the rest. */
export function freeAround(diskCount: i32, x: f64, y: f64, radius: f64, widest: f64): void {
  for (let index = 0; index < diskCount; index++) {
    const disk = diskAt(index);
    const distance = sqrt(length2(f64x2.sub(disk.centre, f64x2(x, y))));
    setRemoteness(index, distance > 0 ? distance / (OWN_RADIUS * abs(disk.radius) + radius) : 0);
    if (disk.role == DROPPED) setRemoteness(index, Infinity);
    else disk.role = distance < radius && abs(disk.radius) <= widest ? FREE : FROZEN;
  }
  for (let left = min(FREE_DISKS, diskCount); left > 0; left--) {
    let nearest = 0;
    for (let index = 1; index < diskCount; index++) if (remotenessOf(index) < remotenessOf(nearest)) nearest = index;
    setRemoteness(nearest, Infinity);
    const disk = diskAt(nearest);
    if (disk.role != DROPPED && abs(disk.radius) <= widest) disk.role = FREE;
  }
}
