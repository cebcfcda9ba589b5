import type { Cell } from "../../problem/tree.ts";
import type { Relaxation } from "../relax/relaxation.ts";

/** A share this near to 1 is the whole cell. */
const WHOLE = 1 - 1e-5;

/**
 * Turns a relaxation into each sensor's hub, in tree order. A cell's sensors are dealt to its owners by
 * error diffusion, and one that its owner does not reach goes to the disk that must grow the least.
 */
export function round(relaxation: Relaxation): Int32Array {
  const { problem: { x, y, demand, size }, mesh, allocations, count } = relaxation;
  const hubOf = new Int32Array(size);
  const owed = new Float64Array(count);
  const near = new Int32Array(count);
  const excess = (disk: number, sensor: number): number =>
    Math.max(
      0,
      (relaxation.x(disk) - x[sensor]) ** 2 + (relaxation.y(disk) - y[sensor]) ** 2 - relaxation.radius(disk) ** 2,
    );

  /** Credits the cell's owners with their shares of `load`, and returns the one that is then owed the most. */
  function credit(place: number, load: number, major: number): number {
    let creditor = major;
    for (let slot = 0; slot < allocations.count(place); slot++) {
      owed[allocations.disk(place, slot)] += allocations.share(place, slot) * load;
    }
    for (let slot = 0; slot < allocations.count(place); slot++) {
      const disk = allocations.disk(place, slot);
      if (allocations.share(place, slot) > 0 && owed[disk] > owed[creditor]) creditor = disk;
    }
    return creditor;
  }

  for (let index = 0; index < mesh.size; index++) {
    const cell = mesh.cells[index];
    const place = mesh.places[index];
    const slot = allocations.majorSlot(place);
    const major = allocations.disk(place, slot);
    const isInside = relaxation.distance(major, cell.x, cell.y) + cell.radius <= relaxation.radius(major);
    if (isInside && allocations.share(place, slot) > WHOLE) {
      hubOf.fill(major, cell.from, cell.to);
      continue;
    }
    let nearCount = 0;
    for (let sensor = cell.from; sensor < cell.to; sensor++) {
      let hub = credit(place, demand[sensor], major);
      let least = excess(hub, sensor);
      if (least > 0 && mesh.isDivisible(cell)) {
        if (nearCount === 0) nearCount = findNear(relaxation, cell, major, near);
        for (let k = 0; k < nearCount; k++) {
          const disk = near[k];
          const outside = excess(disk, sensor);
          if (outside > least || (outside === least && owed[disk] <= owed[hub])) continue;
          hub = disk;
          least = outside;
        }
      }
      hubOf[sensor] = hub;
      owed[hub] -= demand[sensor];
    }
  }
  return hubOf;
}

/** Lists the disks that may come nearer to one of a cell's sensors than its major owner does. */
function findNear(relaxation: Relaxation, { x, y, radius }: Cell, major: number, near: Int32Array): number {
  const limit = Math.max(0, relaxation.distance(major, x, y) - relaxation.radius(major)) + 2 * radius;
  let count = 0;
  for (let disk = 0; disk < relaxation.count; disk++) {
    if (relaxation.distance(disk, x, y) - relaxation.radius(disk) <= limit) near[count++] = disk;
  }
  return count;
}
