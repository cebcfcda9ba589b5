/** What a proof says of a layout, in words. The figure, the bound and the gap are in one unit, so that they agree. */

import { gapTo, OPTIMAL_GAP, provesOptimal } from "../../model/claim.ts";
import { figureOf, goalOf } from "../../model/goals/goals.ts";
import type { Claim, Figures } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { unitOf } from "../../model/units.ts";
import { capitalised } from "../../model/wording.ts";

/** A proof ends at this gap. */
const CLOSED_GAP = 2e-6;
/** A smaller gap, in percent, is shown as this. */
const LEAST_PERCENT = 0.0001;
/** A larger gap would be shown as 100%, which says nothing. */
const WIDEST_GAP = 0.999;

const NO_BOUND = "no bound was proved, so a better layout may exist";

/** Three clauses: "cost 37.1", "no layout costs less than 36.9999" and "gap at most 0.3%". */
export interface Finding {
  readonly figure: string;
  readonly bound: string;
  readonly gap: string;
  /** How near the bound is to the layout's figure, from 0 to 1. */
  readonly nearness: number;
  /** Whether the layout meets the bound, so that there is no gap to give. */
  readonly isMet: boolean;
  /** Whether a longer proof has nothing to add. */
  readonly isClosed: boolean;
}

/** It gives nothing for a claim that is no bound yet. `optimal` is what the search itself has proved. */
export function findingOf(
  instance: Instance,
  figures: Figures,
  claim: Claim & { readonly optimal?: boolean },
  digits = 6,
): Finding | undefined {
  const goal = goalOf(instance);
  const { words } = goal;
  const [value, bound] = [figureOf(goal, figures), claim[goal.bound]!];
  const proved = gapTo(instance, claim, figures);
  if (proved === undefined || (proved > WIDEST_GAP && !claim.optimal)) return undefined;
  const gap = claim.optimal ? 0 : proved;
  const isMet = gap <= OPTIMAL_GAP;
  const isOptimal = claim.optimal || provesOptimal(instance, claim, figures);
  return {
    figure: words.phrase(value, unitOf(instance), instance.countsSites),
    // Rounded to stay true, a bound that is met would seem to leave a gap, unless it is whole.
    bound:
      (isMet && !(bound === value && Number.isInteger(bound)) ? words.unbeaten : words.bound(bound, instance, digits)) +
      amongIn(claim),
    gap: isOptimal
      ? "this layout is optimal"
      : isMet
      ? claim.among ? "nothing is left to gain on those" : words.met ?? "nothing is left to gain"
      : words.gap?.(value, bound) ?? `gap at most ${percentFigure(gap)}`,
    nearness: 1 - gap,
    isMet,
    isClosed: gap < CLOSED_GAP,
  };
}

function amongIn({ among }: Claim): string {
  return among ? `, with hubs on ${among}` : "";
}

/** A gap in percent, rounded up to two digits, or to a tenth from 10% on. */
function percentFigure(gap: number): string {
  const percent = 100 * gap;
  if (percent <= LEAST_PERCENT) return `${LEAST_PERCENT}%`;
  const decimals = Math.max(1, 1 - Math.floor(Math.log10(percent)));
  return `${Number((Math.ceil(percent * 10 ** decimals) / 10 ** decimals).toFixed(decimals))}%`;
}

/** "cost 3,330,033; no layout costs less than 3,316,545; gap at most 0.41%", or the like for its goal. */
export function describeProof(instance: Instance, proved: Figures & Claim & { readonly optimal?: boolean }): string {
  const goal = goalOf(instance);
  const finding = findingOf(instance, proved, proved);
  if (!finding) {
    return `${goal.words.phrase(figureOf(goal, proved), unitOf(instance), instance.countsSites)}; ${NO_BOUND}`;
  }
  return `${finding.figure}; ${finding.bound}${finding.isMet ? ", so" : ";"} ${finding.gap}`;
}

/** The bound alone, for a plan that does not answer the question: "Every plan needs at least 5 hubs." */
export function describeBound(instance: Instance, claim: Claim): string | undefined {
  const { words, bound, servesMost } = goalOf(instance);
  const value = claim[bound];
  return value !== undefined && (value > 0 || servesMost)
    ? asPlain(words.bound(value, instance, 6) + amongIn(claim))
    : undefined;
}

function asPlain(clause: string): string {
  return `${capitalised(clause.replace("layout", "plan"))}.`;
}

/** A finding as two sentences: "The gap is at most 0.3%." and "Cost 37.1; no plan costs less than 36.9999." */
export function sentencesOf({ figure, bound, gap }: Finding): [lead: string, rest: string] {
  return [asPlain(gap.replace(/^gap/, "the gap is")), asPlain(`${figure}; ${bound}`)];
}
