import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { Annealing } from "./anneal.ts";
import { Fleet } from "./fleet.ts";
import { crowdingOf } from "./grains.ts";
import { GRID_STEPS, Lattice, suitsLattice } from "./lattice.ts";
import { Reach } from "./reach.ts";
import type { CoverRecord } from "./record.ts";
import { inStages, SLICE } from "./stage.ts";
import { Targets } from "./targets.ts";

/** A new hub takes the best place about so many pivots. */
const PIVOTS = 8;
/** The share of a stage after which it takes the first. */
const HASTY = 0.3;
/** The radii of the grids that are tried, as shares of the range: from one with no gap to one with no overlap. */
const GRID_RADII = [1, 1.05, 1.1, 2 / Math.sqrt(3)];

/** Serves more demand for the rest of the budget, or until the share `most` of it is served. */
export function* serveMore(record: CoverRecord, most: number, random: Random): Step {
  const { sites, sites: { budget, problem: { limits } } } = record;
  const isDone = (): boolean => record.best.hubs.reduce((sum, { load }) => sum + load, 0) >= most;
  const crowding = crowdingOf(sites, sites.chordOf(limits.radius2));
  const hasGrids = limits.load === Infinity && suitsLattice(sites, limits.sure.radius2);
  for (const share of hasGrids ? GRID_RADII : []) {
    if (budget.used() < HASTY && !isDone()) tryGrid(record, share, random);
    yield;
  }
  yield* inStages(sites, crowding, function* (grain) {
    const targets = new Targets(sites, grain * sites.chordOf(limits.radius2));
    for (let isOver = false; !isOver && !isDone() && targets.count > 0;) {
      const { tightenings } = limits;
      const reach = new Reach(targets, sites.chordOf(limits.radius2), grain > 0);
      const fleet = new Fleet(reach, targets.demand, sites.problem.maxHubs, random);
      yield;
      fleet.seat(record.best);
      yield* grow(fleet);
      yield* anneal(record, fleet, most);
      isOver = limits.tightenings === tightenings || budget.used() >= 1;
    }
  });
}

function tryGrid(record: CoverRecord, share: number, random: Random): void {
  const { sites, sites: { problem: { limits, maxHubs } } } = record;
  const lattice = new Lattice(sites, maxHubs, random);
  const { grid } = lattice.best(share * Math.sqrt(limits.sure.radius2), GRID_STEPS / GRID_RADII.length);
  record.offer(sites.nearestOf(lattice.heaviestCentres(grid), sites.chordOf(limits.sure.radius2)));
}

/** Opens all hubs that are left, each where it gains the most. */
function* grow(fleet: Fleet): Step {
  const { coverage, coverage: { targets, targets: { sites: { budget } } }, sweep, random } = fleet;
  while (fleet.canGrow && !(fleet.hasCapacity && budget.used() >= 1)) {
    const isHasty = budget.used() > HASTY;
    const hub = coverage.open();
    let best = fleet.anyMissed();
    let most = 0;
    for (let turn = 0; turn < PIVOTS && !isHasty; turn++) {
      const drawn = targets.atShare(random.unit());
      const pivot = coverage.depths[drawn] === 0 ? drawn : fleet.anyMissed();
      sweep.findMove(pivot, hub, false);
      if (sweep.gain > most) [best, most] = [pivot, sweep.gain];
    }
    coverage.close(hub);
    fleet.add(best, isHasty);
    yield;
  }
}

function* anneal(record: CoverRecord, fleet: Fleet, most: number): Step {
  const { budget, problem: { limits } } = record.sites;
  const { coverage: { targets: { demand } }, snapshot } = fleet;
  const { tightenings } = limits;
  const missable = demand.reduce((sum, part) => sum + part, 0) - most;
  const search = new Annealing(fleet);
  while (!search.run(SLICE, missable, true) && budget.used() < 1 && limits.tightenings === tightenings) {
    if (snapshot.isNew && record.isDue) record.offer(snapshot.seating().hubOfSite, 1);
    yield;
  }
  if (snapshot.isNew) record.offer(snapshot.seating().hubOfSite, 1);
}
