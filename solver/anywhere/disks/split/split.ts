import { groundRadius } from "../../../geometry/chart.ts";
import { Circle } from "../../../geometry/circle.ts";
import { hubCost, type Problem } from "../../../problem/problem.ts";
import type { Cell, Tree } from "../../../problem/tree.ts";
import type { Budget } from "../../../run/budget.ts";

/** Cells that the split deals out, for each hub. More balance the loads better, and take longer. */
const CELLS_PER_HUB = 6;
const LEAST_CELLS = 200;
/** Cuts weighed along each axis of a region. */
const CUTS_PER_AXIS = 24;
/** Each hub budget that is tried is this share of the last. */
const BUDGET_DECAY = 0.7;
/** Fewer hubs are tried only while the fixed costs are more than this share of the cost. */
const LEAST_SAVING = 0.01;
/** A cut across a gap saves the most, so one is always weighed where a cell lengthens a box by this factor. */
const GAP = 1.1;
/** A cut leaves each side a quarter of the cells once depth × cells passes this. Slivers would take quadratic time. */
const MOST_SLIVER_WORK = 3000;

/** A box of `runningBoxes` has its LONG side, its SHORT side and its LOAD. */
const BOX_STRIDE = 3;
const LONG = 0;
const SHORT = 1;
const LOAD = 2;

interface Division {
  /** The cells of each hub. */
  readonly groups: (readonly Cell[])[];
  readonly cost: number;
}

/**
 * Divide and conquer: splits the sites and the hub budget together, at the best budget of a sweep.
 * Returns each site's hub.
 */
export function split(tree: Tree, budget: Budget): Int32Array {
  const { problem } = tree;
  const divideAmong = (hubs: number): Division =>
    divide(problem, tree.evenCut(Math.max(LEAST_CELLS, CELLS_PER_HUB * hubs)), hubs, budget);
  let best = divideAmong(problem.maxHubs);
  for (let hubs = problem.maxHubs; hubs > 1 && hubs * problem.fixedCost > LEAST_SAVING * best.cost;) {
    hubs = Math.floor(BUDGET_DECAY * hubs);
    if (hubs * problem.fixedCost + problem.loadCost / hubs > best.cost) break;
    const division = divideAmong(hubs);
    if (division.cost < best.cost) best = division;
    // With fewer hubs still, the fixed costs that are left to save cannot make up the difference.
    else if (division.cost - hubs * problem.fixedCost > best.cost) break;
  }
  const hubOf = new Int32Array(problem.size);
  best.groups.forEach((group, hub) => group.forEach((cell) => hubOf.fill(hub, cell.from, cell.to)));
  return tree.inInstanceOrder(hubOf);
}

/** Serves `cells` with one hub, or with up to `hubs` over two sides of a cut, whichever costs less. */
function divide(problem: Problem, cells: readonly Cell[], hubs: number, budget: Budget, depth = 0): Division {
  budget.steps += 100 * cells.length;
  const whole = gather(problem, cells);
  if (hubs === 1 || cells.length === 1) return whole;
  const fewest = depth * cells.length > MOST_SLIVER_WORK ? Math.ceil(cells.length / 4) : 1;
  const alongX = bestCut(problem, cells.toSorted((p, q) => p.x - q.x || p.y - q.y), hubs, fewest);
  const alongY = bestCut(problem, cells.toSorted((p, q) => p.y - q.y || p.x - q.x), hubs, fewest);
  const { sorted, at, lowHubs } = alongX.cost <= alongY.cost ? alongX : alongY;
  const low = divide(problem, sorted.slice(0, at), lowHubs, budget, depth + 1);
  const high = divide(problem, sorted.slice(at), hubs - low.groups.length, budget, depth + 1);
  const cost = low.cost + high.cost;
  return cost < whole.cost ? { groups: [...low.groups, ...high.groups], cost } : whole;
}

