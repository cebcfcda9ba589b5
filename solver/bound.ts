import { type Certificate, emptyCertificateOf } from "../model/certificate.ts";
import { checkToSolve } from "../model/check_instance.ts";
import { claimOf, gapTo, provesOptimal } from "../model/claim.ts";
import { missingHub } from "../model/existing.ts";
import { goalOf } from "../model/goals/goals.ts";
import type { Claim, Figures, Statement } from "../model/goals/names.ts";
import { hasOwnLimits, type Instance } from "../model/instance.ts";
import { infeasibility, type Layout } from "../model/layout.ts";
import { DEFAULT_PROOF_TIME, searchSettingsOf } from "../model/search_settings.ts";
import { certifyAnywhere } from "./anywhere/certify.ts";
import { brokenLimit } from "./anywhere/partition/inspect.ts";
import { figuresOf, tightened } from "./anywhere/partition/layout.ts";
import { certifyOnCandidates } from "./candidates/certify.ts";
import { measureOnCandidates } from "./candidates/solve.ts";
import { certifyByCounting } from "./counting/certify.ts";
import { checkOptions, type Progress, type Proving, rankedBy, type SolveOptions } from "./goals/options.ts";
import { rescale } from "./problem/problem.ts";
import { Budget } from "./run/budget.ts";
import { breathe, type Step } from "./run/step.ts";
import { solveOnClock } from "./solve.ts";

/** The share of the budget that goes to finding a layout: without one, and with one, in case that is a poor guide. */
const SOLVING = 0.13;
const IMPROVING = 0.03;
/** On candidates a proof is quick, and closes only on the very best layout. */
const SOLVING_ON_CANDIDATES = 0.4;
/** Counting has at most this share of the rest, and so many seconds, as the judge must then count as much. */
const COUNTING = 0.25;
const COUNTING_SECONDS = 5;

/** How long to prove, and for which layout. */
export interface BoundOptions extends Pick<SolveOptions, "iterations" | "seed" | "onNotice"> {
  /** Seconds from the call. The default is 30. */
  readonly timeLimit?: number;
  /** A feasible layout, whose gap is wanted. Without one, it solves first. */
  readonly layout?: Layout;
  /** Called about ten times a second. */
  readonly onProgress?: (progress: Progress & Claim) => void;
  /** Ends the work early. The promise still resolves, with the best bound proved so far. */
  readonly signal?: AbortSignal;
}

/** How far a layout can be from the optimum, with the bound of the instance's goal. */
export interface Bound extends Claim {
  /** The hubs of `options.layout`, or else of the layout that was found. */
  readonly hubs: number;
  /** The cost of that layout. */
  readonly cost: number;
  /** The demand that it serves. */
  readonly servedDemand: number;
  /** Its largest radius. */
  readonly largestRadius: number;
  /** For the goal "leastDistance": its mean distance. */
  readonly meanDistance?: number;
  /** How far the goal's figure and its bound are apart, over the greater. */
  readonly gap: number;
  /** The proof, which the judge can check. It serves any layout of the instance. */
  readonly certificate: Certificate;
}

/**
 * Proves a figure that no layout can beat, for the instance's goal. It ends early once the optimum is proved, to a
 * relative 1e-6.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { bound } from "@relay-layout/relay-layout/solver";
 *
 * const sites = { x: [0, 1, 0, 10, 10, 11], y: [0, 0, 1, 0, 1, 0], demand: [2, 1, 1, 2, 1, 1] };
 * const { cost, lowerBound = 0 } = await bound({ ...sites, maxHubs: 2, fixedCost: 10, radiusCost: 1, loadCost: 0.5 });
 * assert.equal(cost, 37);
 * assert.ok(lowerBound > 36.9999 && lowerBound <= 37);
 * ```
 *
 * @throws {TypeError | RangeError} If an argument is not of its kind, or is out of range.
 * @throws {NoLayoutError} If there is no `options.layout`, and it finds none that keeps the limits.
 */
export async function bound(instance: Instance, options: BoundOptions = {}): Promise<Bound> {
  const begin = performance.now();
  checkToSolve(instance);
  checkOptions(options, "layout");
  return await boundOnClock(instance, options, () => (performance.now() - begin) / 1000);
}

