import { FIELDS } from "../../../../../solver/anywhere/disks/relax/fields.ts";
import type { Relaxation } from "../../../../../solver/anywhere/disks/relax/relaxation.ts";

/** How far the kernel's single precision may move an energy, relatively. */
export const SINGLES = 1e-5;

/** The energy by its definition, from the shares alone and in doubles. */
export function energyOf(relaxation: Relaxation): number {
  const { problem, mesh, allocations } = relaxation;
  const { ALLOCATION_STRIDE, CELL_LOAD, COUNT, LANES, SHARES, WEIGHT } = FIELDS;
  const loads = new Array(relaxation.count).fill(0);
  let strain = 0;
  for (const { x, y, padding, place } of mesh.cells) {
    const from = ALLOCATION_STRIDE * Math.floor(place / LANES);
    const record = allocations.slice(from, from + ALLOCATION_STRIDE);
    for (let slot = 0; slot < record[COUNT]; slot++) {
      const disk = new Uint16Array(record.buffer)[slot];
      const share = new Float32Array(record.buffer)[SHARES + LANES * slot + place % LANES];
      if (share === 0) continue;
      const gap = Math.max(0, relaxation.distance(disk, x, y) + padding - relaxation.radius(disk));
      loads[disk] += share * mesh.field(place, CELL_LOAD);
      strain += mesh.field(place, WEIGHT) * share * gap ** 2;
    }
  }
  const hubs = loads.map((load, disk) =>
    problem.fixedCost + relaxation.radius(disk) ** 2 + problem.loadCost * load ** 2
  );
  return hubs.reduce((sum, cost) => sum + cost, relaxation.stiffness * strain);
}
