/** A search with a proof beside it, which ends the search once nothing can beat its layout. */

import { claimOf, provesOptimal } from "../../model/claim.ts";
import { isAboutLengths } from "../../model/goals/goals.ts";
import { capacitiesOf, counted } from "../counting/count.ts";
import { type Step, whileOn } from "../run/step.ts";
import type { Ledger } from "./field/ledger.ts";
import type { Settled } from "./field/settle.ts";
import { grainCountFor, itemsOf } from "./proof/items.ts";
import { CaseTree } from "./proof/tree.ts";
import { closing, fewest, tooFew, type Trial } from "./proof/trials.ts";

/** The proof may have half of the time so far, but no more than `MOST_SHARE` of the whole budget. */
const SHARE_SO_FAR = 0.5;
const MOST_SHARE = 0.15;
/** It may have this much more of the budget once its bound is this near to the aim, as a share of the goal's figure. */
const CLOSING_SHARE = 0.35;
const NEAR = 0.002;
/** It runs once the best layout has stood for this share of the time that it took to find. */
const UNBEATEN = 0.5;
/** It rests while its bound is this far from the aim, as a share of the goal's figure. */
const HOPELESS = 0.02;
/** Setting it up takes about as long as settling this many layouts. */
const SETUP = 3;

class Prover {
  /** The share of the budget that it has taken. */
  spent = 0;
  /** The share that it may take. */
  allowed = MOST_SHARE;
  readonly #ledger: Ledger;
  #subject?: Settled;
  #trial?: Trial;
  #tree?: CaseTree;
  #growing?: Step;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  /** Works for a moment. Returns whether there is more to do for the present best layout. */
  *step(): Step<boolean> {
    const ledger = this.#ledger;
    const { field, field: { budget } } = ledger;
    const begin = budget.usedOfAll();
    if (!this.#trial || this.#subject !== ledger.incumbent) this.#aimAtBest();
    const { scope, aim, whole } = this.#trial!;
    if (aim > 0 && !this.#tree) {
      // On coarse grains, a proof seldom closes.
      if (grainCountFor(field, scope, budget.seconds) < field.size) this.spent = Infinity;
      if (this.spent === Infinity) return false;
      const end = Math.min(1, begin + MOST_SHARE);
      const items = yield* whileOn(() => budget.usedOfAll() < end, itemsOf(field, scope, budget.seconds));
      if (!items) this.spent = Infinity;
      if (!items) return false;
      this.#tree = new CaseTree(items, aim);
      this.#growing = this.#tree.grow(false);
    }
    const tree = this.#tree;
    // A whole count is rounded up, which leaves more to hope for.
    const isHopeless = tree !== undefined &&
      aim - tree.hope > HOPELESS * whole + (scope.figure === "newHubs" ? 0.5 : 0);
    const isNear = tree !== undefined && aim - tree.bound < NEAR * whole && scope.figure !== "newHubs";
    this.allowed = MOST_SHARE + (isNear ? CLOSING_SHARE : 0);
    const isOver = aim <= 0 || tree!.isClosed || isHopeless || this.#growing!.next().done;
    if (aim <= 0 || tree!.isClosed) ledger.proved = this.#trial!.provedBy(Math.max(0, aim));
    else if (tree!.leaning && ledger.isDue) {
      yield* ledger.offer(tree!.leaning);
      tree!.leaning = undefined;
    }
    this.spent += budget.usedOfAll() - begin;
    return !isOver || this.#subject !== ledger.incumbent;
  }

  /** A tree that asks the same question goes on with the lower aim. */
  #aimAtBest(): void {
    const { incumbent: best, field, field: { goal, mostNew } } = this.#ledger;
    const before = this.#trial;
    const servesAll = goal.servesMost && best?.isFull;
    const trial = this.#trial = best ? (servesAll ? fewest : closing)(field, best) : tooFew(field, mostNew);
    this.#subject = best;
    const isSame = before && trial.aim <= before.aim &&
      (["figure", "mostNew", "range"] as const).every((key) => trial.scope[key] === before.scope[key]);
    if (isSame && this.#tree) this.#tree.aim = trial.aim;
    else this.#tree = undefined;
  }
}

export function* withProof(ledger: Ledger, search: Step): Step {
  const { budget, instance, goal, hasCapacity } = ledger.field;
  const prover = new Prover(ledger);
  const canAfford = (): boolean => ledger.pace * SETUP < MOST_SHARE * budget.length && prover.spent < prover.allowed;
  const byCounting = hasCapacity && !goal.weighsCosts && !isAboutLengths(goal) &&
    counted(instance, capacitiesOf(instance));
  let best: Settled | undefined;
  let foundAt = 0;
  function look(): void {
    if (ledger.incumbent === best) return;
    [best, foundAt] = [ledger.incumbent, budget.usedOfAll()];
    if (byCounting && provesOptimal(instance, claimOf(instance, byCounting), best!)) ledger.proved = byCounting;
  }
  look();
  // The first layouts have stood only since the search has been set up.
  foundAt = 0;
  for (const _ of search) {
    yield;
    if (ledger.isBusy) continue;
    look();
    foundAt ||= ledger.setUpAt;
    const isDue = (used: number): boolean =>
      used >= (1 + UNBEATEN) * foundAt && prover.spent <= SHARE_SO_FAR * used && used < 1;
    while (!ledger.proved && canAfford() && isDue(budget.usedOfAll()) && (yield* prover.step())) yield;
  }
  look();
  while (!ledger.proved && canAfford() && budget.used() < 1 && (yield* prover.step())) yield;
}
