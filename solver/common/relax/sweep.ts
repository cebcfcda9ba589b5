import { groundRadius } from "../geometry/chart.ts";
import type { Cover } from "./cover.ts";
import { FIELDS } from "./fields.ts";
import type { Patch } from "./patch.ts";

const { DISK_STRIDE, CELL_STRIDE, OWNER_STRIDE, X, Y, RADIUS, LOAD, PULL, PADDING, WEIGHT, MAJOR, MINOR } = FIELDS;

/** Keeps a division by a distance finite for a cell at a disk's very centre. */
const TINY = 1e-30;

/**
 * Gives each cell of the patch in turn the shares that are best for the loads as they stand, which can
 * only lower the energy. Returns the energy, and fills `gradient` for those shares:
 *
 *     E     = Σ (P + r² + B·L²) + μ·Σ share·gap²        gap = max(0, distance + padding − r)
 *     ∂E/∂x = 2μ·Σ share·gap·(x − x_cell) / distance
 *     ∂E/∂r = 2r − 2μ·Σ share·gap
 *
 * On the Earth, r² and gap² are measured on the ground.
 */
export function sweep(cover: Cover, patch: Patch, gradient: Float64Array): number {
  const { disks, count, stiffness } = cover;
  const { loadCost, fixedCost, curvature } = cover.problem;
  gradient.fill(0);
  const strain = patch.outside + assignCells(cover, patch, gradient);
  let energy = stiffness * strain + fixedCost * count;
  for (let disk = 0; disk < DISK_STRIDE * count; disk += DISK_STRIDE) {
    const x = disks[disk + X];
    const y = disks[disk + Y];
    const radius = disks[disk + RADIUS];
    const ground = groundRadius(curvature, x, y, radius);
    energy += ground ** 2 + loadCost * disks[disk + LOAD] ** 2;

    // With t = 1 + κ·(x² + y² − r²) and n = t² + 4κr²: ∂ρ/∂x = −2κ·r·x / n, and ∂ρ/∂r = (t + 2κr²) / n.
    const level = 1 + curvature * (x * x + y * y - radius * radius);
    const rate = 2 * ground / (level * level + 4 * curvature * radius * radius);
    const drift = 2 * curvature * radius * rate;
    gradient[disk + X] = 2 * stiffness * gradient[disk + X] - drift * x;
    gradient[disk + Y] = 2 * stiffness * gradient[disk + Y] - drift * y;
    gradient[disk + RADIUS] = 2 * stiffness * gradient[disk + RADIUS] + rate * level + drift * radius;
  }
  return energy;
}

/**
 * Returns the patch's strain, Σ share·gap², and adds up the gradient of half of it. A disk's marginal
 * cost for a cell, in units of μ·weight, is gap² + price·L, with price = 2B·load / (μ·weight).
 */
