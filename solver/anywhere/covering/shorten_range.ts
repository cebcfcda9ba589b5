import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { crowdingOf } from "./grains.ts";
import { GRID_STEPS, Lattice, suitsLattice } from "./lattice.ts";
import { Reach } from "./reach.ts";
import type { CoverRecord } from "./record.ts";
import type { Cover, Seating } from "./settle.ts";
import { type Attempt, attemptAt, inStages } from "./stage.ts";
import { Targets } from "./targets.ts";

/** The share by which an attempt shortens the range: at first, at most, and where it is just below the record. */
const FIRST_CUT = 0.05;
const DEEPEST_CUT = 0.3;
const LEAST_CUT = 1e-7;
/** A grid leaves little to gain. */
const FIRST_CUT_OF_GRID = 0.01;
/** A cut grows by this factor after a success, and shrinks by that after a failure. */
const BOLDER = 1.3;
const MILDER = 3;
/** An attempt fails once it has come no nearer for this share of the stage. */
const PATIENCE = 0.02;
/** The rounds in which a new cover is settled. */
const ROUNDS = 5;
/** With more sites, that is done only now and then. */
const MOST_SETTLED = 20_000;
/** Targets are made anew once the range is this share of what they were made for. */
const OUTGROWN = 0.7;
/** The first range may be far too long. In the end, a hub is taken to reach at most this many times its share. */
const OVERLAP = 3;

/** Shortens the largest radius for the rest of the budget. The record must be within the hub budget. */
export function* shortenRange(record: CoverRecord, random: Random): Step {
  const { sites, sites: { budget, problem: { maxHubs, existing, limits } } } = record;
  const crowding = Math.min(OVERLAP * sites.count / maxHubs, crowdingOf(sites, rangeOf(record, record.best)));
  const before = record.best;
  const isDense = suitsLattice(sites, rangeOf(record, before) ** 2 / 2);
  if (isDense && limits.load === Infinity && maxHubs > existing.length && budget.used() < 1) tryGrid(record, random);
  const firstCut = record.best === before ? FIRST_CUT : FIRST_CUT_OF_GRID;
  yield* inStages(sites, crowding, (grain) => shorten(record, grain, firstCut, random));
}

function rangeOf({ sites }: CoverRecord, { hubs }: Cover): number {
  return sites.chordOf(hubs.reduce((most, { circle }) => Math.max(most, circle.radius2), 0));
}

function tryGrid(record: CoverRecord, random: Random): void {
  const { sites, sites: { problem: { maxHubs, existing } } } = record;
  const lattice = new Lattice(sites, maxHubs, random);
  const grid = lattice.densest(maxHubs - existing.length, rangeOf(record, record.best), 2 * GRID_STEPS);
  if (!grid) return;
  // The sample may have missed a cell with few sites, which then go to their neighbours.
  record.offer(sites.nearestOf(lattice.heaviestCentres(grid)), ROUNDS);
}

function* shorten(record: CoverRecord, grain: number, firstCut: number, random: Random): Step {
  const { sites, sites: { budget, problem: { maxHubs } } } = record;
  let seating: Seating = record.best;
  // The range at which the seating is known to reach the targets.
  let range = rangeOf(record, record.best) * (1 + grain);
  let targets = new Targets(sites, grain * range);
  let madeFor = range;
  let weights: Float64Array | undefined;
  let unoffered: Seating | undefined;
  for (let cut = firstCut; budget.used() < 1 && rangeOf(record, record.best) > 0 && targets.count > 0;) {
    if (grain > 0 && range < OUTGROWN * madeFor) {
      [targets, madeFor, weights] = [new Targets(sites, grain * range), range, undefined];
    }
    const attempt = attemptAt(new Reach(targets, range * (1 - cut), false), maxHubs, random, weights);
    const { fleet } = attempt;
    yield;
    fleet.seat(seating);
    yield;
    while (fleet.canGrow && budget.used() < 1) fleet.add(fleet.anyMissed(), false);
    weights = fleet.coverage.weights;
    const isCovered = yield* persist(attempt, cut > LEAST_CUT ? PATIENCE : 1);
    cut = isCovered ? Math.min(DEEPEST_CUT, cut * BOLDER) : Math.max(LEAST_CUT, cut / MILDER);
    if (!isCovered) continue;
    fleet.snapshot.take();
    seating = unoffered = fleet.snapshot.seating();
    const before = range;
    range = fleet.reach.chord;
    if (sites.count > MOST_SETTLED && !record.isDue) continue;
    const cover = record.offer(seating.hubOfSite.slice(), ROUNDS);
    unoffered = undefined;
    // A hub that was a hair past a limit has been divided.
    if (!cover || cover.hubs.length > maxHubs) range = before;
    else if (grain === 0) [seating, range] = [cover, Math.min(range, rangeOf(record, cover))];
  }
  if (unoffered) record.offer(unoffered.hubOfSite, ROUNDS);
}

/** Runs an attempt until it succeeds, or has come no nearer for the share `patience` of the budget. */
function* persist({ fleet: { coverage }, run }: Attempt, patience: number): Step<boolean> {
  const { budget } = coverage.targets.sites;
  let least = Infinity;
  for (let end = 1; budget.used() < end;) {
    const isCovered = run();
    yield;
    if (isCovered) return true;
    if (coverage.missedDemand >= least) continue;
    least = coverage.missedDemand;
    end = Math.min(1, budget.used() + patience);
  }
  return false;
}
