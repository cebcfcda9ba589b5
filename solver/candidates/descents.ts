/** The ways in which the engine drives the searches. Each runs until its budget ends, or its layout is proved. */

import { sendsToNearest } from "../../model/goals/goals.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import type { Ledger } from "./field/ledger.ts";
import { type Choice, type Search, SLICE } from "./field/search.ts";
import { Cheapening } from "./loads/cheapening.ts";
import { Nearing } from "./loads/nearing.ts";
import { Oscillation } from "./radii/oscillation.ts";
import { grainsFor, type Searcher } from "./searchers.ts";

/** The grains for each hub, where cost or distance is saved. */
const PRICED_PER_HUB = 30;
/**
 * The least range is sought by cutting the range, at first by this share, which doubles up to the deepest while that is easy. After a failure or a slow success the cut is
 * multiplied by `SMALLER`, and below `LEAST_CUT` each try is just under the best range.
 */
const FIRST_CUT = 0.1;
const DEEPEST_CUT = 0.35;
const SMALLER = 0.4;
const LEAST_CUT = 5e-4;
/** A try with a deeper cut than this can do with coarser grains. */
const FINE_CUT = 0.004;
/** The share of the budget after which a cut has failed: on sites, and on coarse grains. */
const PATIENCE = 0.02;
const COARSE_PATIENCE = 0.12;
/** A success is slow if it takes more than this share of the patience. */
const EASY = 0.25;

/** Just below a radius. */
const BELOW = 1 - 1e-12;

/** Looks for a layout within the caps, and then with ever less of what is `saved`, if that is given. */
export function* dropHubs(ledger: Ledger, searcher: Searcher, saved?: "hubs" | "spend"): Step {
  const { caps, incumbent: best, field: { homes } } = ledger;
  if (!ledger.isOn || (best && !saved)) return;
  const search = yield* ledger.whileOn(searcher({ ...ledger.best, reach: Infinity }));
  if (!search) return;
  const least = saved === "hubs" ? Math.max(1, homes.length) : 0;
  let known = best;
  let reached = saved && best ? best[saved] : Infinity;
  for (let limited = NaN; ledger.isOn && reached > least && !search.isHopeless; yield) {
    if (limited !== reached) search.limit({ ...caps, ...saved && { [saved]: Math.min(caps[saved], reached - 1) } });
    limited = reached;
    const isFound = search.run(SLICE);
    // What falls short of enough would push a held choice aside that does not.
    yield* ledger.hold(isFound ? search.take() : undefined);
    if (isFound && !saved) break;
    if (isFound && saved) reached = search[saved];
    if (saved && ledger.incumbent !== known) reached = Math.min(reached, (known = ledger.incumbent)![saved]);
  }
  yield* ledger.flush();
}

/** Looks for the hubs that serve most, until those serve all. */
export function* serveMore(ledger: Ledger, searcher: Searcher): Step {
  if (!ledger.isOn || ledger.best.missed === 0) return;
  const search = yield* ledger.whileOn(searcher(ledger.best));
  if (!search) return;
  search.limit(ledger.caps);
  for (let servesAll = false; !servesAll && ledger.isOn; yield) {
    servesAll = search.run(SLICE);
    yield* ledger.hold(search.take());
  }
  yield* ledger.flush();
}

/** Looks for a layout at ever shorter ranges. */
export function* shortenRange(ledger: Ledger, searcher: Searcher): Step {
  const { field: { budget, blur }, caps } = ledger;
  let start: Choice | undefined = ledger.incumbent;
  let reached = ledger.incumbent?.widest ?? 0;
  let search: Search | undefined;
  /** Returns the share of its patience that it took to find a layout within `reach`, or Infinity. */
  function* attempt(from: Choice, reach: number, cut: number): Step<number> {
    const isPatient = cut === 0;
    search = yield* ledger.whileOn(
      searcher({ ...from, reach }, search, Math.min(1, FINE_CUT / Math.min(cut, FIRST_CUT))),
    );
    if (!search) return Infinity;
    search.limit(caps);
    const [begin, patience] = [budget.used(), search.isExact ? PATIENCE : COARSE_PATIENCE];
    for (; !search.isHopeless && ledger.isOn && (isPatient || budget.used() < begin + patience); yield) {
      if (!search.run(SLICE)) continue;
      yield* ledger.hold(start = search.take());
      if (search.isExact && isPatient) yield* ledger.flush();
      reached = search.isExact ? Math.min(reach, ledger.incumbent!.widest) : reach;
      return (budget.used() - begin) / patience;
    }
    return Infinity;
  }

  let hasStruggled = false;
  for (let cut = FIRST_CUT; start && ledger.isOn && reached > blur; yield) {
    const reach = reached * Math.min(BELOW, 1 - cut);
    const effort = yield* attempt(start, reach, cut);
    // A search that knows of no loads has done what it can, once the layouts no longer follow it.
    if (cut === 0 && ledger.incumbent!.widest > reach) break;
    hasStruggled ||= effort > EASY;
    if (effort > EASY) cut = cut > LEAST_CUT || !search?.isExact ? SMALLER * cut : 0;
    else if (!hasStruggled) cut = Math.min(DEEPEST_CUT, 2 * cut);
  }
  yield* ledger.flush();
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
    yield* ledger.hold(search.take());
  }
  yield* ledger.flush();
}

/** Looks for the least distance where loads or backups count, on grains that are `fineness` times as many as usual. */
export function* bringNearer(ledger: Ledger, fineness: number, random: Random): Step {
  const { field, incumbent: best } = ledger;
  if (!best || !ledger.isOn) return;
  const grains = grainsFor(field, { places: best.places }, fineness * PRICED_PER_HUB);
  for (const search = new Nearing(grains, best, fineness > 1, random); ledger.isOn; yield) {
    search.run(SLICE);
    yield* ledger.hold(search.take());
  }
  yield* ledger.flush();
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
    yield* ledger.hold(search.take());
  }
  yield* ledger.flush();
}
