import type { Cell, Tree } from "../../problem/tree.ts";
import type { Budget } from "../../run/budget.ts";
import { FIELDS } from "./fields.ts";
import { Mesh } from "./mesh.ts";
import type { Relaxation } from "./relaxation.ts";

const { LANES } = FIELDS;

/** A cell is opened until it holds one part in this many of a mean hub's load, so that loads can balance. */
const CELLS_PER_LOAD = 8;
/** That is skipped for a cell whose B·load² is below this share of a finest cell's squared radius. */
const NEGLIGIBLE_LOAD = 0.1;
/** Along a disk's rim, cells shrink as the square root of its radius, down to this many typical radii. */
const LEAST_RADIUS = 0.01;
/** What it takes to set a block up, and to carry its shares over. */
const BLOCK_STEPS = 220;

/** How fine a mesh is. */
export interface Grain {
  /** A cell's radius where no disk covers it with room to spare, in typical disk radii. */
  readonly fineness: number;
  /** How much wider a cell may be for each unit of depth inside a disk. */
  readonly grading: number;
}

/** Carries the relaxation to a mesh that is fine where its disks barely reach, and coarse deep inside them. */
export function remesh(tree: Tree, relaxation: Relaxation, { fineness, grading }: Grain, budget: Budget): Relaxation {
  const { count } = relaxation;
  const loadCost = relaxation.problem.loadCost + (relaxation.overload() > 0 ? relaxation.bounds.steepness : 0);
  const typical = Math.sqrt(relaxation.area() / count);
  const resolution = (fineness * typical) ** 2;
  const finest = Float64Array.from(
    { length: count },
    (_, disk) => fineness * typical * Math.sqrt(Math.max(relaxation.span(disk) / typical, LEAST_RADIUS)),
  );
  const cells: Cell[] = [];
  // The disks near a cell are a run of this stack, and those near its halves are pushed above it.
  const near = Array.from({ length: count }, (_, disk) => disk);
  const gaps = new Float64Array(count);

  function visit(cell: Cell, from: number, to: number): void {
    if (cell.size <= LANES) return void cells.push(cell);
    let least = Infinity;
    let deepest = 0;
    let lightestCovering = Infinity;
    let lightestCrossing = Infinity;
    let rim = Infinity;
    for (let k = from; k < to; k++) {
      const disk = near[k];
      const gap = relaxation.distance(disk, cell.x, cell.y) - relaxation.radius(disk);
      gaps[disk] = gap;
      if (gap < least) {
        least = gap;
        deepest = disk;
      }
      if (gap < -cell.radius) lightestCovering = Math.min(lightestCovering, relaxation.load(disk));
      else if (gap < cell.radius) {
        lightestCrossing = Math.min(lightestCrossing, relaxation.load(disk));
        rim = Math.min(rim, finest[disk]);
      }
    }
    budget.steps += 10 + 2 * (to - from);
    // As a block, the node would be opened into cells of about this span and load.
    const span = cell.span / 2;
    const load = cell.load / LANES;
    const depth = cell.scale * Math.max(0, -least - cell.radius);
    const wide = span > Math.min(rim, finest[deepest]) + grading * depth;
    const heavy = load * count * CELLS_PER_LOAD > 1 && loadCost * load ** 2 > NEGLIGIBLE_LOAD * resolution;
    // A lighter disk whose rim crosses the cell would gain by taking the part that it reaches.
    const contested = lightestCovering < Infinity && span > rim &&
      2 * loadCost * load * (lightestCovering - lightestCrossing) > resolution;
    if (!wide && !heavy && !contested) return void cells.push(cell);
    let top = to;
    for (let k = from; k < to; k++) {
      if (gaps[near[k]] <= Math.max(least + cell.radius, 0) + cell.radius) near[top++] = near[k];
    }
    for (const half of tree.open(cell)) visit(half, to, top);
  }

  visit(tree.root, 0, count);
  budget.steps += BLOCK_STEPS * cells.length;
  return relaxation.carriedTo(new Mesh(tree, cells, fineness * typical));
}
