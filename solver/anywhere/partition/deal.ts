import type { Disk } from "../../geometry/disk.ts";
import { chord2, chordOf, lift, liftEach, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Cell, Tree } from "../../problem/tree.ts";
import { indices } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";

/** Lets a disk hold the sites that it was fitted to, whatever the rounding. */
const ROOM = 1 + 1e-9;
/** Passes that even the loads out, and the share of the time after which they end. */
const PASSES = 12;
const EVENING = 0.5;
/** The disks among which a site is moved, at most. */
const CHOICES = 6;
/** A cell is dealt out once so few disks are left for it. */
const FEW_DISKS = 8;
/**
 * Where disks are too alike to rule any out, these bound the work: the distances that are measured from cells, and from
 * sites. A cell then keeps only the disks that suit its middle best.
 */
const CELL_STEPS = 2e6;
const SITE_STEPS = 3e7;

/**
 * Deals the sites out among disks, whose radii are on the ground. A site in several goes to the lightest, and one
 * in none to the disk that must grow the least.
 */
export function deal(problem: Problem, disks: readonly Disk[], budget: Budget): Int32Array {
  const tree = new Tree(problem, budget);
  const { size, x, y, curvature } = tree.problem;
  const centres = liftEach(curvature, disks);
  const reaches2 = Float64Array.from(disks, ({ radius }) => chordOf(curvature, ROOM * radius) ** 2);
  const hubOf = new Int32Array(size);
  const choices = new Int32Array(CHOICES * size);
  const counts = new Uint8Array(size);
  const place = new Float64Array(SPOT_STRIDE);
  const leastCell = Math.max(FEW_DISKS, size * disks.length / CELL_STEPS);
  const mostDisks = Math.max(FEW_DISKS, Math.floor(SITE_STEPS / size));

  /** Rules out the disks that hold no site of the cell, and must grow more than some other for each of them. */
  function visit(cell: Cell, candidates: Int32Array): void {
    lift(curvature, cell.x, cell.y, place, 0);
    const away = Float64Array.from(candidates).map((disk) => Math.sqrt(chord2(place, 0, centres, SPOT_STRIDE * disk)));
    const growthsAt = (shift: number): Float64Array =>
      away.map((distance, at) => Math.max(0, distance + shift) ** 2 - reaches2[candidates[at]]);
    const enough = Math.max(0, growthsAt(ROOM * cell.span).reduce((least, growth) => Math.min(least, growth)));
    const least = growthsAt(-ROOM * cell.span);
    const kept = candidates.filter((_, at) => least[at] <= enough);
    budget.steps += 4 * candidates.length;
    if (kept.length > FEW_DISKS && cell.size > leastCell) return tree.open(cell).forEach((half) => visit(half, kept));
    if (kept.length <= mostDisks) return dealCell(cell, kept);
    const growths = growthsAt(0);
    const worst = growths.toSorted()[mostDisks - 1];
    dealCell(cell, candidates.filter((_, at) => growths[at] <= worst).subarray(0, 2 * mostDisks));
  }

  function dealCell({ from, to }: Cell, candidates: Int32Array): void {
    for (let site = from; site < to; site++) {
      lift(curvature, x[site], y[site], place, 0);
      let least = Infinity;
      for (let at = 0; at < candidates.length; at++) {
        const disk = candidates[at];
        const growth = chord2(place, 0, centres, SPOT_STRIDE * disk) - reaches2[disk];
        if (growth <= 0) {
          choices[CHOICES * site + (counts[site] < CHOICES ? counts[site]++ : (site + disk) % CHOICES)] = disk;
        }
        if (growth >= least) continue;
        least = growth;
        hubOf[site] = disk;
      }
    }
    budget.steps += (to - from) * candidates.length;
  }

  visit(tree.root, indices(disks.length));
  evenOut(tree.problem, hubOf, disks.length, { choices, counts }, budget);
  return tree.inInstanceOrder(hubOf);
}

/** Moves sites to the lighter of the disks that hold them. Each has `counts` of them among its `choices`. */
function evenOut(
  { size, demand }: Problem,
  hubOf: Int32Array,
  hubs: number,
  { choices, counts }: { choices: Int32Array; counts: Uint8Array },
  budget: Budget,
): void {
  const loads = new Float64Array(hubs);
  for (let site = 0; site < size; site++) loads[hubOf[site]] += demand[site];
  for (let pass = 0; pass < PASSES && (pass === 0 || !budget.isPast(EVENING)); pass++) {
    for (let site = 0; site < size; site++) {
      for (let choice = 0; choice < counts[site]; choice++) {
        const disk = choices[CHOICES * site + choice];
        if (loads[disk] + demand[site] >= loads[hubOf[site]]) continue;
        loads[hubOf[site]] -= demand[site];
        loads[disk] += demand[site];
        hubOf[site] = disk;
      }
    }
    budget.steps += size;
  }
}