function gather(problem: Problem, cells: readonly Cell[]): Division {
  const count = cells.length;
  const members = new Int32Array(count);
  const centres = { x: new Float64Array(count), y: new Float64Array(count) };
  let load = 0;
  let radius = 0;
  cells.forEach((cell, index) => {
    members[index] = index;
    centres.x[index] = cell.x;
    centres.y[index] = cell.y;
    load += cell.load;
  });
  const circle = new Circle();
  circle.enclose(centres, members, count);
  for (const cell of cells) radius = Math.max(radius, Math.sqrt(circle.distance2(cell.x, cell.y)) + cell.radius);
  return {
    groups: [cells],
    cost: hubCost(problem, groundRadius(problem.curvature, circle.x, circle.y, radius) ** 2, load),
  };
}

interface Cut {
  readonly sorted: readonly Cell[];
  /** How many of the sorted cells, and how many hubs, go to the low side. */
  readonly at: number;
  readonly lowHubs: number;
  readonly cost: number;
}

/** The cut with the lowest forecast that leaves `fewest` cells on each side. */
function bestCut(problem: Problem, sorted: readonly Cell[], hubs: number, fewest: number): Cut {
  const count = sorted.length;
  const stride = Math.ceil(count / CUTS_PER_AXIS);
  const lows = runningBoxes(sorted);
  const highs = runningBoxes(sorted.toReversed());
  let best: Cut = { sorted, at: fewest, lowHubs: 1, cost: Infinity };
  for (let at = fewest; at <= count - fewest; at++) {
    const low = BOX_STRIDE * (at - 1);
    const high = BOX_STRIDE * (count - at - 1);
    if (at % stride !== 0 && !endsAtGap(lows, low) && !endsAtGap(highs, high)) continue;
    const costWith = (lowHubs: number): number =>
      forecast(problem, lows, low, lowHubs) + forecast(problem, highs, high, hubs - lowHubs);
    // The forecast is close to convex in the hub count, so bisect on its slope.
    let least = 1;
    let most = hubs - 1;
    while (least < most) {
      const middle = (least + most) >> 1;
      if (costWith(middle + 1) < costWith(middle)) least = middle + 1;
      else most = middle;
    }
    const cost = costWith(least);
    if (cost < best.cost) best = { sorted, at, lowHubs: least, cost };
  }
  return best;
}

/** Whether the next cell lies across a gap from a box. */
function endsAtGap(boxes: Float64Array, box: number): boolean {
  return boxes[box + BOX_STRIDE + LONG] >= GAP * boxes[box + LONG];
}

/** The bounding box of each prefix of `cells`, at their mean scale. */
function runningBoxes(cells: readonly Cell[]): Float64Array {
  const boxes = new Float64Array(BOX_STRIDE * cells.length);
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  let load = 0;
  let stretch = 0;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const half = cell.radius * Math.SQRT1_2;
    left = Math.min(left, cell.x - half);
    right = Math.max(right, cell.x + half);
    bottom = Math.min(bottom, cell.y - half);
    top = Math.max(top, cell.y + half);
    load += cell.load;
    stretch += 1 / cell.scale;
    const scale = (index + 1) / stretch;
    boxes[BOX_STRIDE * index + LONG] = scale * Math.max(right - left, top - bottom);
    boxes[BOX_STRIDE * index + SHORT] = scale * Math.min(right - left, top - bottom);
    boxes[BOX_STRIDE * index + LOAD] = load;
  }
  return boxes;
}

/** The cost of a box tiled evenly by `hubs` hubs, in the number of rows that comes nearest to squares. */
function forecast(problem: Problem, boxes: Float64Array, box: number, hubs: number): number {
  const long = boxes[box + LONG];
  const short = boxes[box + SHORT];
  const load = boxes[box + LOAD];
  const rows = hubs < 4 || short === 0 ? 1 : Math.max(1, Math.sqrt(hubs * short / long));
  const radius2 = ((long * rows / hubs) ** 2 + (short / rows) ** 2) / 4;
  return hubs * hubCost(problem, radius2, load / hubs);
}
