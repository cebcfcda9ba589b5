import type { Budget } from "../budget.ts";
import type { Cell, Tree } from "../tree.ts";
import type { Cover } from "./cover.ts";
import { Mesh } from "./mesh.ts";
import { knob } from "../knob.ts";

const CELLS_PER_LOAD = knob("CPL", 8);
const ALPHA = knob("ALPHA", 0.5);
const PRICEW = knob("PRICEW", 1);

/** How fine a mesh is. */
export interface Grain {
  /** A cell's radius where no disk covers it with room to spare, in typical disk radii. */
  readonly fineness: number;
  /** How much wider a cell may be for each unit of depth inside a disk. */
  readonly grading: number;
}

/** Carries the cover to a mesh that is fine where its disks barely reach, and coarse deep inside them. */
export function remesh(tree: Tree, cover: Cover, { fineness, grading }: Grain, budget: Budget): Cover {
  const { count } = cover, { loadCost } = cover.problem;
  const typical = Math.sqrt(cover.area() / count);
  const finest = Float64Array.from(
    { length: count },
    (_, disk) => fineness * typical * Math.max(cover.radius(disk) / typical, 0.01) ** ALPHA,
  );
  const cells: Cell[] = [];
  // The disks near a cell are a run of this stack, and those near its halves are pushed above it.
  const near = Array.from({ length: count }, (_, disk) => disk), gaps = new Float64Array(count);

  function visit(cell: Cell, from: number, to: number): void {
    if (cell.size === 1) return void cells.push(cell);
    let least = Infinity, deepest = 0, lightestCovering = Infinity, lightestCrossing = Infinity, rim = Infinity;
    for (let k = from; k < to; k++) {
      const disk = near[k], gap = gaps[disk] = cover.distance(disk, cell.x, cell.y) - cover.radius(disk);
      if (gap < least) {
        least = gap;
        deepest = disk;
      }
      if (gap < -cell.radius) lightestCovering = Math.min(lightestCovering, cover.load(disk));
      else if (gap < cell.radius) {
        lightestCrossing = Math.min(lightestCrossing, cover.load(disk));
        rim = Math.min(rim, finest[disk]);
      }
    }
    budget.steps += 10 + 2 * (to - from);
    const wide = cell.radius > Math.min(rim, finest[deepest]) + grading * Math.max(0, -least - cell.radius);
    const heavy = cell.load * count * CELLS_PER_LOAD > 1 && loadCost * cell.load ** 2 > 0.1 * (fineness * typical) ** 2;
    const contested = lightestCovering < Infinity && cell.radius > rim &&
      2 * loadCost * cell.load * (lightestCovering - lightestCrossing) > PRICEW * (fineness * typical) ** 2;
    if (!wide && !heavy && !contested) return void cells.push(cell);
    let top = to;
    for (let k = from; k < to; k++) {
      if (gaps[near[k]] <= Math.max(least + cell.radius, 0) + cell.radius) near[top++] = near[k];
    }
    for (const half of tree.open(cell)) visit(half, to, top);
  }

  visit(tree.root, 0, count);
  return cover.carriedTo(new Mesh(tree, cells));
}