/** `bound` for arguments that are already checked, with the time limit read as a time on `clock`, in seconds. */
export async function boundOnClock(instance: Instance, options: BoundOptions, clock: () => number): Promise<Bound> {
  const { layout, signal, onProgress, timeLimit = DEFAULT_PROOF_TIME } = options;
  const { seed, iterations } = searchSettingsOf({ seed: options.seed, iterations: options.iterations });
  const { sumsLengths, weighsCosts } = goalOf(instance);
  const hasOwnTerms = instance.candidates || sumsLengths || instance.existing?.some(hasOwnLimits);
  const given = layout === undefined
    ? undefined
    : checkedFigures(instance, layout, hasOwnTerms ? measureOnCandidates : measure);

  const hasProof = instance.candidates !== undefined || !sumsLengths;
  if (!hasProof) options.onNotice?.("The least distance has a bound only on candidates or a matrix");
  const nothing = claimOf(instance, { lowerBound: 0 });
  const unproved = (figures: Figures): Bound => ({
    ...nothing,
    ...figures,
    gap: gapTo(instance, nothing, figures)!,
    certificate: emptyCertificateOf(instance),
  });
  if (given && !hasProof) return unproved(given);

  const share = layout ? IMPROVING : instance.candidates ? SOLVING_ON_CANDIDATES : SOLVING;
  const solving = iterations && Math.floor(share * iterations);
  const guide = await solveOnClock(instance, {
    timeLimit: clock() + share * (timeLimit - clock()),
    iterations: solving,
    seed,
    signal,
    start: layout,
    onNotice: options.onNotice,
    onProgress: (progress) => onProgress?.({ ...progress, ...given, fraction: share * progress.fraction, ...nothing }),
  }, clock);
  const figures = given ?? rankedBy(guide);
  if (!hasProof) return unproved(figures);

  const gapOf = (proved: Statement): number => gapTo(instance, claimOf(instance, proved), figures)!;
  const left = { seconds: timeLimit, iterations: iterations && iterations - (solving ?? 0), clock, signal };
  let best = emptyCertificateOf(instance);
  function report(fraction: number, proved: Statement): void {
    const claim = claimOf(instance, gapOf(proved) < gapOf(best) ? proved : best);
    onProgress?.({ fraction: share + (1 - share) * fraction, ...figures, ...claim });
  }
  function* count(budget: Budget): Step {
    budget.begin(0);
    const end = Math.min(COUNTING, COUNTING_SECONDS / budget.seconds);
    best = yield* budget.until(end, certifyByCounting(instance, rankedBy(guide), budget));
  }
  if (!sumsLengths && !weighsCosts) await breathe(count(new Budget(left)), clock, () => report(0, best));
  const isClosed = provesOptimal(instance, claimOf(instance, best), rankedBy(guide));
  const proving: Proving = {
    ...left,
    seed,
    solve: (part, limits) => solveOnClock(part, limits, clock),
    onProgress: report,
  };
  const priced = isClosed
    ? undefined
    : await (instance.candidates ? certifyOnCandidates : certifyAnywhere)(instance, guide, proving);
  const certificate = priced && !(gapOf(best) < gapOf(priced)) ? priced : best;
  return { ...claimOf(instance, certificate), ...figures, gap: gapOf(certificate), certificate };
}

/** The figures of the caller's layout, unless it breaks a rule or a limit. */
function checkedFigures(instance: Instance, layout: Layout, figuresOrFault: typeof measure): Figures {
  const found = infeasibility(instance, layout) ?? missingHub(instance, layout.hubs) ??
    figuresOrFault(instance, layout);
  if (typeof found === "string") throw new RangeError(`Cannot use options.layout: ${found}`);
  return found;
}

function measure(instance: Instance, layout: Layout): Figures | string {
  const tight = tightened(instance, layout);
  const broken = brokenLimit(rescale(instance), tight);
  if (!broken) return figuresOf(instance, tight);
  return broken === "missable" ? "It serves too little of the demand" : "A hub is past a limit";
}
