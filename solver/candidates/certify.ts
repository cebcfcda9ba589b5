/** The best bound on candidates that can be proved in the time, with its certificate. */

import { type Certificate, emptyCertificateOf } from "../../model/certificate.ts";
import type { Statement } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { bisect } from "../goals/bisect.ts";
import type { Proving, Solution } from "../goals/options.ts";
import { Budget } from "../run/budget.ts";
import { breathe, type Step, whileOn } from "../run/step.ts";
import { fieldOf } from "./field/survey.ts";
import type { Settled } from "./field/settle.ts";
import { measured } from "./layouts.ts";
import { partsOf } from "./proof/certificate.ts";
import { itemsOf } from "./proof/items.ts";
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
  const field = await breathe(fieldOf(instance, budget), proving.clock, () => proving.onProgress(0, { lowerBound: 0 }));
  const best = measured(field, guide) as Settled;
  budget.begin(budget.now() - before);
  const isRange = field.goal.shrinksRange;
  const isGradual = !isRange && instance.serve === undefined;
  let proved: Statement = { lowerBound: 0 };
  let provedTree: CaseTree | undefined;

  /** Returns whether it has reached the trial's aim. */
  function* grow({ scope, aim, provedBy }: Trial): Step<boolean> {
    const items = yield* whileOn(() => budget.used() < 1, itemsOf(field, scope, budget.seconds));
    if (!items) return false;
    const tree = new CaseTree(items, aim);
    for (const _ of tree.grow(true)) {
      if (isGradual) proved = provedBy(tree.bound);
      if (budget.used() >= 1) break;
      yield;
    }
    tree.settleRoot();
    if (isGradual || tree.isClosed) [proved, provedTree] = [provedBy(tree.bound), tree];
    return tree.isClosed;
  }
  const report = (): void => proving.onProgress(budget.usedOfAll(), proved);
  const attempt = (trial: Trial, share: number): Promise<boolean> =>
    breathe(budget.until(Math.min(1, budget.used() + share), grow(trial)), proving.clock, report);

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
