/** The ways in which the engine drives the two searches. Each runs until its budget ends, or its layout is proved. */

import { mayLeaveOut, sendsToNearest } from "../../model/goals/goals.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import type { Field } from "./field/field.ts";
import { Grains } from "./field/grains.ts";
import type { Ledger } from "./field/ledger.ts";
import { type Choice, type Search, SLICE } from "./field/search.ts";
import { Cheapening } from "./loads/cheapening.ts";
import { Nearing } from "./loads/nearing.ts";
import { Packing } from "./loads/packing.ts";
import { Oscillation } from "./radii/oscillation.ts";
import { AnnealedSwaps } from "./swaps/annealed.ts";
import { Swapping } from "./swaps/swapping.ts";
import { Targets } from "./swaps/targets.ts";
import { WeightedSwaps } from "./swaps/weighted.ts";

/**
 * A grain is a run of sites that go to one hub. Under capacities there are at least `LEAST_GRAINS`, and so many for
 * each hub: where they need only fit, and where cost is saved too. More are more exact, and slower.
 */
const LEAST_GRAINS = 1500;
const PACKED_PER_HUB = 100;
const PRICED_PER_HUB = 30;
/** A grain has at most this share of a hub's load. */
const HEAVIEST = 0.05;
/**
 * The least range is sought by cutting the range, at first by this share. After a failure or a slow success the cut is
 * multiplied by `SMALLER`, and below `LEAST_CUT` each try is just under the best range.
 */
const FIRST_CUT = 0.1;
const SMALLER = 0.4;
const LEAST_CUT = 5e-4;
/** The share of the budget after which a cut has failed: on sites, and on coarse grains. */
const PATIENCE = 0.02;
const COARSE_PATIENCE = 0.12;
/** A success is slow if it takes more than this share of the patience. */
const EASY = 0.25;
/** A guide's range grows by this factor until it works. */
const LOOSER = 1.15;
/** Just below a radius. */
const BELOW = 1 - 1e-12;

/** Sets a search up to go on from a choice, perhaps after an `earlier` one. */
export type Searcher = (start: Choice, earlier?: Search) => Search;

/** The search that knows of no loads. It keeps the targets of its last range. */
export function swapping(field: Field, random: Random, first?: Targets): Searcher {
  let targets = first;
  const { seconds } = field.budget;
  return ({ places, reach = Infinity }, earlier) => {
    if (targets?.reach !== reach) targets = new Targets(field, reach, seconds);
    const ordered = [...field.homes, ...places.filter((place) => !field.isHome(place))];
    if (mayLeaveOut(field.instance) && (field.missable > 0 || field.goal.servesMost)) {
      return new AnnealedSwaps(targets, ordered, random);
    }
    return new WeightedSwaps(targets, ordered, random, earlier instanceof Swapping ? earlier.tally : undefined);
  };
}

export function packing(field: Field, random: Random): Searcher {
  return (start) => new Packing(grainsFor(field, start, PACKED_PER_HUB), start, random);
}

function grainsFor(field: Field, { places, reach }: Choice, perHub: number): Grains {
  const capacity = places.reduce((sum, place) => sum + field.capacities[place], 0) / places.length || Infinity;
  const count = Math.max(LEAST_GRAINS, perHub * places.length);
  const fit = mayLeaveOut(field.instance) ? "middle" : "whole";
  // Grains of two or three sites would save little.
  return new Grains(field, {
    fit,
    reach,
    count: 3 * count > field.size ? Infinity : count,
    load: Math.min(HEAVIEST * capacity, field.units.total),
  });
}

/** Looks for a layout within the caps, and then with ever less of what is `saved`, if that is given. */
export function* dropHubs(ledger: Ledger, searcher: Searcher, saved?: "hubs" | "spend"): Step {
  const { caps, incumbent: best, field: { homes } } = ledger;
  if (!ledger.isOn || (best && !saved)) return;
  const search = searcher({ ...ledger.best, reach: Infinity });
  const least = saved === "hubs" ? Math.max(1, homes.length) : 0;
  let known = best;
  let reached = saved && best ? best[saved] : Infinity;
  for (let limited = NaN; ledger.isOn && reached > least && !search.isHopeless; yield) {
    if (limited !== reached) search.limit({ ...caps, ...saved && { [saved]: Math.min(caps[saved], reached - 1) } });
    limited = reached;
    const isFound = search.run(SLICE);
    // What falls short of enough would push a held choice aside that does not.
    ledger.hold(isFound ? search.take() : undefined);
    if (isFound && !saved) break;
    if (isFound && saved) reached = search[saved];
    if (saved && ledger.incumbent !== known) reached = Math.min(reached, (known = ledger.incumbent)![saved]);
  }
  ledger.flush();
}

