/** Saved work is a zip file that anyone can change, so each of its claims is checked when it is opened. */

import { readCertificate } from "../../formats/results/certificate.ts";
import type { StoredResult } from "../../formats/stored/result.ts";
import type { Source } from "../../formats/text/source.ts";
import { claimIn, OPTIMAL_GAP } from "../../model/claim.ts";
import type { CurvePoint } from "../../model/curve.ts";
import { InputError, NoLayoutError } from "../../model/errors.ts";
import { figureOf, gainOver, goalOf } from "../../model/goals/goals.ts";
import type { Claim } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { bareHub } from "../../model/layout.ts";
import { figuresIn } from "../../model/result.ts";
import { checkOnGround } from "../siting/proof.ts";
import type { Outcome } from "./draft.ts";
import { assessAlone, layoutOf } from "./outcome.ts";
import { searchAround, type Timing } from "./searching.ts";
import { draftIn } from "./stored.ts";

export interface PointFigures
  extends Pick<CurvePoint, "servedDemand" | "servedShare" | "largestRadius" | "meanDistance" | "cost"> {
  readonly pins: number;
}

function ignore(): void {}

/** A search leaves no certificate of its "optimal", so it runs again. It ends as soon as it has its proof. */
export async function isProvedAgain(instance: Instance, plan: Outcome, timing: Timing): Promise<boolean> {
  if (plan.easing) return false;
  const start = { hubs: plan.hubs.map(bareHub), assignment: plan.assignment };
  // A plan on land is called optimal only where none in the sea is better.
  const best = await searchAround({ ...instance, sea: undefined }, { start }, timing, ignore, ignore).catch((error) => {
    if (!(error instanceof NoLayoutError)) throw error;
  });
  if (!best?.optimal) return false;
  const goal = goalOf(instance);
  const [found, saved] = [best, plan].map((outcome) => figureOf(goal, figuresIn(outcome)));
  return gainOver(goal, found, saved) <= OPTIMAL_GAP * Math.max(found, saved);
}

/** What a certificate proves of the instance, if it holds. */
export async function claimBehind(instance: Instance, certificate: Source): Promise<Claim | undefined> {
  try {
    const ruling = await checkOnGround(instance, await readCertificate(certificate));
    return ruling.holds ? claimIn(instance, ruling) : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

export function figuresOfPoint(instance: Instance, stored: StoredResult): PointFigures {
  const draft = draftIn(stored, instance, ignore);
  const verdict = assessAlone(instance, layoutOf(draft));
  if (typeof verdict === "string") throw new InputError(`Cannot use a plan of its curve. ${verdict}`);
  const { servedDemand, servedShare, largestRadius, meanDistance, cost } = verdict;
  return {
    servedDemand,
    servedShare,
    largestRadius,
    ...goalOf(instance).sumsLengths && { meanDistance },
    cost: Number(cost),
    pins: draft.hubs.filter(({ pinned }) => pinned).length,
  };
}