function assignCells(cover: Cover, patch: Patch, gradient: Float64Array): number {
  const { disks, owners, minorShare, strain, nobody } = cover;
  const { data } = cover.mesh;
  const { size, cells, ends, rivals } = patch;
  const priceScale = 2 * cover.problem.loadCost / cover.stiffness;
  let total = 0;
  let end = 0;
  for (let place = 0; place < size; place++) {
    const begin = end;
    end = ends[place];
    const cell = cells[place];
    const x = data[CELL_STRIDE * cell + X];
    const y = data[CELL_STRIDE * cell + Y];
    const padding = data[CELL_STRIDE * cell + PADDING];
    const weight = data[CELL_STRIDE * cell + WEIGHT];
    const price = priceScale * data[CELL_STRIDE * cell + LOAD] / weight;

    // The owner's marginal cost. (e + |e|) / 2 is max(0, e) without a branch.
    const owner = owners[OWNER_STRIDE * cell + MAJOR];
    const disk = DISK_STRIDE * owner;
    const dx = disks[disk + X] - x;
    const dy = disks[disk + Y] - y;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const excess = distance + padding - disks[disk + RADIUS];
    const gap = 0.5 * (excess + Math.abs(excess));
    const cost = gap * gap + price * disks[disk + LOAD];

    // Most cells have one owner and no rival with a lower marginal cost, and so stay.
    let stays = minorShare[cell] === 0 && owner !== nobody;
    for (let link = begin; link < end && stays; link++) {
      const rival = rivals[link];
      const rivalDx = disks[rival + X] - x;
      const rivalDy = disks[rival + Y] - y;
      const beyond = Math.sqrt(rivalDx * rivalDx + rivalDy * rivalDy) + padding - disks[rival + RADIUS];
      stays = 0.5 * beyond * (beyond + Math.abs(beyond)) + price * disks[rival + LOAD] >= cost;
    }
    if (!stays) {
      reassign(cover, cell, rivals, begin, end, gradient);
      total += strain[cell];
      continue;
    }

    // A cell that lies outside pulls its disk towards it, and the rim outwards.
    const force = weight * gap;
    strain[cell] = force * gap;
    if (gap === 0) continue;
    const along = force / (distance + TINY);
    gradient[disk + X] += along * dx;
    gradient[disk + Y] += along * dy;
    gradient[disk + RADIUS] -= force;
    gradient[disk + PULL] += 1;
    total += force * gap;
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
  const x = data[CELL_STRIDE * cell + X];
  const y = data[CELL_STRIDE * cell + Y];
  const padding = data[CELL_STRIDE * cell + PADDING];
  const load = data[CELL_STRIDE * cell + LOAD];
  const weight = data[CELL_STRIDE * cell + WEIGHT];
  const price = 2 * cover.problem.loadCost / cover.stiffness * load / weight;

  // Take the load back. A cell that has no owner stands its first rival in for one.
  const oldMajor = owners[OWNER_STRIDE * cell + MAJOR];
  const oldMinor = owners[OWNER_STRIDE * cell + MINOR];
  const owner = oldMajor === cover.nobody ? rivals[begin] : DISK_STRIDE * oldMajor;
  disks[DISK_STRIDE * oldMajor + LOAD] -= (1 - minorShare[cell]) * load;
  disks[DISK_STRIDE * oldMinor + LOAD] -= minorShare[cell] * load;

  // Find the two lowest marginal costs, among the owner and then the rivals.
  let major = owner;
  let minor = owner;
  let majorCost = Infinity;
  let minorCost = Infinity;
  let majorLink = -1;
  for (let link = begin - 1; link < end; link++) {
    const disk = link < begin ? owner : rivals[link];
    const dx = disks[disk + X] - x;
    const dy = disks[disk + Y] - y;
    const beyond = Math.sqrt(dx * dx + dy * dy) + padding - disks[disk + RADIUS];
    const cost = 0.5 * beyond * (beyond + Math.abs(beyond)) + price * disks[disk + LOAD];
    if (cost < majorCost) {
      minor = major;
      minorCost = majorCost;
      major = disk;
      majorCost = cost;
      majorLink = link;
    } else if (cost < minorCost && disk !== major) {
      minor = disk;
      minorCost = cost;
    }
  }
  if (majorLink >= begin) rivals[majorLink] = owner;

  // Moving a share s to the minor disk adds s·(minorCost − majorCost) − s·(1 − s)·price·load.
  const shared = minorCost - majorCost < price * load && divisible[cell] === 1;
  const share = shared ? 0.5 - 0.5 * (minorCost - majorCost) / (price * load) : 0;
  owners[OWNER_STRIDE * cell + MAJOR] = major / DISK_STRIDE;
  owners[OWNER_STRIDE * cell + MINOR] = (shared ? minor : major) / DISK_STRIDE;
  minorShare[cell] = share;

  // Each new owner takes its part of the load and of the pull.
  strain[cell] = 0;
  for (let side = shared ? MINOR : MAJOR; side >= MAJOR; side--) {
    const disk = side === MINOR ? minor : major;
    const part = side === MINOR ? share : 1 - share;
    const dx = disks[disk + X] - x;
    const dy = disks[disk + Y] - y;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const gap = distance + padding - disks[disk + RADIUS];
    disks[disk + LOAD] += part * load;
    if (gap <= 0) continue;
    const force = weight * part * gap;
    const along = force / (distance + TINY);
    strain[cell] += force * gap;
    gradient[disk + X] += along * dx;
    gradient[disk + Y] += along * dy;
    gradient[disk + RADIUS] -= force;
    gradient[disk + PULL] += part;
  }
}
