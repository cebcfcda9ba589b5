/** The long work on an instance: the search, the curve and the proof. The first two keep a plan's pinned hubs. */

import { writeCertificate } from "../../formats/results/certificate.ts";
import { claimIn } from "../../model/claim.ts";
import { NoLayoutError } from "../../model/errors.ts";
import { gainOver, goalOf, GOALS } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { bareHub, type Plan } from "../../model/layout.ts";
import { count } from "../../model/wording.ts";
import { curveAround } from "../../solver/curve.ts";
import type { Sketch } from "../../solver/solve.ts";
import { prove } from "../proving.ts";
import { findPlan } from "../search.ts";
import { solveOnGround } from "../siting/solve.ts";
import type { News, Outcome, PlanBound, Traced } from "./draft.ts";
import { aroundPins, type Earlier, seatedAroundPins, withNames, withPins } from "./marks.ts";
import { layoutOf, outcomeOf, provedOf } from "./outcome.ts";
import { writeDraft } from "./stored.ts";

/** The page is sent the best layout at most once in this many seconds for each of its hubs. */
const SKETCH_PAUSE = 1e-4;

export interface Timing {
  readonly timeLimit: number;
  readonly signal: AbortSignal;
  readonly clock: () => number;
}

/** What a search begins with. */
export interface Outset {
  /** The hubs of the plan that was in view. Its pinned ones stay, and the others are then the start. */
  readonly earlier?: Earlier;
  /** Whether a pinned hub may go to the nearest candidate. */
  readonly movesPins?: boolean;
  readonly start?: Plan;
  /** Whether the time limit is only the usual one, so that the search may end sooner. */
  readonly isOpenEnded?: boolean;
}

export async function searchAround(
  instance: Instance,
  { earlier = [], movesPins = false, start, isOpenEnded = false }: Outset,
  { timeLimit, signal, clock }: Timing,
  onNews: (news: News) => void,
  onNotice: (notice: string) => void,
): Promise<Outcome> {
  const hasPins = earlier.some(({ pinned }) => pinned);
  const marked = hasPins ? seatedAroundPins(instance, earlier, movesPins) : [];
  const pins = marked.filter(({ pinned }) => pinned);
  const around = aroundPins(instance, pins);
  let sketch: Sketch | undefined;
  let dueAt = 0;
  const from = hasPins && marked.length <= instance.maxHubs ? { hubs: marked.map(bareHub) } : start;
  const { layout: { hubs, assignment, optimal } } = await findPlan({
    instance: around,
    given: isOpenEnded ? {} : { timeLimit: String(timeLimit) },
    start: from,
  }, {
    end: timeLimit,
    clock,
    signal,
    onNotice,
    onSketch: (best) => sketch = best,
    onProgress(progress) {
      const due = clock() >= dueAt ? sketch : undefined;
      onNews({ ...progress, seconds: clock(), sketch: due });
      if (!due) return;
      dueAt = clock() + SKETCH_PAUSE * due.hubs.length;
      sketch = undefined;
    },
  }).catch((error) => {
    if (pins.length > 0 && error instanceof NoLayoutError) {
      error.message = `With ${count(pins.length, "pinned hub")} counted as existing: ${error.message}`;
    }
    throw error;
  });
  const named = withNames(instance, withPins(instance, hubs, pins), earlier, onNotice);
  const outcome = outcomeOf(instance, { hubs: named, assignment });
  return { ...outcome, optimal: optimal && pins.length === 0 && !outcome.easing };
}

export async function trace(
  instance: Instance,
  plan: Outcome,
  { timeLimit, signal, clock }: Timing,
  onProgress: (fraction: number) => void,
): Promise<Traced> {
  const pins = plan.hubs.filter(({ pinned }) => pinned);
  const around = aroundPins({ ...instance, maxHubs: Math.max(instance.maxHubs, plan.hubs.length) }, pins);
  // The solver lists the pinned hubs right after the existing ones.
  const rankOf = (hub: number): number => plan.hubs[hub].existing ? 0 : plan.hubs[hub].pinned ? 1 : 2;
  const order = [...plan.hubs.keys()].sort((p, q) => rankOf(p) - rankOf(q));
  const numbers = new Int32Array(order.length + 1);
  order.forEach((hub, place) => numbers[hub + 1] = place + 1);
  const pinnedPrice = pins.reduce((sum, hub) => sum + (hub.fixedCost ?? instance.fixedCost), 0);
  const known = {
    ...plan,
    cost: Number(plan.cost) - pinnedPrice,
    hubs: order.map((hub) => bareHub(plan.hubs[hub])),
    assignment: plan.assignment.map((hub) => numbers[hub]),
  };
  const isKnown = Object.keys(plan.easing?.given ?? {}).every((name) =>
    name === "maxHubs" || (name === "serve" && !GOALS[goalOf(instance).curve].takesShare)
  );
  const { fromHubs, points } = await curveAround(around, plan.hubs.length, {
    timeLimit,
    signal,
    known: isKnown ? known : undefined,
    solve: solveOnGround,
    onProgress: ({ fraction }) => onProgress(fraction),
  }, clock);
  return {
    goal: goalOf(instance).curve,
    fromHubs,
    pins: pins.length,
    points: points.map(({ plan: { hubs, assignment }, cost, ...figures }) => ({
      ...figures,
      cost: cost + pinnedPrice,
      plan: writeDraft(instance, {
        hubs: withPins(instance, hubs, pins),
        assignment: assignment as Int32Array,
      }),
    })),
  };
}

/** Proves a bound for the question that was asked, whether or not the plan answers it. The better bound is kept. */
export async function proveDraft(
  instance: Instance,
  plan: Outcome,
  { timeLimit, signal, clock }: Timing,
  onProgress: (fraction: number, proved: PlanBound) => void,
): Promise<{ readonly proved: PlanBound; readonly certificate?: Blob }> {
  const { certificate, claim } = await prove(instance, {
    timeLimit,
    signal,
    layout: plan.easing ? undefined : layoutOf(plan),
    onProgress: (progress) => onProgress(progress.fraction, provedOf(instance, plan, claimIn(instance, progress))),
  }, clock);
  const goal = goalOf(instance);
  if (plan.proved && gainOver(goal, claim[goal.bound]!, plan.proved.claim[goal.bound]!) > 0) {
    return { proved: plan.proved };
  }
  return { proved: provedOf(instance, plan, claim), certificate: new Blob([writeCertificate(certificate)]) };
}
