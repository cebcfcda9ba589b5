/** The best claim that can be proved in the time, with its certificate. */

import type { Step } from "../run/step.ts";
import type { Field } from "./field/field.ts";
import type { Settled } from "./field/settle.ts";
import { Items } from "./proof/items.ts";
import { CaseTree } from "./proof/tree.ts";
import { closing, type Proved, tooFew, type Trial } from "./proof/trials.ts";

/** Where a claim holds or fails as a whole, the one that closes the gap has this share of the budget. */
const CLOSING = 0.4;
/** Each lesser one has this share of what is left, and at least that of the whole. */
const TRIAL = 0.2;
const LEAST_TRIAL = 0.04;
/** The first of those is this share of the layout's figure. */
const FIRST_RUNG = 0.9;
/** Two ranges this near, relatively, are not worth telling apart. */
const NEAR = 1e-4;

/** What is proved so far, and by which tree. */
export interface Standing {
  proved: Proved;
  tree?: CaseTree;
}

/** Raises the standing, which holds at every moment. */
export function* certify(field: Field, best: Settled, standing: Standing): Step {
  const { instance: { goal, serve }, budget, homes, maxHubs } = field;
  const top = closing(field, best);
  const isWhole = goal === "leastRange" || serve !== undefined;
  if (
    top.aim <= 0 || (yield* budget.until(isWhole ? CLOSING : 1, attempt(field, top, standing, !isWhole))) || !isWhole
  ) return;

  const isRange = goal === "leastRange";
  let [proved, failed] = isRange ? [0, best.largestRadius] : [-1, top.scope.mostNew];
  for (let rung = FIRST_RUNG * failed; budget.used() < 1 && failed - proved > (isRange ? NEAR * failed : 1);) {
    const trial = isRange ? tooFew(field, maxHubs - homes.length, rung) : tooFew(field, rung = Math.floor(rung));
    const end = Math.min(1, Math.max(budget.used() + LEAST_TRIAL, budget.partWay(TRIAL, 1)));
    if (yield* budget.until(end, attempt(field, trial, standing, false))) proved = rung;
    else failed = rung;
    rung = (proved + failed) / 2;
  }
}

/** Returns whether it has reached the aim. With `isGradual`, a lesser bound counts too. */
function* attempt(
  field: Field,
  { scope, aim, provedBy }: Trial,
  standing: Standing,
  isGradual: boolean,
): Step<boolean> {
  const { budget } = field;
  if (budget.used() >= 1) return false;
  const tree = new CaseTree(new Items(field, scope, budget.seconds), aim);
  for (const _ of tree.grow(true)) {
    if (isGradual) standing.proved = provedBy(tree.bound);
    if (budget.used() >= 1) break;
    yield;
  }
  tree.settleRoot();
  if (isGradual || tree.isClosed) Object.assign(standing, { proved: provedBy(tree.bound), tree });
  return tree.isClosed;
}
