/**
 * The search for hubs that may stand anywhere but in the sea or a closed area. It begins as if all were open. Hubs on
 * closed ground then move off it, and the search on candidates goes on among those spots and the sites.
 */

import { NoLayoutError } from "../../model/errors.ts";
import { newHubsAmong } from "../../model/existing.ts";
import { goalOf, isAboutLengths, isBetter } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import { CANDIDATE_COUNT } from "../../model/rules.ts";
import { rankedBy, type Solution } from "../../solver/goals/options.ts";
import { boxOf } from "../../formats/table/box.ts";
import { Shore } from "../../terrain/shore.ts";
import { asUnproved, isAllowed, isOpen, offPlaces, onPlaces, withoutGround } from "./places.ts";
import type { Schedule } from "./schedule.ts";

/** The shares of the time at which the free search ends, each turn on candidates, and the last move of the hubs. */
const FREE = 0.45;
const TURNS = [0.75, 0.95];
/** Where no hub was on closed ground, the free search goes on until this share. */
const RESUMED = 0.9;
/** For many sites it needs so many seconds for each, and takes those from the first turn. */
const FREE_SECONDS = 7e-6;
/** The points along each side of the sites' box that tell whether it has any sea. */
const PROBES = 24;
/** The sites that are candidates, at most and where time is so short, and the other spots. */
const MOST_SITES = 60_000;
const FEW_SITES = 3000;
const MOST_SPOTS = 20_000;

export async function solveOnOpenGround(instance: Instance, schedule: Schedule): Promise<Solution> {
  const { x, y, existing = [] } = instance;
  const { start } = schedule.options;
  const sites = Array.from(x, (own, site) => ({ x: own, y: y[site] }));
  const isFit = (site: Point): boolean => isAllowed(instance, site);
  const shore = new Shore(instance, (point) => isOpen(instance, point) && !instance.sea?.covers(point), isFit);
  const isAstray = (hub: Point): boolean =>
    !isOpen(instance, hub) && !(isFit(hub) && sites.some((site) => site.x === hub.x && site.y === hub.y));
  const straysIn = ({ hubs }: Layout): boolean[] => hubs.map((hub, index) => index >= existing.length && isAstray(hub));
  function keep(found: Solution): void {
    if (!schedule.best || !isBetter(instance, rankedBy(schedule.best), rankedBy(found))) schedule.best = found;
  }

  const freeShare = Math.max(FREE, Math.min(TURNS[0], FREE_SECONDS * x.length / schedule.seconds));
  let free = await schedule.solve(withoutGround(instance), isInland(instance) ? 1 : freeShare, { start });
  if (!straysIn(free).includes(true)) {
    if (free.optimal || schedule.used >= RESUMED || schedule.options.endsEarly && schedule.used < FREE / 2) return free;
    schedule.best = free;
    free = await schedule.solve(withoutGround(instance), RESUMED, { start: free, isResumed: true });
    if (!straysIn(free).includes(true)) return free;
  }

  const strays = straysIn(free);
  const { hubs, others } = shore.moved(free, (hub) => strays[hub], () => false);
  const given = newHubsAmong(instance, start?.hubs ?? []).filter((hub) => !isAstray(hub));
  const spots = [
    ...given,
    ...evenly(others, MOST_SPOTS),
    ...evenly(sites, freeShare > FREE ? FEW_SITES : MOST_SITES).filter(isFit),
  ];
  let failure: NoLayoutError | undefined;
  /** Searches among a layout's hubs and some more places. */
  async function search(from: Layout, more: readonly Point[], end: number): Promise<void> {
    const own = from.hubs.slice(existing.length).filter((hub) => !isAstray(hub));
    const places = [...new Map([...own, ...more].map((place) => [`${place.x} ${place.y}`, place])).values()];
    if (places.length + existing.length === 0) {
      throw new NoLayoutError("No open ground was found for a hub", undefined, false);
    }
    const listed = onPlaces(instance, places.slice(0, CANDIDATE_COUNT.most));
    await schedule.solve(listed, end, {
      start: from,
      isResumed: true,
      onNotice() {},
      onSketch: undefined,
    })
      .then((found) => keep(offPlaces(instance, found)), (error) => failure = asUnproved(error));
  }
  /** The best layout, with its new hubs nearer to their sites, as far as the time allows. */
  function centred(best: Solution): Layout {
    const mayMove = (hub: number): boolean => hub >= existing.length && schedule.allows(1);
    return { hubs: shore.moved(best, () => false, mayMove).hubs, assignment: best.assignment };
  }

  const slid = { hubs, assignment: free.assignment };
  if (start?.assignment && given.length === start.hubs.length - existing.length) await search(start as Layout, [], 0);
  const turns = freeShare > FREE ? [1] : TURNS;
  for (const end of turns) {
    const from = end === turns[0] || !schedule.best ? slid : centred(schedule.best);
    await search(from, [...hubs.slice(existing.length).filter((hub) => !isAstray(hub)), ...spots], end);
    // No layout on open ground beats the best one anywhere.
    if (free.optimal && schedule.best && isAsGood(instance, schedule.best, free)) {
      return { ...schedule.best, optimal: true };
    }
    if (schedule.used >= 1) break;
  }
  if (!schedule.best) throw failure;
  const goal = goalOf(instance);
  if (schedule.used < 1 && (goal.weighsCosts || isAboutLengths(goal))) await search(centred(schedule.best), [], 0);
  return schedule.best;
}

/** Whether a layout ties with an optimal one in all that its claim is about. */
function isAsGood(instance: Instance, layout: Solution, optimal: Solution): boolean {
  const goal = goalOf(instance);
  const [ours, theirs] = [layout, optimal].map(rankedBy);
  const countsCost = goal.weighsCosts || goal.isSettledByBound?.(theirs, instance) === false && !goal.servesMost;
  return goal.compare(ours, theirs, instance) <= 0 && !(countsCost && ours.cost > theirs.cost);
}

/** The free search keeps within the sites' box. */
function isInland({ closed, sea, ...sites }: Instance): boolean {
  const { left, right, bottom, top } = boxOf(sites);
  const along = (from: number, to: number): number[] =>
    Array.from({ length: PROBES + 1 }, (_, at) => from + (to - from) * at / PROBES);
  return !closed && along(left, right).every((x) => along(bottom, top).every((y) => !sea!.covers({ x, y })));
}

function evenly<Value>(all: readonly Value[], most: number): Value[] {
  return all.filter((_, at) => Math.floor((at + 1) * most / all.length) > Math.floor(at * most / all.length));
}