/** Looks for the hubs that serve most, until those serve all. */
export function* serveMore(ledger: Ledger, searcher: Searcher): Step {
  if (!ledger.isOn || ledger.best.missed === 0) return;
  const search = searcher(ledger.best);
  search.limit(ledger.caps);
  for (let servesAll = false; !servesAll && ledger.isOn; yield) {
    servesAll = search.run(SLICE);
    ledger.hold(search.take());
  }
  ledger.flush();
}

/**
 * Looks for a layout at ever shorter ranges, and returns its last choice. That of a search which knows of no loads is
 * a `guide` to the next: it is loosened until it works.
 */
export function* shortenRange(ledger: Ledger, searcher: Searcher, guide?: Choice): Step<Choice | undefined> {
  const { field: { budget, blur }, caps } = ledger;
  let start: Choice | undefined = ledger.incumbent;
  let reached = ledger.incumbent?.widest ?? 0;
  let search: Search | undefined;
  /** Returns the share of its patience that it took to find a layout within `reach`, or Infinity. */
  function* attempt(from: Choice, reach: number, isPatient: boolean): Step<number> {
    search = searcher({ ...from, reach }, search);
    search.limit(caps);
    const [begin, patience] = [budget.used(), search.isExact ? PATIENCE : COARSE_PATIENCE];
    for (; !search.isHopeless && ledger.isOn && (isPatient || budget.used() < begin + patience); yield) {
      if (!search.run(SLICE)) continue;
      ledger.hold(start = search.take());
      if (search.isExact && isPatient) ledger.flush();
      reached = search.isExact ? Math.min(reach, ledger.incumbent!.widest) : reach;
      return (budget.used() - begin) / patience;
    }
    return Infinity;
  }

  for (let reach = LOOSER * (guide?.reach ?? Infinity); reach < reached && reach > 0 && ledger.isOn; reach *= LOOSER) {
    yield* attempt({ places: guide!.places }, reach, false);
  }
  for (let cut = FIRST_CUT; start && ledger.isOn && reached > blur; yield) {
    const reach = reached * Math.min(BELOW, 1 - cut);
    const effort = yield* attempt(start, reach, cut === 0);
    // A search that knows of no loads has done what it can, once the layouts no longer follow it.
    if (cut === 0 && ledger.incumbent!.widest > reach) break;
    if (effort > EASY) cut = cut > LEAST_CUT || !search!.isExact ? SMALLER * cut : 0;
  }
  ledger.flush();
  return start;
}

/**
 * Looks for the least cost with at most `mostHubs`, on grains that are `fineness` times as many as usual. It ends after
 * `steps`, or without those once it is proved.
 */
export function* saveCost(ledger: Ledger, mostHubs: number, fineness: number, random: Random, steps = Infinity): Step {
  const { field, field: { budget }, best } = ledger;
  const isWanted = (): boolean => steps < Infinity ? budget.used() < 1 : ledger.isOn;
  if (!ledger.incumbent || !isWanted() || sendsToNearest(field.instance)) return;
  const grains = grainsFor(field, { places: best.places }, fineness * PRICED_PER_HUB);
  const search = new Cheapening(grains, best, mostHubs, fineness > 1 && !grains.areSites, random);
  for (const end = budget.steps + steps; budget.steps < end && isWanted(); yield) {
    search.run(SLICE);
    ledger.hold(search.take());
  }
  ledger.flush();
}

/** Looks for the least distance where loads or backups count, on grains that are `fineness` times as many as usual. */
export function* bringNearer(ledger: Ledger, fineness: number, random: Random): Step {
  const { field, incumbent: best } = ledger;
  if (!best || !ledger.isOn) return;
  const grains = grainsFor(field, { places: best.places }, fineness * PRICED_PER_HUB);
  for (const search = new Nearing(grains, best, fineness > 1, random); ledger.isOn; yield) {
    search.run(SLICE);
    ledger.hold(search.take());
  }
  ledger.flush();
}

/** Looks for the least cost as if no load counted. */
export function* oscillate(ledger: Ledger, random: Random): Step {
  const { field, incumbent: best } = ledger;
  if (!best || !ledger.isOn) return;
  const search = new Oscillation(
    grainsFor(field, { places: best.places }, PRICED_PER_HUB),
    best,
    field.maxHubs,
    random,
  );
  for (; ledger.isOn; yield) {
    search.run(SLICE);
    ledger.hold(search.take());
  }
  ledger.flush();
}
