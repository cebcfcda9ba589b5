/**
 * A certificate for each figure, where hubs stand anywhere. All rest on one proof: that of the least cost, where a hub
 * may be all that costs.
 */

import {
  boundedInstance,
  type Certificate,
  emptyCertificateOf,
  fingerprintOf,
  withCommonLimits,
} from "../../model/certificate.ts";
import { noneIfNoLayout } from "../../model/errors.ts";
import { FEWEST_HUBS } from "../../model/goals/fewest_hubs.ts";
import { goalOf, hubCountFor } from "../../model/goals/goals.ts";
import type { Figures } from "../../model/goals/names.ts";
import { hasWholeDemands, type Instance, totalDemandOf } from "../../model/instance.ts";
import { bisect } from "../goals/bisect.ts";
import type { Proving, Solution } from "../goals/options.ts";
import { type Problem, rescale } from "../problem/problem.ts";
import { type Allowance, Budget } from "../run/budget.ts";
import { Random } from "../run/random.ts";
import { breathe } from "../run/step.ts";
import { assignmentOf } from "./partition/layout.ts";
import { Partition } from "./partition/partition.ts";
import { certificateOf, demandCertificateOf, mostDemandOf, tooManyHubs } from "./proof/certificate.ts";
import { prove } from "./proof/prove.ts";
import { ProofState } from "./proof/state.ts";

/**
 * Setting a proof up cannot be cut short, and takes this many times as long as fitting a layout and its first bound.
 */
const SETUP_FITS = 10;
/** A bound that is less than this from a whole count or a whole demand proves it. */
const ALMOST_ONE = 0.99;
/** A proof aims this much past the count that it must pass, relatively: more than it counts as closed. */
const PAST = 1 + 2e-6;
/** A range or a demand this near to the layout's, relatively, leaves nothing to prove. */
const CLOSED = 1e-6;
/** The first range that is tried, as a share of the layout's. */
const FIRST_RANGE = 0.95;
/** A range is tried for this share of the time that is left, and at least that share of all. Its guide gets a part. */
const TRIAL = 0.3;
const LEAST_TRIAL = 0.08;
const GUIDING = 0.08;
/** After a failure, the range is cut by this much more than the bound suggests. */
const CAUTION = 0.99;

type Certifier = (instance: Instance, guide: Solution, proving: Proving) => Promise<Certificate>;

/** The least distance has none. */
const CERTIFIERS: { readonly [figure in keyof Figures]?: Certifier } = {
  cost: certifyCost,
  hubs: certifyCost,
  servedDemand: certifyDemand,
  largestRadius: certifyRange,
};

export async function certifyAnywhere(instance: Instance, guide: Solution, proving: Proving): Promise<Certificate> {
  const certificate = await CERTIFIERS[goalOf(instance).figure]!(withCommonLimits(instance), guide, proving);
  return { ...certificate, fingerprint: fingerprintOf(instance) };
}

/** A count of hubs is a cost too, where each costs 1. */
async function certifyCost(instance: Instance, guide: Solution, proving: Proving): Promise<Certificate> {
  const problem = rescale(boundedInstance(instance));
  // A layout that costs nothing leaves nothing to prove, though its token costs here would.
  const aimOf = (cost: number): number =>
    !goalOf(instance).weighsCosts ? cost - ALMOST_ONE * problem.fixedCost : guide.cost > 0 ? cost : -Infinity;
  const state = await raise(problem, guide, aimOf, proving, (fraction, { bound }) => {
    proving.onProgress(fraction, { lowerBound: Math.max(0, bound) * problem.costUnit });
  });
  return certificateOf(instance, problem, state);
}

/** Proves the hubs that it takes to serve a little more than the guide does. */
async function certifyDemand(instance: Instance, guide: Solution, proving: Proving): Promise<Certificate> {
  const total = totalDemandOf(instance);
  const more = Math.max(CLOSED / 2 * guide.servedDemand, hasWholeDemands(instance) ? ALMOST_ONE : CLOSED / 2 * total);
  const serve = Math.min(100, 100 * (guide.servedDemand + more) / total || 0);
  const problem = rescale({ ...countingHubs(instance), serve });
  const aim = guide.servedDemand + more < total ? PAST * tooManyHubs(instance) * problem.fixedCost : -Infinity;
  const state = await raise(problem, guide, () => aim, proving, (fraction, state) => {
    proving.onProgress(fraction, { lowerBound: 0, mostDemand: mostDemandOf(instance, problem, state) });
  });
  return demandCertificateOf(instance, problem, state);
}

