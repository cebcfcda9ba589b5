import { chord2, lift, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Cell, Tree } from "../../problem/tree.ts";
import { picked } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import { type Item, loadScaleOf } from "./items.ts";

/** The limit on a cell's width times its load falls by this factor at a time. */
const TIGHTENING = 0.8;

/** Pools the demand of some sites in about `count` cells, so that none lets much load travel far. */
export function cellsOf(problem: Problem, sites: Int32Array, count: number, budget: Budget): Item[] {
  if (sites.length === 0) return [];
  const [x, y, demand] = [problem.x, problem.y, problem.demand]
    .map((values) => picked(values, sites));
  const tree = new Tree({ ...problem, size: sites.length, x, y, demand }, budget);
  const looseness = (cell: Cell): number => cell.size > 1 ? cell.span * cell.load : 0;
  let cells = [tree.root];
  while (cells.length < count) {
    const limit = TIGHTENING * cells.reduce((most, cell) => Math.max(most, looseness(cell)), 0);
    if (limit < 2 ** -100) break;
    cells = tree.cut((cell) => looseness(cell) > limit);
  }
  return cells.map((cell) => {
    const members = tree.sitesOf(cell).map((index) => sites[index]).sort();
    const load = loadScaleOf(problem) * cell.load;
    return {
      x: cell.x,
      y: cell.y,
      span: spanOf(problem, cell, members),
      demand: load,
      share: cell.load,
      sites: members,
    };
  });
}

function spanOf({ x, y, curvature }: Problem, cell: Cell, sites: Int32Array): number {
  const centre = new Float64Array(SPOT_STRIDE);
  const place = new Float64Array(SPOT_STRIDE);
  lift(curvature, cell.x, cell.y, centre, 0);
  return Math.sqrt(sites.reduce((most, site) => {
    lift(curvature, x[site], y[site], place, 0);
    return Math.max(most, chord2(place, 0, centre, 0));
  }, 0));
}
