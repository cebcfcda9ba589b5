import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { type Duals, type Programme, worth } from "../columns/programme.ts";
import { BoxSearch } from "./search.ts";
import { MARGIN, marginOnFixed, MOST_WORK, type Proof, type ProofState } from "./state.ts";
import { fairTolls } from "./tolls.ts";

/** Steps between yields. */
const SLICE = 2e6;
/** Below this, the margins for rounding take over. */
export const FINEST = 1e-7;
const LOOSEST = 0.3;
/** All prizes are lowered in advance by this many tolerances, which saves more boxes than it costs. */
const AHEAD = 1.5;
/** And by this many at the end, so that the judge, whose boxes differ, has no harder a job. */
const FOR_JUDGE = 0.03;
/** A search that passes its plan raises its tolerance by this factor, for each such share of the plan. */
const HURRY = 1.15;
const OVERRUN = 0.04;
/** Samples that may be taken to fit the tolerance to a plan, and the share of the plan that they aim at. */
const SAMPLES = 3;
const AIM = 0.85;
/** The share of a proof's time that its samples may take. One that is cut short counts this many times. */
const SAMPLING = 0.25;
const UNSEEN = 2;
/** A sample that asks for a tolerance within this factor of its own is the last. */
const NEAR = 1.5;

/** What every proof of one run shares. */
export interface ProofContext {
  readonly state: ProofState;
  readonly random: Random;
  /** A length below which the judge cannot tell places apart. */
  readonly blur: number;
}

export interface Effort {
  /** The share of a hub's cost that may be lost to the size of the boxes. */
  readonly tolerance: number;
  /** The steps from which on it hurries. */
  readonly plan: number;
}

/** The proof that needs no search: no prizes, and so a bound of 0. */
export function emptyProof({ items, fixedCost }: Programme): Proof {
  return {
    prizes: new Float64Array(items.count),
    price: fixedCost,
    tolls: new Float64Array(items.existing.length),
    bound: 0,
    work: 0,
  };
}

/** Lowers the duals until they are a proof. Gives nothing if the budget ends first. */
export function* proveDuals(
  { blur }: ProofContext,
  programme: Programme,
  duals: Duals,
  { tolerance, plan }: Effort,
): Step<Proof | undefined> {
  const search = new BoxSearch(programme, duals, tolerance, blur);
  search.repairs.lowerAll(1 - AHEAD * tolerance);
  for (let due = plan; programme.case.mostHubs > 0 && !search.advance(SLICE);) {
    yield;
    if (programme.budget.used() >= 1) return undefined;
    if (search.work < due) continue;
    // A fine tolerance has far to go before it saves any work.
    const looser = Math.min(LOOSEST, Math.max(HURRY * search.tolerance, Math.min(2 * search.tolerance, 1e-3)));
    search.repairs.lowerAll((1 - AHEAD * looser) / (1 - AHEAD * search.tolerance));
    search.tolerance = looser;
    due = search.work + OVERRUN * plan;
  }
  search.repairs.lowerAll(1 - FOR_JUDGE * search.tolerance);
  const beforeTolls = programme.budget.steps;
  const tolls = fairTolls(programme, search.duals, blur).map((toll) => toll + MARGIN * programme.unit);
  search.repairs.lowerAll(1 - MARGIN);
  const price = duals.price + MARGIN * programme.unit + marginOnFixed(programme.fixedCost, programme.unit);
  const proved = { prizes: search.duals.prizes, price, tolls };
  return { ...proved, bound: worth(programme, proved), work: search.work + programme.budget.steps - beforeTolls };
}

/** Runs a sample of a proof, up to the share `end` of the budget. Returns the steps that the whole would take. */
export function* estimate(
  { blur, random }: ProofContext,
  programme: Programme,
  duals: Duals,
  tolerance: number,
  end: number,
): Step<number> {
  const search = new BoxSearch(programme, duals, tolerance, blur, random);
  search.repairs.lowerAll(1 - AHEAD * tolerance);
  while (!search.advance(SLICE)) {
    yield;
    if (programme.budget.used() >= end) return UNSEEN * search.work;
  }
  return search.work;
}

/** The least tolerance, from `least` on, at which a proof is likely to be done by the share `end` of the budget. */
export function* affordable(
  context: ProofContext,
  programme: Programme,
  duals: Duals,
  { guess, least, end }: { guess: number; least: number; end: number },
): Step<Effort> {
  const { budget } = programme;
  const [usedBefore, stepsBefore] = [budget.used(), budget.steps];
  const samplesEnd = budget.partWay(SAMPLING, end);
  let tolerance = guess;
  for (let sample = 1;; sample++) {
    const work = yield* estimate(context, programme, duals, tolerance, samplesEnd);
    const speed = (budget.steps - stepsBefore) / (budget.used() - usedBefore) || 0;
    const plan = Math.min(AIM * MOST_WORK, Math.max(SLICE, (end - budget.used()) * speed || 0));
    // The work goes about as 1 / tolerance, but levels off where it is small.
    const next = Math.min(LOOSEST, Math.max(least, tolerance / 3, tolerance * work / (AIM * plan)));
    const isNear = next < NEAR * tolerance && tolerance < NEAR * next;
    const isLate = budget.used() > (usedBefore + samplesEnd) / 2;
    if (isNear || isLate || sample === SAMPLES) return { tolerance: next, plan };
    tolerance = next;
  }
}
