/** First guesses at the disks, which differ in the large: that is what hops change least. */

import { scaleAt } from "../../../geometry/chart.ts";
import type { Disk } from "../../../geometry/disk.ts";
import type { Problem } from "../../../problem/problem.ts";
import type { Random } from "../../../run/random.ts";
import type { Context } from "../relax/context.ts";
import type { Mesh, MeshCell } from "../relax/mesh.ts";
import { Relaxation } from "../relax/relaxation.ts";
import { halve } from "./hops/halve.ts";
import { sprout } from "./hops/sprout.ts";

/** μ of a start. Softer lets the disks slide farther, but tells less about the true cost. */
const START_STIFFNESS = 0.5;
/** The descent's steps in each round of `grow`, and how many rounds the first disks get to spread out. */
const STEPS = 8;
const FIRST_ROUNDS = 3;
/** Each round of `grow` adds this share of the disks. Less gives a better start, but fewer starts. */
const GROWTH = 0.35;
/** The share of the strain that is taken off within two radii of a new disk, so that the next one goes elsewhere. */
const RELIEF = 0.99;
/** The share of Σ r² that more disks can save. The rest is the area itself. */
export const AREA_SAVING = 0.3;
/** A honeycomb's rows lie closer than a square grid's, by the root of a factor from this range. */
const ROW_DENSITY = [0.9, 1.6] as const;
/** Row counts that are drawn, of which the one that leaves the fewest disks over is taken. */
const ROW_DRAWS = 2;
/** A disk counts as up to this much larger than it is, so that `largest` varies. */
const BLUR = 0.3;
/** No plane is wider than this, once rescaled. A chart of the whole Earth only seems to be. */
const WIDEST = Math.SQRT2;

/** A radius at which `count` disks fall well short of covering the mesh, and so are free to move. */
function seedRadius({ curvature }: Problem, mesh: Mesh, count: number, { x, y }: MeshCell): number {
  return 0.4 * Math.min(mesh.radius, WIDEST) / Math.sqrt(count) / scaleAt(curvature, x, y);
}

/** `count` disks of about one size, anywhere. A few give a start with some huge disks. */
export function scatter({ problem, random }: Context, mesh: Mesh, count: number): Disk[] {
  return Array.from({ length: count }, () => {
    const cell = mesh.cells[random.below(mesh.size)];
    return { x: cell.x, y: cell.y, radius: seedRadius(problem, mesh, count, cell) * random.between(0.5, 1.5) };
  });
}

/** About `count` of the relaxation's largest disks, which make its shape. */
export function largest(relaxation: Relaxation, count: number, random: Random): Disk[] {
  return relaxation.listDisks().map((disk) => ({ disk, merit: disk.radius * random.between(1, 1 + BLUR) }))
    .sort((p, q) => q.merit - p.merit).slice(0, count).map(({ disk }) => disk);
}

/** Up to `count` disks in staggered rows. Even sites want a honeycomb, which hops are slow to find. */
export function honeycomb({ problem, random }: Context, mesh: Mesh, count: number): Disk[] {
  const [along, across] = random.chance(0.5) ? ["x", "y"] as const : ["y", "x"] as const;
  const cells = mesh.cells.toSorted((p, q) => p[across] - q[across]);
  const spread = (axis: "x" | "y"): number => {
    const values = Float64Array.from(cells, (cell) => cell[axis]).sort();
    return values[values.length - 1] - values[0];
  };
  const aspect = spread(across) / spread(along) || 0;
  const plans = Array.from({ length: ROW_DRAWS }, () => planRows(count, aspect * random.between(...ROW_DENSITY)));
  const { rows, short, alternates } = plans.reduce((best, plan) => plan.size > best.size ? plan : best);
  const disks: Disk[] = [];
  for (let row = 0; row < rows; row++) {
    const band = cells.slice(Math.floor(row * cells.length / rows), Math.ceil((row + 1) * cells.length / rows));
    const level = band.reduce((sum, cell) => sum + cell[across], 0) / band.length;
    const odd = row % 2;
    band.sort((p, q) => p[along] - q[along]);
    for (let column = 0; column < (alternates ? short + odd : short); column++) {
      const share = (column + (alternates ? 0.5 : 0.75) - 0.5 * odd) / short;
      const cell = band[Math.min(band.length - 1, Math.floor(share * band.length))];
      disks.push({ x: cell.x, y: cell.y, radius: seedRadius(problem, mesh, count, cell), [across]: level });
    }
  }
  return disks;
}

