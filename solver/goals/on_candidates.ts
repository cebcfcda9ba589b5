/** The four goals, where hubs stand on candidates. */

import {
  dropHubs,
  type Engine,
  oscillate,
  packing,
  saveCost,
  serveMore,
  shortenRange,
  swapping,
} from "../candidates/descents.ts";
import type { Ledger } from "../candidates/field/ledger.ts";
import type { Choice } from "../candidates/field/search.ts";
import { withProof } from "../candidates/race.ts";
import { offerGreedy, spread } from "../candidates/starts.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";

/** Where loads count, the engine that knows of none goes first, for this share of a stage. */
const UNLOADED = 0.15;
/** The share of the budget that may go to saving hubs, where the rest breaks the tie by cost. */
const DROPPING = 0.88;
/** The steps for each hub that breaking the tie may take. */
const TIE_STEPS = 5e5;
/** Where only prices cost, under a capacity: the share of the budget for packing ever cheaper hubs. */
const SAVING_PRICES = 0.25;
/** Even layouts are tried for this share, from so many hubs more than twice those of a cover, and then half as many. */
const SPREADING = 0.1;
const SPREAD_HUBS = 200;
/** The search that knows only of radii ends at this share where nothing else counts, and else at that. */
const RADII_ALONE = 0.8;
const RADII_FIRST = 0.2;
/** Saving cost takes this share of its time on the usual grains, and the rest on so many times as many. */
const COARSE = 0.7;
const FINER = 6;
/** The search ends in time to settle this many layouts. */
const CLOSING = 1.5;

export function* onCandidates(ledger: Ledger, random: Random): Step {
  const { field, field: { budget, instance: { goal = "leastCost" }, hasCapacity, redundancy } } = ledger;
  const needsCover = goal === "fewestHubs" || goal === "mostDemand" || field.longestRange < Infinity || redundancy > 1;
  const swaps = swapping(field, random, needsCover ? offerGreedy(ledger) : undefined);
  if (goal === "leastRange") ledger.offer({ places: spread(field, field.maxHubs - field.homes.length) });
  if (goal === "leastCost" && !needsCover) {
    ledger.offer({ places: spread(field, Math.min(1, field.maxHubs - field.homes.length)) });
  }
  budget.begin(CLOSING * ledger.pace);
  function* inTurn(descend: (engine: Engine) => Step, hasLoads = hasCapacity): Step {
    yield* budget.until(hasLoads ? UNLOADED : 1, descend(swaps));
    if (hasLoads) yield* descend(packing(field, random));
  }
  yield* { fewestHubs, mostDemand, leastRange, leastCost }[goal]({ ledger, random, inTurn });
}

interface Means {
  readonly ledger: Ledger;
  readonly random: Random;
  /** Runs a descent with the engine for swaps, and then with that for loads if it must. */
  readonly inTurn: (descend: (engine: Engine) => Step, hasLoads?: boolean) => Step;
}

function* fewestHubs({ ledger, random, inTurn }: Means): Step {
  const { budget, instance } = ledger.field;
  const search = inTurn((engine) => dropHubs(ledger, engine, "hubs"));
  yield* budget.until(instance.serve === undefined ? DROPPING : 1, withProof(ledger, search));
  const { hubs } = ledger.lead;
  yield* saveCost(ledger, hubs, 1, random, TIE_STEPS * hubs);
}

function* mostDemand({ ledger, inTurn }: Means): Step {
  function* search(): Step {
    yield* inTurn((engine) => serveMore(ledger, engine));
    if (ledger.lead.missed === 0) yield* inTurn((engine) => dropHubs(ledger, engine, "hubs"));
  }
  yield* withProof(ledger, search());
}

function* leastRange({ ledger, inTurn }: Means): Step {
  const { field } = ledger;
  function* search(): Step {
    yield* inTurn((engine) => dropHubs(ledger, engine));
    // Swaps know one range, so they keep the backups as near as the hubs that serve.
    let guide: Choice | undefined;
    yield* inTurn(function* (engine) {
      guide = yield* shortenRange(ledger, engine, guide);
    }, field.hasCapacity || field.redundancy > 1);
  }
  yield* withProof(ledger, search());
}

function* leastCost({ ledger, random, inTurn }: Means): Step {
  const { field, field: { budget, maxHubs, hasCapacity, instance: { radiusCost, loadCost } } } = ledger;
  function* search(): Step {
    if (radiusCost === 0 && loadCost === 0) {
      yield* budget.until(hasCapacity ? SAVING_PRICES : 1, inTurn((engine) => dropHubs(ledger, engine, "spend")));
      if (!hasCapacity) return;
    }
    yield* inTurn((engine) => dropHubs(ledger, engine));
    const mostSpread = Math.min(maxHubs - field.homes.length, 2 * ledger.lead.hubs + SPREAD_HUBS);
    for (let count = mostSpread; count > 1 && budget.used() < SPREADING; count >>= 1) {
      ledger.offer({ places: spread(field, count) });
    }
    const isAboutRadii = loadCost === 0 && !hasCapacity && field.redundancy === 1;
    if (radiusCost > 0) yield* budget.until(isAboutRadii ? RADII_ALONE : RADII_FIRST, oscillate(ledger, random));
    yield* budget.until(COARSE, saveCost(ledger, maxHubs, 1, random));
    yield* saveCost(ledger, maxHubs, FINER, random);
  }
  yield* withProof(ledger, search());
}
