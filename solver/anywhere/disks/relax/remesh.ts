import type { Context } from "./context.ts";
import { FIELDS } from "./fields.ts";
import type { Mesh } from "./mesh.ts";
import type { Relaxation } from "./relaxation.ts";

/** How fine a mesh is. */
export interface Grain {
  /** A cell's radius where no disk covers it with room to spare, in typical disk radii. */
  readonly fineness: number;
  /** How much wider a cell may be for each unit of depth inside a disk. */
  readonly grading: number;
}

/** A mesh of about `count` cells, of which none is much wider or much heavier than need be. */
export function evenMesh({ host }: Context, count: number): Mesh {
  return host.meshOfCut(host.kernel.cutEvenly(count / FIELDS.LANES) / 2);
}

/** Carries the relaxation to a mesh that is fine where its disks barely reach, and coarse deep inside them. */
export function remesh({ host }: Context, relaxation: Relaxation, { fineness, grading }: Grain): Relaxation {
  const { count, problem, bounds } = relaxation;
  const loadCost = problem.loadCost + (relaxation.overload() > 0 ? bounds.steepness : 0);
  const typical = Math.sqrt(relaxation.area() / count);
  host.mount(relaxation);
  host.kernel.cutAlongRims(count, typical, fineness * typical, grading, loadCost);
  return host.carry(relaxation, host.meshOfCut(fineness * typical));
}
