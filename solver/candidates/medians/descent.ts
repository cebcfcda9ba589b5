/** The search for the least distance where no load counts. */

import { totalWeightOf } from "../../../model/instance.ts";
import { indices } from "../../run/arrays.ts";
import { Cooling } from "../../run/cooling.ts";
import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import type { Field } from "../field/field.ts";
import { Grains } from "../field/grains.ts";
import type { Ledger } from "../field/ledger.ts";
import { affordableNearby, nearbyOf } from "../field/nearby.ts";
import { SLICE } from "../field/search.ts";
import { Interchange } from "./interchange.ts";

/** The temperature at the start and at the end of a cycle, as a share of a hub's mean fares. */
const HOT = 0.025;
const COLD = 0.005;
/** The steps of the first cycle, for each hub. */
const FIRST_CYCLE = 1e5;
/** With fewer moves for each hub than this, a cycle is frozen, as on lengths that follow no map. The next is hotter. */
const FROZEN = 30;
const MOST_HEAT = 64;
/** There are at least this many grains, and so many for each hub. At the end there are so many times as many. */
const LEAST_GRAINS = 3000;
const GRAINS_PER_HUB = 50;
const FINER = 8;
/** A grain has at most this many mean loads. */
const HEAVIEST = 3;
/** Where sites were pooled or places left out, that ends at this share of the budget. */
const COARSE = 0.75;
/** Each hub may then go to so many places about it, and all together to at least that many. */
const CORE_PER_HUB = 12;
const LEAST_CORE = 600;
/** A descent is over once a round of new lists saves less than this share. */
const SETTLED = 3e-3;

export function* shortenWays(ledger: Ledger, random: Random): Step {
  const { field, field: { budget, isShortlisted, placeCount, maxHubs } } = ledger;
  if (!ledger.isOn || field.mostNew === 0) return;
  const shortlist = (): number[] => Array.from(indices(placeCount)).filter((place) => isShortlisted[place] === 1);
  const count = Math.max(LEAST_GRAINS, GRAINS_PER_HUB * maxHubs);
  const grains = grainsFor(field, count, shortlist().length);
  const isExact = grains.areSites && shortlist().length === placeCount;
  yield* budget.until(isExact ? 1 : COARSE, anneal(ledger, grains, shortlist, random));
  if (isExact || !ledger.isOn) return;
  const core = (): number[] => coreAbout(field, ledger.best.places);
  yield* descend(ledger, grainsFor(field, FINER * count, core().length), core, 0, random);
}

function grainsFor(field: Field, wanted: number, places: number): Grains {
  const { size, maxHubs, budget, units } = field;
  const count = Math.min(2 * wanted > size ? size : wanted, affordableNearby(field, maxHubs, budget.seconds, places));
  return new Grains(field, { fit: "whole", count, load: HEAVIEST * units.total / count });
}

/** The hubs, and the places that are nearest to each. */
function coreAbout(
  { reach, reach: { neighboursOf }, placeCount, blur, budget }: Field,
  hubs: readonly number[],
): number[] {
  const wanted = Math.min(placeCount, Math.max(CORE_PER_HUB, Math.ceil(LEAST_CORE / hubs.length)));
  let reach2 = blur * blur;
  const near = hubs.flatMap((hub) => {
    let count = neighboursOf.findNear(hub, reach2 = Math.max(blur * blur, reach2 / 4));
    while (count < wanted) count = neighboursOf.findNear(hub, reach2 *= 2);
    budget.steps += 10 * count;
    const found = neighboursOf.found.subarray(0, count).sort((p, q) =>
      reach.placeGap2(hub, p) - reach.placeGap2(hub, q)
    );
    return Array.from(found.subarray(0, wanted));
  });
  return [...new Set([...hubs, ...near])];
}

/** A search about the best layout, or about other `hubs`. It gives nothing if the time ends first. */
function* searchFrom(
  ledger: Ledger,
  grains: Grains,
  places: number[],
  random: Random,
  hubs?: number[],
): Step<Interchange | undefined> {
  const { field, field: { instance, maxHubs, placeCount }, best } = ledger;
  const start = hubs ?? best.places.slice(0, maxHubs);
  const nearby = yield* ledger.whileOn(nearbyOf(grains, start, places.length < placeCount ? places : undefined));
  return nearby &&
    new Interchange(field, nearby.ofGrain, places, start, best.meanDistance! * totalWeightOf(instance), random);
}

/** Makes only swaps that save, and lists anew until that saves less than a share. */
function* descend(
  ledger: Ledger,
  grains: Grains,
  places: () => number[],
  least: number,
  random: Random,
): Step<number[] | undefined> {
  let hubs: number[] | undefined;
  for (let before = Infinity; ledger.isOn && ledger.best.meanDistance! < (1 - least) * before;) {
    before = ledger.best.meanDistance!;
    const search = yield* searchFrom(ledger, grains, places(), random, hubs);
    if (!search) break;
    for (let movedAt = 0; ledger.isOn && search.sweeps < movedAt + 2; yield) {
      if (search.run(SLICE, 0) > 0) movedAt = search.sweeps;
      yield* ledger.hold(search.take());
    }
    yield* ledger.flush();
    hubs = search.present;
  }
  return hubs;
}

/** Simulated annealing, with new lists for each cycle. */
function* anneal(ledger: Ledger, grains: Grains, places: () => number[], random: Random): Step {
  const { budget, maxHubs } = ledger.field;
  let hubs = yield* descend(ledger, grains, places, SETTLED, random);
  const cooling = new Cooling(budget, FIRST_CYCLE * maxHubs, HOT, COLD);
  let heat = 1;
  for (let temperature = cooling.temperature(); ledger.isOn; yield* ledger.flush()) {
    let moves = 0;
    const search = yield* searchFrom(ledger, grains, places(), random, hubs);
    if (!search) break;
    for (let last = Infinity; temperature <= last && ledger.isOn; temperature = cooling.temperature()) {
      moves += search.run(SLICE, heat * (last = temperature));
      yield* ledger.hold(search.take());
      yield;
    }
    hubs = search.present;
    heat = moves < FROZEN * maxHubs ? Math.min(MOST_HEAT, 2 * heat) : Math.max(1, heat / Math.SQRT2);
  }
}
