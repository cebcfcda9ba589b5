import type { Cover } from "./cover.ts";
import type { Patch } from "./patch.ts";

/** Keeps a division by a distance finite for a cell at a disk's very centre. */
const TINY = 1e-30;

/**
 * Gives each cell of the patch in turn the shares that are best for the loads as they stand, which can
 * only lower the energy. Returns the energy, and fills `gradient` with four numbers a disk: ∂E/∂x, ∂E/∂y
 * and ∂E/∂r at those shares, and the sum of the shares that pull on its rim.
 */
export function sweep(cover: Cover, patch: Patch, gradient: Float64Array): number {
  const { disks, count, stiffness } = cover;
  const { loadCost, fixedCost } = cover.problem;
  gradient.fill(0);
  let energy = stiffness * (patch.outside + assignCells(cover, patch, gradient)) + fixedCost * count;
  for (let at = 0; at < 4 * count; at += 4) {
    energy += disks[at + 2] ** 2 + loadCost * disks[at + 3] ** 2;
    gradient[at] *= 2 * stiffness;
    gradient[at + 1] *= 2 * stiffness;
    gradient[at + 2] = 2 * stiffness * gradient[at + 2] + 2 * disks[at + 2];
  }
  return energy;
}

/** Returns the patch's strain, and adds up the gradient of half of it. */
function assignCells(cover: Cover, patch: Patch, gradient: Float64Array): number {
  const { disks, owners, minorShare, strain, nobody } = cover;
  const { data } = cover.mesh;
  const { size, cells, ends, rivals } = patch;
  const priceScale = 2 * cover.problem.loadCost / cover.stiffness;
  let total = 0;
  for (let k = 0, begin = 0; k < size; begin = ends[k++]) {
    const cell = cells[k];
    const end = ends[k];
    const owner = owners[cell << 1];
    const at = owner << 2;
    const x = data[cell << 2];
    const y = data[cell << 2 | 1];
    const padding = data[cell << 2 | 2];
    const dx = disks[at] - x;
    const dy = disks[at | 1] - y;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const excess = distance + padding - disks[at | 2];
    const gap = 0.5 * (excess + Math.abs(excess));

    // Most cells have one owner and no rival with a lower marginal cost, gap² + 2B·L·load/μ, and so stay.
    let stays = minorShare[cell] === 0 && owner !== nobody;
    const price = priceScale * data[cell << 2 | 3];
    const cost = gap * gap + price * disks[at | 3];
    for (let link = begin; link < end && stays; link++) {
      const rival = rivals[link];
      const rx = disks[rival] - x;
      const ry = disks[rival | 1] - y;
      const beyond = Math.sqrt(rx * rx + ry * ry) + padding - disks[rival | 2];
      stays = 0.5 * beyond * (beyond + Math.abs(beyond)) + price * disks[rival | 3] >= cost;
    }
    if (stays) {
      strain[cell] = gap * gap;
      if (gap === 0) continue;
      const along = gap / (distance + TINY);
      gradient[at] += along * dx;
      gradient[at | 1] += along * dy;
      gradient[at | 2] -= gap;
      gradient[at | 3] += 1;
    } else reassign(cover, cell, rivals, begin, end, gradient);
    total += strain[cell];
  }
  return total;
}

/** Takes a cell from its owners, and shares it between the two candidates that are then cheapest. */
function reassign(
  cover: Cover,
  cell: number,
  rivals: Int32Array,
  begin: number,
  end: number,
  gradient: Float64Array,
): void {
  const { disks, owners, minorShare, strain } = cover;
  const { data, divisible } = cover.mesh;
  const x = data[4 * cell];
  const y = data[4 * cell + 1];
  const padding = data[4 * cell + 2];
  const load = data[4 * cell + 3];
  const price = 2 * cover.problem.loadCost / cover.stiffness * load;
  // A cell that has no owner stands its first rival in for one.
  const owner = owners[2 * cell] === cover.nobody ? rivals[begin] : 4 * owners[2 * cell];
  disks[4 * owners[2 * cell] + 3] -= (1 - minorShare[cell]) * load;
  disks[4 * owners[2 * cell + 1] + 3] -= minorShare[cell] * load;

  let major = owner;
  let minor = owner;
  let majorCost = Infinity;
  let minorCost = Infinity;
  let majorLink = -1;
  for (let link = begin - 1; link < end; link++) {
    const at = link < begin ? owner : rivals[link];
    const dx = disks[at] - x;
    const dy = disks[at + 1] - y;
    const beyond = Math.sqrt(dx * dx + dy * dy) + padding - disks[at + 2];
    const cost = 0.5 * beyond * (beyond + Math.abs(beyond)) + price * disks[at + 3];
    if (cost < majorCost) {
      minor = major;
      minorCost = majorCost;
      major = at;
      majorCost = cost;
      majorLink = link;
    } else if (cost < minorCost && at !== major) {
      minor = at;
      minorCost = cost;
    }
  }
  if (majorLink >= begin) rivals[majorLink] = owner;

  // Moving a share s to the minor disk adds s·(minorCost − majorCost) − s·(1 − s)·price·load.
  const shared = minorCost - majorCost < price * load && divisible[cell] === 1;
  const share = shared ? 0.5 - 0.5 * (minorCost - majorCost) / (price * load) : 0;
  owners[2 * cell] = major >> 2;
  owners[2 * cell + 1] = (shared ? minor : major) >> 2;
  minorShare[cell] = share;
  strain[cell] = 0;
  for (let side = shared ? 0 : 1; side < 2; side++) {
    const at = side === 0 ? minor : major;
    const part = side === 0 ? share : 1 - share;
    const dx = disks[at] - x;
    const dy = disks[at + 1] - y;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const gap = distance + padding - disks[at + 2];
    disks[at + 3] += part * load;
    if (gap <= 0) continue;
    const along = part * gap / (distance + TINY);
    strain[cell] += part * gap * gap;
    gradient[at] += along * dx;
    gradient[at + 1] += along * dy;
    gradient[at + 2] -= part * gap;
    gradient[at + 3] += part;
  }
}
