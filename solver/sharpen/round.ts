import type { Cover } from "../common/relax/cover.ts";
import { FIELDS } from "../common/relax/fields.ts";

const { OWNER_STRIDE, MAJOR, MINOR } = FIELDS;

/**
 * Turns a cover into each sensor's hub, in tree order. A cell's sensors are dealt to its two owners by
 * error diffusion, and one that its owner does not reach goes to the disk that must grow the least.
 */
export function round(cover: Cover): Int32Array {
  const { problem: { x, y, demand, size }, mesh, owners, minorShare, count } = cover;
  const hubOf = new Int32Array(size);
  const owed = new Float64Array(count);
  const near = new Int32Array(count);
  const excess = (disk: number, sensor: number): number =>
    Math.max(0, (cover.x(disk) - x[sensor]) ** 2 + (cover.y(disk) - y[sensor]) ** 2 - cover.radius(disk) ** 2);

  for (let index = 0; index < mesh.size; index++) {
    const cell = mesh.cells[index];
    const major = owners[OWNER_STRIDE * index + MAJOR];
    const minor = owners[OWNER_STRIDE * index + MINOR];
    const share = minorShare[index];
    if (share === 0 && cover.distance(major, cell.x, cell.y) + cell.radius <= cover.radius(major)) {
      hubOf.fill(major, cell.from, cell.to);
      continue;
    }
    let nearCount = 0;
    for (let sensor = cell.from; sensor < cell.to; sensor++) {
      owed[major] += (1 - share) * demand[sensor];
      owed[minor] += share * demand[sensor];
      let hub = owed[minor] > owed[major] ? minor : major;
      let least = excess(hub, sensor);
      if (least > 0 && mesh.divisible[index]) {
        if (nearCount === 0) nearCount = findNear(cover, index, near);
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
function findNear(cover: Cover, index: number, near: Int32Array): number {
  const { x, y, radius } = cover.mesh.cells[index];
  const major = cover.owners[OWNER_STRIDE * index + MAJOR];
  const limit = Math.max(0, cover.distance(major, x, y) - cover.radius(major)) + 2 * radius;
  let count = 0;
  for (let disk = 0; disk < cover.count; disk++) {
    if (cover.distance(disk, x, y) - cover.radius(disk) <= limit) near[count++] = disk;
  }
  return count;
}
