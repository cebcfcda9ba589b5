/** Among the layouts that are as good in the goal's own figure: looks for one that serves more, and then costs less. */

import { Pacer, type Step, whileOn } from "../run/step.ts";
import type { Field } from "./field/field.ts";
import { NONE } from "./field/reach.ts";
import type { Ledger } from "./field/ledger.ts";
import { type Choice, SLICE } from "./field/search.ts";
import type { Settled } from "./field/settle.ts";
import { depthsOf, JUST_OVER, sitesInRange } from "./field/settling.ts";
import type { Searcher } from "./searchers.ts";

/** A search for a better tie ends after this many steps for each hub without a gain. */
const PATIENCE = 1e5;

export function* breakTies(ledger: Ledger, searcher: Searcher): Step {
  if (!ledger.isFeasible) return;
  yield* reseat(ledger);
  const before = ledger.best;
  if (ledger.field.instance.serve !== undefined) yield* lessen(ledger, searcher, "missed");
  yield* lessen(ledger, searcher, "spend");
  if (ledger.best !== before) yield* reseat(ledger);
}

/** The chord that a layout may need without being worse than `best`. */
function reachOf({ goal }: Field, best: Settled): number {
  return goal.shrinksRange ? JUST_OVER * best.widest : Infinity;
}

/** Looks for layouts with ever less of what is `saved`, and no more of anything that ranks before it. */
function* lessen(ledger: Ledger, searcher: Searcher, saved: "missed" | "spend"): Step {
  const { field, field: { budget, goal, instance } } = ledger;
  if (ledger.best[saved] === 0 || budget.used() >= 1) return;
  const search = yield* whileOn(
    () => budget.used() < 1,
    searcher({ ...ledger.best, reach: reachOf(field, ledger.best) }),
  );
  while (search?.isExact && ledger.best[saved] > 0) {
    const { best } = ledger;
    const hubsCount = goal.compare({ ...best, hubs: best.hubs + 1 }, best, instance) > 0;
    search.limit({
      ...ledger.caps,
      ...hubsCount && { hubs: best.hubs },
      missed: best.missed,
      [saved]: best[saved] - 1,
    });
    for (const end = budget.steps + PATIENCE * best.hubs; budget.steps < end && budget.used() < 1; yield) {
      if (!search.run(SLICE)) continue;
      yield* ledger.offer(search.take()!);
      break;
    }
    if (ledger.best === best) return;
  }
}

function* reseat(ledger: Ledger): Step {
  for (; ledger.field.budget.used() < 1; yield) {
    const { best } = ledger;
    const choice = yield* onCheaperPlaces(ledger.field, best);
    if (choice) yield* ledger.offer(choice);
    if (ledger.best === best) return;
  }
}

/** The layout with each new hub on the cheapest free place that can do its work, or nothing if none has moved. */
function* onCheaperPlaces(field: Field, best: Settled): Step<Choice | undefined> {
  const { hasCapacity, redundancy, budget } = field;
  const [reach, placeOf] = [reachOf(field, best), best.placeOf().slice()];
  const members = new Map(best.places.map((place): [number, number[]] => [place, []]));
  placeOf.forEach((place, site) => members.get(place)?.push(site));
  // Under a capacity a site needs its own hub, and else only enough hubs in range.
  const depths = !hasCapacity || redundancy > 1 ? depthsOf(field, best.places, reach) : undefined;
  const open = new Set(best.places);
  for (const [hub, own] of members) {
    if (field.isHome(hub) || budget.used() >= 1) continue;
    const inRange = depths ? Array.from(sitesInRange(field, hub, reach)) : [];
    const needs = inRange.filter((site) => placeOf[site] !== NONE && depths![site] <= redundancy)
      .concat(hasCapacity ? own : []);
    const place = yield* cheapestFor(field, hub, { own, needs, reach, open });
    yield;
    if (place === hub) continue;
    open.add(place).delete(hub);
    for (const site of own) placeOf[site] = place;
    for (const site of inRange) depths![site]--;
    if (depths) { for (const site of sitesInRange(field, place, reach)) depths[site]++; }
  }
  return best.places.every((place) => open.has(place))
    ? undefined
    : { places: [...open], placeOf: () => placeOf, reach };
}

/** What a hub does for a layout: the sites that it serves, and those that it `needs` to have within `reach`. */
interface Duty {
  readonly own: readonly number[];
  readonly needs: readonly number[];
  readonly reach: number;
  readonly open: ReadonlySet<number>;
}

function* cheapestFor(field: Field, hub: number, { own, needs, reach, open }: Duty): Step<number> {
  const { reach: { placesOf }, prices, capacities, demand, budget, instance: { radiusCost } } = field;
  const load = own.reduce((sum, site) => sum + demand[site], 0);
  /** It stops at `most`, which most places pass within a few sites. */
  function costOf(place: number, most: number): number {
    let cost = prices[place];
    for (let at = 0; at < own.length && radiusCost > 0 && cost < most; at++, budget.steps++) {
      cost = Math.max(cost, prices[place] + radiusCost * field.areaOf(Math.sqrt(field.gap2(place, own[at]))));
    }
    return cost;
  }
  const serves = (place: number, site: number): boolean =>
    ++budget.steps > 0 && field.gap2(place, site) <= reach ** 2 && field.reaches(place, site);
  const near = placesOf.findNear(needs[0] ?? own[0] ?? 0, Math.min(reach, field.longestRange) ** 2);
  budget.steps += placesOf.work + near;
  let [cheapest, least] = [hub, costOf(hub, Infinity)];
  const pacer = new Pacer(budget);
  for (const place of placesOf.found.slice(0, near)) {
    if (pacer.isDue) {
      yield;
      if (budget.used() >= 1) break;
    }
    if (open.has(place) || prices[place] >= least || capacities[place] < load) continue;
    const cost = costOf(place, least);
    if (cost < least && needs.every((site) => serves(place, site))) [cheapest, least] = [place, cost];
  }
  return cheapest;
}
