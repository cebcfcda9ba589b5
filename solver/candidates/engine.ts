/** The descents for hubs on candidates. */

import { isAboutLengths, sendsToNearest } from "../../model/goals/goals.ts";
import { type Engine, RECIPES } from "../goals/recipes.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import {
  bringNearer,
  dropHubs,
  oscillate,
  packing,
  saveCost,
  type Searcher,
  serveMore,
  shortenRange,
  swapping,
} from "./descents.ts";
import type { Ledger } from "./field/ledger.ts";
import type { Choice } from "./field/search.ts";
import { shortenWays } from "./medians/descent.ts";
import { cannotBePacked } from "./proof/whole.ts";
import { withProof } from "./race.ts";
import { offerGreedy, spread } from "./starts.ts";
import { breakTies } from "./ties.ts";

/** Where loads count, the search that knows of none goes first, for this share of a stage. */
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
/** Where costs only break ties, that has the budget from this share on. */
const TIES = 0.97;
/** The search ends in time to settle this many layouts, and under a capacity so many more. */
const CLOSING = 1.5;
const RESTING = 1;

/** Makes the first layouts, and then follows the goal's recipe, with a proof beside it. */
export function* searchOnCandidates(ledger: Ledger, random: Random): Step {
  const { field, field: { budget, goal, mostNew, hasCapacity } } = ledger;
  // Where the radii are the search's to choose and nothing limits them, any hub covers all.
  const isFree = (goal.weighsCosts || isAboutLengths(goal)) && field.longestRange === Infinity &&
    field.redundancy === 1;
  const swaps = swapping(field, random, isFree ? undefined : offerGreedy(ledger));
  const spreadHubs = Math.min(isAboutLengths(goal) ? Infinity : 1, mostNew);
  if (isAboutLengths(goal) || isFree) ledger.offer({ places: spread(field, spreadHubs) });
  if (!ledger.isFeasible && hasCapacity && !goal.servesMost && cannotBePacked(field)) {
    return void (ledger.proved = { lowerBound: Infinity });
  }
  budget.begin((CLOSING + (hasCapacity ? RESTING : 0)) * ledger.pace);
  const search = withProof(ledger, RECIPES[goal.name](new CandidateEngine(ledger, swaps, random)));
  if (!sendsToNearest(field.instance) || goal.sumsLengths) return yield* search;
  yield* budget.until(TIES, search);
  yield* breakTies(ledger, hasCapacity ? packing(field, random) : swaps);
}

class CandidateEngine implements Engine {
  readonly #ledger: Ledger;
  readonly #swaps: Searcher;
  readonly #random: Random;

  constructor(ledger: Ledger, swaps: Searcher, random: Random) {
    this.#ledger = ledger;
    this.#swaps = swaps;
    this.#random = random;
  }

  get isFull(): boolean {
    return this.#ledger.best.isFull;
  }

  /** Runs a descent with swaps, and then under a capacity with the search that packs loads. */
  *#inTurn(descend: (searcher: Searcher) => Step): Step {
    const { field, field: { budget, hasCapacity } } = this.#ledger;
    yield* budget.until(hasCapacity ? UNLOADED : 1, descend(this.#swaps));
    if (hasCapacity) yield* descend(packing(field, this.#random));
  }

  /** Looks for a feasible layout, and then for ever less of what is `saved`, if that is given. */
  #drop(saved?: "hubs" | "spend"): Step {
    return this.#inTurn((searcher) => dropHubs(this.#ledger, searcher, saved));
  }

  dropHubs(): Step {
    const { budget, instance } = this.#ledger.field;
    return budget.until(sendsToNearest(instance) ? 1 : DROPPING, this.#drop("hubs"));
  }

  breakTie(): Step {
    const { hubs } = this.#ledger.best;
    return saveCost(this.#ledger, hubs, 1, this.#random, TIE_STEPS * hubs);
  }

  serveMore(): Step {
    return this.#inTurn((searcher) => serveMore(this.#ledger, searcher));
  }

  *shortenRange(): Step {
    const ledger = this.#ledger;
    yield* this.#drop();
    let guide: Choice | undefined;
    yield* this.#inTurn(function* (searcher) {
      guide = yield* shortenRange(ledger, searcher, guide);
    });
  }

  *shortenWays(): Step {
    const [ledger, random] = [this.#ledger, this.#random];
    const { budget, hasCapacity, redundancy } = ledger.field;
    yield* this.#drop();
    if (!ledger.isFeasible) return;
    if (!hasCapacity && redundancy === 1) return yield* shortenWays(ledger, random);
    if (redundancy === 1) yield* budget.until(UNLOADED, shortenWays(ledger, random));
    yield* budget.until(COARSE, bringNearer(ledger, 1, random));
    yield* bringNearer(ledger, FINER, random);
  }

  *saveCost(): Step {
    const [ledger, random] = [this.#ledger, this.#random];
    const { field, field: { budget, maxHubs, hasCapacity, instance: { radiusCost, loadCost } } } = ledger;
    if (radiusCost === 0 && loadCost === 0) {
      yield* budget.until(hasCapacity ? SAVING_PRICES : 1, this.#drop("spend"));
      if (!hasCapacity) return;
    }
    yield* this.#drop();
    const mostSpread = Math.min(field.mostNew, 2 * ledger.best.hubs + SPREAD_HUBS);
    for (let count = mostSpread; count > 1 && budget.used() < SPREADING; count >>= 1) {
      ledger.offer({ places: spread(field, count) });
    }
    const isAboutRadii = loadCost === 0 && !hasCapacity && field.redundancy === 1;
    if (radiusCost > 0) yield* budget.until(isAboutRadii ? RADII_ALONE : RADII_FIRST, oscillate(ledger, random));
    yield* budget.until(COARSE, saveCost(ledger, maxHubs, 1, random));
    yield* saveCost(ledger, maxHubs, FINER, random);
  }
}
