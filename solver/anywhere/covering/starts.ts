/** Covers that take no search. */

import type { Goal } from "../../../model/goals/goal.ts";
import { indices } from "../../run/arrays.ts";
import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import type { Job } from "../partition/job.ts";
import { UNSERVED } from "../partition/layout.ts";
import { GRID_STEPS, Lattice, suitsLattice } from "./lattice.ts";
import { firstFit, heaviestFirst, inRows } from "./packing.ts";
import { CoverRecord } from "./record.ts";
import type { Sites } from "./sites.ts";

/** The share of the time limit after which no more starts are made than must be. */
const LATE = 0.6;
/** The spans that are tried for a cut into a given count of runs, and the widest over the finest of them. */
const BISECTIONS = 16;
const FINEST_FACTOR = 2 ** 64;

/** A record for a goal, which has been offered the user's start. */
export function recordFor({ starts, startHubs }: Job, sites: Sites, goal: Goal): CoverRecord {
  const { instance, limits } = sites.problem;
  const record = new CoverRecord(sites, goal);
  for (const hubOf of starts) record.offer(sites.inTreeOrder(hubOf));
  if (startHubs.length === 0 || (record.isFeasible && sites.budget.isPast(LATE))) return record;
  const centres = sites.centresOf(startHubs);
  if (!goal.servesMost) record.offer(sites.nearestOf(centres));
  if (goal.servesMost || instance.serve !== undefined) {
    record.offer(sites.nearestOf(centres, sites.chordOf(limits.radius2)));
  }
  return record;
}

/**
 * Offers covers that keep the limits, with however many hubs. The record then has one, unless doubles cannot place it.
 */
export function* offerPlainCovers(record: CoverRecord, random: Random): Step {
  const { sites, sites: { count, demand, homes, budget, problem: { limits, existing } } } = record;
  function* offer(start: () => Int32Array): Step {
    yield;
    if (record.isFeasible && (budget.aborted || budget.isPast(LATE))) return;
    const hubOf = start();
    yield;
    record.offer(hubOf.map((hub, site) => demand[site] > limits.load ? UNSERVED : hub));
  }
  const isPacking = limits.radius2 === Infinity && limits.load < Infinity;
  yield* offer(() => isPacking ? firstFit(sites, heaviestFirst(sites)) : byRange(sites, random));
  if (existing.length > 0) yield* offer(() => sites.nearestOf(homes));
  if (limits.load === Infinity) return;
  yield* offer(() => inRows(sites));
  yield* offer(() => new Int32Array(count).fill(existing.length));
  if (isPacking) yield* offer(() => firstFit(sites, indices(count)));
}

/** A grid where the sites are dense, and else a cut of their tree. */
function byRange(sites: Sites, random: Random): Int32Array {
  const { limits } = sites.problem;
  const ends = runsWithin(sites, sites.chordOf(limits.radius2));
  if (ends.length === 2 || !suitsLattice(sites, limits.sure.radius2)) return cutInto(sites, ends);
  const lattice = new Lattice(sites, ends.length / 2, random);
  const { grid, hubs } = lattice.best(Math.sqrt(limits.sure.radius2), GRID_STEPS);
  return hubs < ends.length - 1 ? lattice.assignment(grid) : cutInto(sites, ends);
}

/** The finest cut of the tree into at most `hubs` runs, each with a new hub. */
export function evenCut(sites: Sites, hubs: number): Int32Array {
  let ends: Int32Array = Int32Array.of(0, sites.count);
  let enough = sites.chordOf(Infinity);
  // In logarithms, as the span may be of any order.
  for (let turn = 0; turn < BISECTIONS; turn++) {
    const factor = FINEST_FACTOR ** (0.5 ** (turn + 1));
    const finer = runsWithin(sites, enough / factor, hubs);
    if (finer.length <= hubs + 1) [ends, enough] = [finer, enough / factor];
  }
  return cutInto(sites, ends);
}

/** The ends of the runs that span at most `chord`. Once there are more than `most`, it stops dividing. */
function runsWithin({ kdTree, budget }: Sites, chord: number, most = Infinity): Int32Array {
  let divisions = 0;
  const ends = kdTree.cut((_from, _to, span) => span <= chord || divisions++ > 2 * most);
  budget.steps += 5 * ends.length;
  return ends;
}

function cutInto({ count, problem: { existing } }: Sites, ends: Int32Array): Int32Array {
  const hubOf = new Int32Array(count);
  for (let run = 0; run + 1 < ends.length; run++) hubOf.fill(existing.length + run, ends[run], ends[run + 1]);
  return hubOf;
}
