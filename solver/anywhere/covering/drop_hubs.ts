import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { NO_HUB } from "./coverage.ts";
import type { Fleet } from "./fleet.ts";
import { crowdingOf } from "./grains.ts";
import { GRID_STEPS, Lattice, suitsLattice } from "./lattice.ts";
import { Reach } from "./reach.ts";
import type { CoverRecord } from "./record.ts";
import { type Cover, type Seating, Settling } from "./settle.ts";
import { type Attempt, attemptAt, inStages, SLICE } from "./stage.ts";
import { Targets } from "./targets.ts";

/** Where hubs reach more sites than this, a greedy cover is slow, and a grid has fewer hubs. */
const MOST_GREEDY = 40;
/** A grid that is wider by this over √(sites in reach) leaves few sites in its gaps, which a search can close. */
const STRETCH = 0.6;
/** That takes about this many seconds for each site. With less time, the grid is stretched less. */
const STRETCHING = 1.5e-5;
/** The share of a stage after which the gaps that are left get hubs of their own. */
const CLOSING_GAPS = 0.6;
/** The share of a stage after which a new hub takes the first place that will do, to save time. */
const HASTY = 0.8;

/** Saves hubs for the rest of the budget, or until the record has only as many as are `wanted`. */
export function* dropHubs(record: CoverRecord, wanted: number, random: Random): Step {
  const { sites, sites: { budget, homes, problem: { limits } } } = record;
  if (!record.best || record.hubs <= wanted || budget.used() >= 1) return;
  const crowding = crowdingOf(sites, sites.chordOf(limits.radius2));
  const stretched = stretchedGrid(record, crowding, random);
  yield;
  yield* inStages(sites, crowding, function* (grain, isFirst) {
    if (record.hubs <= wanted) return;
    const targets = new Targets(sites, grain * sites.chordOf(limits.radius2));
    const attempt = (start: Pick<Seating, "centres">): Attempt => {
      const made = attemptAt(new Reach(targets, sites.chordOf(limits.radius2), false), 2 * record.hubs, random);
      made.fleet.seat(start);
      return made;
    };
    if (isFirst && (crowding < MOST_GREEDY || (grain > 0 && limits.load === Infinity))) {
      const { fleet } = attempt({ centres: homes });
      yield* fill(fleet);
      fleet.snapshot.take();
      record.offer(fleet.snapshot.seating().hubOfSite);
    }
    // The greedy cover may have overtaken the grid.
    let start = isFirst && stretched && stretched.hubs.length < record.hubs ? stretched : undefined;
    while (record.hubs > wanted && budget.used() < 1) {
      const isOver = yield* descend(record, attempt(start ?? record.best), wanted, start !== undefined);
      if (isOver) return;
      start = undefined;
    }
  });
}

/** A grid that is a little too wide, if that is a better start than the record. */
function stretchedGrid(record: CoverRecord, crowding: number, random: Random): Cover | undefined {
  const { sites, sites: { budget, problem: { limits } } } = record;
  if (limits.load < Infinity || !suitsLattice(sites, limits.sure.radius2)) return undefined;
  const stretch = 1 + Math.min(1, budget.seconds / (STRETCHING * sites.count)) * STRETCH / Math.sqrt(crowding);
  const lattice = new Lattice(sites, record.hubs, random);
  const { grid, hubs } = lattice.best(stretch * Math.sqrt(limits.sure.radius2), GRID_STEPS / 4);
  if (hubs >= record.hubs) return undefined;
  // That count is of a sample, and lacks the existing hubs.
  const cover = new Settling(sites, lattice.assignment(grid)).toCover();
  return cover.hubs.length < record.hubs ? cover : undefined;
}

/** Gives each missed target in turn a hub. In tree order, that grows the cover from one side. */
function* fill(fleet: Fleet): Step {
  const { depths, targets: { count, sites: { budget } } } = fleet.coverage;
  let isHasty = false;
  let pauseAt = 0;
  for (let target = 0; target < count && fleet.canGrow; target++) {
    if (depths[target] === 0) fleet.add(target, isHasty);
    if (budget.steps < pauseAt) continue;
    pauseAt = budget.steps + SLICE;
    if (fleet.hasCapacity && budget.usedOfAll() >= 1) return;
    isHasty = budget.used() > HASTY;
    yield;
  }
}

/**
 * Takes the idlest hub from each cover that it finds, and repairs that. Returns false if it must begin again, as a
 * limit has been tightened.
 */
function* descend(record: CoverRecord, { fleet, run }: Attempt, wanted: number, hasGaps: boolean): Step<boolean> {
  const { budget, problem: { limits } } = record.sites;
  const { coverage, snapshot } = fleet;
  const { tightenings } = limits;
  let pauseAt = 0;
  let mayGrow = hasGaps;
  while (budget.used() < 1 && limits.tightenings === tightenings) {
    if (mayGrow && budget.used() > CLOSING_GAPS) {
      yield* fill(fleet);
      mayGrow = false;
    }
    if (run()) {
      mayGrow = false;
      snapshot.take();
      if (coverage.hubs <= wanted || coverage.idlest() === NO_HUB) break;
      coverage.close(coverage.idlest());
    }
    if (budget.steps < pauseAt) continue;
    pauseAt = budget.steps + SLICE;
    if (snapshot.isNew && record.isDue) record.offer(snapshot.seating().hubOfSite);
    yield;
  }
  if (snapshot.isNew) record.offer(snapshot.seating().hubOfSite);
  return limits.tightenings === tightenings;
}

/** Saves hubs only until they are within the hub budget. */
export function dropToFit(record: CoverRecord, random: Random): Step {
  return dropHubs(record, record.sites.problem.maxHubs, random);
}
