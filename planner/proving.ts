/** Proves how good a layout can get. */

import type { Certificate } from "../model/certificate.ts";
import { claimIn, provesOptimal } from "../model/claim.ts";
import type { Claim, Figures } from "../model/goals/names.ts";
import type { Instance } from "../model/instance.ts";
import { figuresIn } from "../model/result.ts";
import { boundOnClock, type BoundOptions } from "../solver/bound.ts";
import { loadJudge } from "./load_judge.ts";
import { hasGround } from "./siting/places.ts";

export interface Proved extends Figures {
  readonly claim: Claim;
  /** Whether the claim shows the layout to be optimal. */
  readonly optimal: boolean;
  readonly certificate: Certificate;
}

/** The time limit is a time on `clock`. Without `options.layout`, it first finds one, whose figures it gives. */
export async function prove(instance: Instance, options: BoundOptions, clock: () => number): Promise<Proved> {
  const bound = await (hasGround(instance) ? (await import("./siting/proof.ts")).boundOnGround : boundOnClock)(
    instance,
    options,
    clock,
  );
  const { layout } = options;
  // The solver takes an empty hub for free.
  const verdict = layout?.hubs.some(({ spare }) => spare) && (await loadJudge()).assess(instance, layout);
  const figures = typeof verdict === "object" ? figuresIn(verdict) : bound;
  return { ...bound, ...figures, claim: claimIn(instance, bound), optimal: provesOptimal(instance, bound, figures) };
}
