import { FIELDS } from "../../../../solver/disks/relax/fields.ts";
import { PADDING_SHARE } from "../../../../solver/disks/relax/mesh.ts";
import type { Relaxation } from "../../../../solver/disks/relax/relaxation.ts";

/** How far the kernel's single precision may move an energy, relatively. */
export const SINGLES = 1e-5;

/** The energy by its definition, from the shares alone and in doubles. */
export function energyOf(relaxation: Relaxation): number {
  const { problem, mesh: { cells, places, blocks }, allocations } = relaxation;
  const { BLOCK_STRIDE, LANES, WEIGHT } = FIELDS;
  const singles = new Float32Array(blocks.buffer);
  const loads = new Array(relaxation.count).fill(0);
  let strain = 0;
  cells.forEach(({ x, y, radius, load }, cell) => {
    const place = places[cell];
    const weight = singles[BLOCK_STRIDE * Math.floor(place / LANES) + WEIGHT + place % LANES];
    for (let slot = 0; slot < allocations.count(place); slot++) {
      const disk = allocations.disk(place, slot);
      const share = allocations.share(place, slot);
      if (share === 0) continue;
      const gap = Math.max(0, relaxation.distance(disk, x, y) + PADDING_SHARE * radius - relaxation.radius(disk));
      loads[disk] += share * load;
      strain += weight * share * gap ** 2;
    }
  });
  const hubs = loads.map((load, disk) =>
    problem.fixedCost + relaxation.radius(disk) ** 2 + problem.loadCost * load ** 2
  );
  return hubs.reduce((sum, cost) => sum + cost, relaxation.stiffness * strain);
}
