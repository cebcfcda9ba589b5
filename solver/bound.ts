import { boundedInstance, type Certificate, claimOf } from "../model/certificate.ts";
import { missingHub } from "../model/existing.ts";
import { checkInstance, type Instance } from "../model/instance.ts";
import { gapOf, infeasibility, type Layout } from "../model/layout.ts";
import { checkOptions, DEFAULT_PROOF_TIME, type Progress, settingsOf, type SolveOptions } from "./options.ts";
import { brokenLimit } from "./partition/inspect.ts";
import { assignmentOf, costOf, tightened, type TightLayout } from "./partition/layout.ts";
import { Partition } from "./partition/partition.ts";
import { type Problem, rescale } from "./problem/problem.ts";
import { certificateOf } from "./proof/certificate.ts";
import { prove } from "./proof/prove.ts";
import { Standing } from "./proof/standing.ts";
import { Budget } from "./run/budget.ts";
import { Random } from "./run/random.ts";
import { breathe, solveOnClock } from "./solve.ts";

/** The share of the budget that goes to finding a layout: without one, and with one, in case that is a poor guide. */
const SOLVING = 0.13;
const IMPROVING = 0.03;
/**
 * Setting a proof up cannot be cut short, and takes this many times as long as fitting a layout and its first bound.
 */
const SETUP_FITS = 10;
/** A count is whole, so a bound that is less than this short of it proves it. */
const ALMOST_A_HUB = 0.99;

/** How long to prove, and for which layout. */
export interface BoundOptions extends Pick<SolveOptions, "iterations" | "seed" | "onNotice"> {
  /** Seconds from the call. The default is 30. */
  readonly timeLimit?: number;
  /** A feasible layout, whose gap is wanted. Without one, it solves first. */
  readonly layout?: Layout;
  /** Called about ten times a second. */
  readonly onProgress?: (progress: Progress & Pick<Bound, "lowerBound" | "leastHubs">) => void;
  /** Ends the work early. The promise still resolves, with the best bound proved so far. */
  readonly signal?: AbortSignal;
}

/** How far a layout can be from the optimum. */
export interface Bound {
  /** No layout costs less than this. */
  readonly lowerBound: number;
  /** For the goal "fewestHubs": no layout has fewer hubs than this. `lowerBound` is then 0. */
  readonly leastHubs?: number;
  /** The hubs of `options.layout`, or else of the layout that was found. */
  readonly hubs: number;
  /** The cost of `options.layout`, or else of the layout that was found. */
  readonly cost: number;
  /** (cost − lowerBound) / cost. */
  readonly gap: number;
  /** The proof, which the judge can check. It serves any layout of the instance. */
  readonly certificate: Certificate;
}

/**
 * Proves a cost that no layout can beat. It ends early once the optimum is proved, to a relative 1e-6.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { bound } from "@relay-layout/relay-layout/solver";
 *
 * const sensors = { x: [0, 1, 0, 10, 10, 11], y: [0, 0, 1, 0, 1, 0], demand: [2, 1, 1, 2, 1, 1] };
 * const { cost, lowerBound } = await bound({ ...sensors, maxHubs: 2, fixedCost: 10, radiusCost: 1, loadCost: 0.5 });
 * assert.equal(cost, 37);
 * assert.ok(lowerBound > 36.9999 && lowerBound <= 37);
 * ```
 *
 * @throws {TypeError | RangeError} If an argument is not of its kind, or is out of range.
 * @throws {NoLayoutError} If there is no `options.layout`, and it finds none that keeps the limits.
 */
export async function bound(instance: Instance, options: BoundOptions = {}): Promise<Bound> {
  const begin = performance.now();
  checkInstance(instance);
  checkOptions(options);
  return await boundOnClock(instance, options, () => (performance.now() - begin) / 1000);
}

/** `bound` for arguments that are already checked, with the time limit read as a time on `clock`, in seconds. */
export async function boundOnClock(instance: Instance, options: BoundOptions, clock: () => number): Promise<Bound> {
  const { layout, signal, onProgress, timeLimit = DEFAULT_PROOF_TIME } = options;
  const { seed, iterations } = settingsOf({ seed: options.seed, iterations: options.iterations });
  const problem = rescale(boundedInstance(instance));
  const tight = layout === undefined ? undefined : checkedLayout(instance, problem, layout);
  const given = tight && costOf(instance, tight);

  const share = layout ? IMPROVING : SOLVING;
  const solving = iterations && Math.floor(share * iterations);
  const guide = await solveOnClock(instance, {
    timeLimit: clock() + share * (timeLimit - clock()),
    iterations: solving,
    seed,
    signal,
    start: layout,
    onNotice: options.onNotice,
    onProgress: ({ fraction, cost, hubs }) =>
      onProgress?.({ fraction: share * fraction, cost: given ?? cost, hubs, lowerBound: 0 }),
  }, clock);
  const cost = given ?? guide.cost;
  const hubs = (tight ?? guide).hubs.length;

  const budget = new Budget({
    seconds: timeLimit,
    iterations: iterations && iterations - (solving ?? 0),
    clock,
    signal,
  });
  budget.begin(0);
  const beforeFit = clock();
  const partition = new Partition(problem, assignmentOf(guide), budget);
  const standing = new Standing(partition);
  if (instance.goal === "fewestHubs") standing.cost -= ALMOST_A_HUB * problem.fixedCost;
  const hasTime = iterations !== undefined || timeLimit - clock() > SETUP_FITS * (clock() - beforeFit);
  const report = (): void => {
    onProgress?.({
      fraction: share + (1 - share) * budget.used(),
      cost,
      hubs,
      ...claimOf(instance, Math.max(0, standing.bound) * problem.costUnit),
    });
  };
  // A layout that costs nothing leaves nothing to prove, though its token costs here would.
  if (hasTime && (cost > 0 || instance.goal === "fewestHubs")) {
    await breathe(prove(standing, partition, new Random(seed)), clock, report);
  }
  const certificate = certificateOf(instance, problem, standing);
  const claim = claimOf(instance, certificate.lowerBound);
  return { ...claim, hubs, cost, gap: gapOf(cost, claim.lowerBound), certificate };
}

/** The caller's layout, tightened, unless it breaks a rule or a limit. */
function checkedLayout(instance: Instance, problem: Problem, layout: Layout): TightLayout {
  const refusal = (fault: string): RangeError => new RangeError(`Cannot use options.layout: ${fault}`);
  const fault = infeasibility(instance, layout) ?? missingHub(instance, layout.hubs);
  if (fault) throw refusal(fault);
  const tight = tightened(instance, layout);
  if (brokenLimit(problem, tight)) throw refusal("A hub is past a limit");
  return tight;
}
