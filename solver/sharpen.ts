import type { Context, Step } from "./context.ts";
import type { Cover } from "./relax/cover.ts";
import { remesh } from "./relax/remesh.ts";
import { knob, trace } from "./knob.ts";

const STAGES = knob("SSTAGES", 7);

/** Stiffens the cover on ever finer meshes, until its disks all but hold their sensors. */
export function* sharpen(context: Context, cover: Cover, end: number): Step<Cover> {
  const { tree, budget, descent } = context, first = cover.stiffness;
  for (let stage = 1; stage <= STAGES && budget.used() < end; stage++) {
    const along = (from: number, to: number): number => from * (to / from) ** (stage / STAGES);
    const stageEnd = budget.partWay(1 / (STAGES + 1 - stage), end),
      fineness = along(knob("SF1", 0.06), knob("SF2", 0.003));
    let energy = 0, rounds = 0;
    do {
      cover = remesh(tree, cover, { fineness, grading: knob("SGRADE", 1) }, budget);
      cover.stiffness = along(first, knob("SMU", 300));
      energy = descent.relax(cover, 1, knob("SSTEPS", 30), Math.min(0.25, knob("SREACH", 5) * fineness));
      yield;
    } while (++rounds < 4 && budget.used() < stageEnd);
    trace("sharpen", cover.mesh.size, cover.stiffness.toFixed(1), rounds, (energy * tree.problem.costUnit).toFixed(0));
  }
  return cover;
}