/** Either every row has `short` disks, shifted a quarter each way, or every other row has one more. */
function planRows(count: number, aspect: number): { rows: number; short: number; alternates: boolean; size: number } {
  const rows = Math.max(1, Math.min(count, Math.round(Math.sqrt(count * aspect))));
  const short = Math.floor(count / rows);
  const alternates = count / rows - short >= 0.5;
  return { rows, short, alternates, size: rows * short + (alternates ? rows >> 1 : 0) };
}

/** `factor` times the count of disks at which one more would save about its fixed cost, within the hub budget. */
export function fittingCount(relaxation: Relaxation, factor: number = 1): number {
  // What more disks can save falls as 1/count, so the total P·M + saving·count/M is least at this M.
  const { leastHubs, maxHubs, fixedCost } = relaxation.problem;
  const saving = relaxation.loadTerm() + AREA_SAVING * relaxation.area();
  return Math.min(
    maxHubs,
    Math.max(leastHubs, Math.ceil(factor * Math.sqrt(saving * relaxation.count / fixedCost)) || 1),
  );
}

/** The disks with the existing hubs first, each in place of the nearest one, and no more than the hub budget. */
function withExisting({ existing, maxHubs }: Problem, disks: readonly Disk[]): Disk[] {
  const others = [...disks];
  const standing = existing.map(({ x, y }) => {
    const gaps = others.map((disk) => Math.hypot(disk.x - x, disk.y - y));
    const [nearest] = others.splice(gaps.indexOf(Math.min(...gaps)), 1);
    return { x, y, radius: nearest?.radius ?? 0 };
  });
  while (standing.length + others.length > maxHubs) {
    const radii = others.map(({ radius }) => radius);
    others.splice(radii.indexOf(Math.min(...radii)), 1);
  }
  return [...standing, ...others];
}

/**
 * A relaxation of `disks`, with more added where it strains or is overloaded, up to `count` or else the fitting count.
 */
export function grow(context: Context, mesh: Mesh, disks: readonly Disk[], end: number, count?: number): Relaxation {
  const { budget, random, descent, host, problem } = context;
  const relaxation = new Relaxation(problem, mesh, START_STIFFNESS);
  for (const { x, y, radius } of withExisting(problem, disks)) relaxation.add(x, y, radius);
  // A soft relaxation leaves gaps between its disks, as if it knew that small ones will come to fill them.
  const softness = random.unit();
  relaxation.stiffness = START_STIFFNESS * Math.min(0.5, (relaxation.count / (count ?? relaxation.count)) ** softness);
  descent.relax(relaxation, FIRST_ROUNDS, STEPS);
  for (count ??= fittingCount(relaxation); relaxation.count < count;) {
    const loadShare = relaxation.loadShare();
    for (const goal = Math.min(count, Math.ceil(relaxation.count * (1 + GROWTH))); relaxation.count < goal;) {
      const { x, y, radius } = (random.chance(loadShare) ? halve : sprout)(relaxation, context);
      relaxation.strain -= host.kernel.relieve(x, y, 2 * radius, RELIEF);
    }
    if (relaxation.count === count || budget.used() >= end) break;
    relaxation.stiffness = START_STIFFNESS * (relaxation.count / count) ** softness;
    descent.relax(relaxation, 1, STEPS);
  }
  relaxation.stiffness = START_STIFFNESS;
  return relaxation;
}
