/** The descents for hubs on candidates. */

import { sendsToNearest } from "../../model/goals/goals.ts";
import { type Engine, RECIPES } from "../goals/recipes.ts";
import type { Random } from "../run/random.ts";
import type { Step } from "../run/step.ts";
import { bringNearer, dropHubs, oscillate, saveCost, serveMore, shortenRange } from "./descents.ts";
import type { Ledger } from "./field/ledger.ts";
import { loadsOf } from "./field/settle.ts";
import { shortenWays } from "./medians/descent.ts";
import { cannotBePacked } from "./proof/whole.ts";
import { withProof } from "./race.ts";
import { flowing, packing, type Searcher, swapping } from "./searchers.ts";
import { offerFirstLayouts, spread } from "./starts.ts";
import { breakTies } from "./ties.ts";

/**
 * Under capacities, the search that knows of none has up to this share of a stage, and none once that share of the hubs
 * is full.
 */
const UNLOADED = 0.4;
const MANY_FULL = 0.15;
/**
 * Flows then have this share, if they have yet to find a layout, and that share if a usual site takes `LUMPY` of a hub.
 */
const FITTING = 0.8;
const DIVIDING = 0.3;
const LUMPY = 0.04;
/** The share of the budget that may go to saving hubs, where the rest breaks the tie by cost. */
const DROPPING = 0.95;
/** The steps for each hub that breaking the tie may take. */
const TIE_STEPS = 5e5;

/** Even layouts are tried for this share, from so many hubs more than twice those of a cover, and then half as many. */
const SPREADING = 0.1;
const SPREAD_HUBS = 200;
/** The search that knows only of radii ends at this share where nothing else counts, and else at that. */
const RADII_ALONE = 0.8;
const RADII_FIRST = 0.25;
/** Saving cost takes this share of its time on the usual grains, and the rest on so many times as many. */
const COARSE = 0.7;
const FINER = 6;
/** Where costs only break ties, that has the budget from this share on. */
const TIES = 0.97;
/** The search ends in time to settle this many layouts, and under a capacity so many more. */
const CLOSING = 1.5;
const RESTING = 1;

/**
 * Makes the first layouts, unless it `isResumed` from a better one. Then it follows the goal's recipe, with a proof
 * beside it.
 */
export function* searchOnCandidates(ledger: Ledger, random: Random, isResumed = false): Step {
  const { field, field: { budget, goal, hasCapacity } } = ledger;
  const swaps = swapping(field, random);
  if (!isResumed || !ledger.isFeasible) yield* offerFirstLayouts(ledger);
  if (!ledger.isFeasible && hasCapacity && !goal.servesMost && cannotBePacked(field)) {
    return void (ledger.proved = { lowerBound: Infinity });
  }
  ledger.begin(CLOSING + (hasCapacity ? RESTING : 0));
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

  /** Whether many hubs are full, of sites that are small beside them. */
  get #isCrowded(): boolean {
    const { field, incumbent } = this.#ledger;
    const loads = field.hasCapacity && incumbent && loadsOf(field, incumbent);
    return loads ? loads.full > MANY_FULL && loads.lump <= LUMPY : false;
  }

  /**
   * Runs a descent with swaps that know of no loads, for the longer the fewer hubs are full. Then come flows, and where
   * those divide too many sites, the search that packs whole ones.
   */
  *#inTurn(descend: (searcher: Searcher) => Step, packs = true): Step {
    const ledger = this.#ledger;
    const { field, field: { budget, hasCapacity } } = ledger;
    if (!hasCapacity) return yield* descend(this.#swaps);
    const { full, lump } = loadsOf(field, ledger.best);
    if (full < MANY_FULL) yield* budget.until(UNLOADED * (1 - full / MANY_FULL), descend(this.#swaps));
    const share = lump > LUMPY ? DIVIDING : ledger.isFeasible ? 1 : FITTING;
    yield* budget.until(budget.partWay(share, 1), descend(flowing(field, this.#random)));
    if (packs) yield* descend(packing(field, this.#random));
  }

  /** Looks for a feasible layout, and then for ever less of what is `saved`, if that is given. */
  #drop(saved?: "hubs" | "spend"): Step {
    return this.#inTurn((searcher) => dropHubs(this.#ledger, searcher, saved), saved !== "spend");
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
    yield* this.#drop();
    yield* this.#inTurn((searcher) => shortenRange(this.#ledger, searcher));
  }

  *shortenWays(): Step {
    const [ledger, random] = [this.#ledger, this.#random];
    const { budget, hasCapacity, redundancy } = ledger.field;
    yield* this.#drop();
    if (!ledger.isFeasible) return;
    if (!hasCapacity && redundancy === 1) return yield* shortenWays(ledger, random);
    if (redundancy === 1 && !this.#isCrowded) yield* budget.until(UNLOADED / 2, shortenWays(ledger, random));
    yield* budget.until(COARSE, bringNearer(ledger, 1, random));
    yield* bringNearer(ledger, FINER, random);
  }

  *saveCost(): Step {
    const [ledger, random] = [this.#ledger, this.#random];
    const { field, field: { budget, maxHubs, hasCapacity, instance: { radiusCost, loadCost } } } = ledger;
    if (radiusCost === 0 && loadCost === 0) {
      yield* this.#drop("spend");
      if (!hasCapacity || !ledger.isOn) return;
    }
    yield* this.#drop();
    const mostSpread = Math.min(field.mostNew, 2 * ledger.best.hubs + SPREAD_HUBS);
    for (let count = mostSpread; count > 1 && (count === mostSpread || budget.used() < SPREADING); count >>= 1) {
      if (budget.aborted || (radiusCost === 0 && loadCost === 0)) break;
      yield* ledger.offer({ places: yield* spread(field, count) });
    }
    const isAboutRadii = loadCost === 0 && !hasCapacity && field.redundancy === 1;
    // Where many hubs are full, no small move shrinks one, so they first shrink all together.
    const shrinking = this.#isCrowded ? shortenRange(ledger, flowing(field, random)) : oscillate(ledger, random);
    if (radiusCost > 0) yield* budget.until(isAboutRadii ? RADII_ALONE : RADII_FIRST, shrinking);
    yield* budget.until(COARSE, saveCost(ledger, maxHubs, 1, random));
    yield* saveCost(ledger, maxHubs, FINER, random);
  }
}
