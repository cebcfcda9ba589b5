/** The best bound on candidates that can be proved in the time, with its certificate. */

import { type Certificate, emptyCertificateOf } from "../../model/certificate.ts";
import type { Statement } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { bisect } from "../goals/bisect.ts";
import type { Proving, Solution } from "../goals/options.ts";
import { Budget } from "../run/budget.ts";
import { breathe, type Step } from "../run/step.ts";
import { Field } from "./field/field.ts";
import type { Settled } from "./field/settle.ts";
import { measured } from "./layouts.ts";
import { partsOf } from "./proof/certificate.ts";
import { Items } from "./proof/items.ts";
import { CaseTree } from "./proof/tree.ts";
import { closing, tooFew, type Trial } from "./proof/trials.ts";

/** Where a claim holds or fails as a whole, the one that closes the gap has this share of the budget. */
const CLOSING = 0.4;
/** Each lesser one has this share of what is left, and at least that of the whole. */
const TRIAL = 0.2;
const LEAST_TRIAL = 0.04;
/** The first of those is this share of the layout's figure. */
const FIRST_TRY = 0.9;
/** Two ranges this near, relatively, are not worth telling apart. */
const NEAR = 1e-4;

export async function certifyOnCandidates(instance: Instance, guide: Solution, proving: Proving): Promise<Certificate> {
  const budget = new Budget(proving);
  const before = budget.now();
  const field = new Field(instance, budget);
  const best = measured(field, guide) as Settled;
  budget.begin(budget.now() - before);
  const isRange = field.goal.shrinksRange;
  const isGradual = !isRange && instance.serve === undefined;
  let proved: Statement = { lowerBound: 0 };
  let provedTree: CaseTree | undefined;

  function* grow(tree: CaseTree, { provedBy }: Trial): Step {
    for (const _ of tree.grow(true)) {
      if (isGradual) proved = provedBy(tree.bound);
      if (budget.used() >= 1) break;
      yield;
    }
    tree.settleRoot();
    if (isGradual || tree.isClosed) [proved, provedTree] = [provedBy(tree.bound), tree];
  }
  /** Returns whether it has reached the trial's aim in that share of the budget. */
  async function attempt(trial: Trial, share: number): Promise<boolean> {
    if (budget.used() >= 1) return false;
    const tree = new CaseTree(new Items(field, trial.scope, share * budget.seconds), trial.aim);
    const steps = budget.until(Math.min(1, budget.used() + share), grow(tree, trial));
    await breathe(steps, proving.clock, () => proving.onProgress(budget.usedOfAll(), proved));
    return tree.isClosed;
  }

  const top = closing(field, best);
  if (top.aim > 0 && !await attempt(top, isGradual ? 1 : CLOSING) && !isGradual) {
    const failed = isRange ? best.largestRadius : top.scope.mostNew;
    const values = { ...isRange ? { proved: 0, resolution: NEAR } : { proved: -1 }, failed, first: FIRST_TRY * failed };
    await bisect(budget, { ...values, share: TRIAL, leastShare: LEAST_TRIAL }, async (value, share) => ({
      holds: await attempt(isRange ? tooFew(field, field.mostNew, value) : tooFew(field, value), share),
    }));
  }
  return { ...emptyCertificateOf(instance), proof: {}, ...proved, ...provedTree && partsOf(provedTree) };
}