/** Looks for the longest range at which it can prove that the hub budget is too small. */
async function certifyRange(instance: Instance, guide: Solution, proving: Proving): Promise<Certificate> {
  const budget = new Budget(proving);
  budget.begin(0);
  const enough = tooManyHubs(instance);
  let best = emptyCertificateOf(instance);
  const failed = guide.largestRadius;
  const ranges = { proved: 0, failed, first: FIRST_RANGE * failed, resolution: CLOSED };
  const onProgress = (): void => proving.onProgress(budget.used(), best);
  await bisect(budget, { ...ranges, share: TRIAL, leastShare: LEAST_TRIAL }, async (range, share) => {
    const certificate = await tryRange(instance, range, budget, share, { ...proving, onProgress });
    const hubs = certificate?.lowerBound ?? 0;
    const holds = hubs > Math.floor(enough);
    if (holds) best = { ...certificate!, leastRange: range };
    // The count of hubs goes about as 1 / range².
    return { holds, guess: CAUTION * range * Math.sqrt(Math.max(hubs / enough, 1 / 2)) };
  });
  return best;
}

/** Proves the hubs that a range needs, in a `share` of the `whole` budget. */
async function tryRange(
  instance: Instance,
  range: number,
  whole: Budget,
  share: number,
  proving: Proving & { onProgress: () => void },
): Promise<Certificate | undefined> {
  const { clock, seed, signal, onProgress } = proving;
  const counted = countingHubs(instance, range);
  const allowanceFor = (part: number): Pick<Allowance, "seconds" | "iterations"> => ({
    seconds: clock() + part * share * whole.seconds,
    iterations: proving.iterations && Math.ceil(part * share * proving.iterations),
  });
  const [guiding, trial] = [GUIDING, 1].map(allowanceFor);
  const guide = await proving.solve(counted, { ...guiding, timeLimit: guiding.seconds, seed, signal, onProgress })
    .catch(noneIfNoLayout);
  whole.spend(guiding.iterations);
  if (!guide) return undefined;
  const problem = rescale(counted);
  const aim = PAST * tooManyHubs(instance) * problem.fixedCost;
  // A guide within the hub budget shows that there is no proof.
  const aimOf = (cost: number): number => cost < aim ? -Infinity : aim;
  const state = await raise(problem, guide, aimOf, { ...proving, ...trial }, onProgress, whole);
  return certificateOf(instance, problem, state);
}

/** The instance that asks for the fewest hubs under the same limits, or at another range, however many they are. */
function countingHubs(instance: Instance, range?: number): Instance {
  return { ...boundedInstance(instance, range), goal: FEWEST_HUBS.name, maxHubs: hubCountFor(FEWEST_HUBS).most };
}

/**
 * Raises a bound on the problem's cost until it is that which `aimOf` makes of the guide's. `outer` also pays the work.
 */
async function raise(
  problem: Problem,
  guide: Solution,
  aimOf: (cost: number) => number,
  proving: Proving,
  report: (fraction: number, state: ProofState) => void,
  outer?: Budget,
): Promise<ProofState> {
  const { seconds, iterations, clock, seed } = proving;
  const budget = new Budget(proving);
  budget.begin(0);
  const beforeFit = clock();
  const partition = new Partition(problem, assignmentOf(guide), budget);
  const state = new ProofState(partition);
  const aim = aimOf(partition.cost);
  const hasTime = iterations !== undefined || seconds - clock() > SETUP_FITS * (clock() - beforeFit);
  if (aim > -Infinity) state.cost = aim;
  if (aim > -Infinity && hasTime) {
    await breathe(prove(state, partition, new Random(seed)), clock, () => report(budget.used(), state));
  }
  if (outer) outer.steps += budget.steps;
  return state;
}
