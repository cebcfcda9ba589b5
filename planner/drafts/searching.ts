/** The long work on an instance: the search, the curve and the proof. The first two keep a plan's pinned hubs. */

import { writeCertificate } from "../../formats/results/certificate.ts";
import { findingOf } from "../../formats/results/finding.ts";
import { provesOptimal } from "../../model/claim.ts";
import { InputError, NoLayoutError } from "../../model/errors.ts";
import { goalOf, GOALS } from "../../model/goals/goals.ts";
import type { Claim } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { bareHub, type Hub, type Plan } from "../../model/layout.ts";
import { figuresIn } from "../../model/result.ts";
import { count, figure } from "../../model/wording.ts";
import { type Pinning, withPinned } from "../../solver/by_hand.ts";
import { curveAround } from "../../solver/curve.ts";
import type { Sketch } from "../../solver/solve.ts";
import { prove } from "../proving.ts";
import { findPlan } from "../search.ts";
import type { Draft, News, Outcome, Proof, Traced } from "./draft.ts";
import { seated } from "./editing.ts";
import { layoutOf, outcomeOf } from "./outcome.ts";
import { writeDraft } from "./stored.ts";

/** The page is sent the best layout at most once in this many seconds for each of its hubs. */
const SKETCH_PAUSE = 1e-4;

export interface Timing {
  readonly timeLimit: number;
  readonly signal: AbortSignal;
  readonly clock: () => number;
}

/** `earlier` are the hubs of the plan that was in view. Its pinned ones stay, and the others are then the start. */
export async function searchAround(
  instance: Instance,
  { earlier = [], start }: { earlier?: Draft["hubs"]; start?: Plan },
  { timeLimit, signal, clock }: Timing,
  onNews: (news: News) => void,
  onNotice: (notice: string) => void,
): Promise<Outcome> {
  const hasPins = earlier.some(({ pinned }) => pinned);
  const marked = hasPins ? seated(instance, earlier) : earlier;
  const pins = marked.filter(({ pinned }) => pinned);
  const pinning = checkedPinning(instance, pins);
  let sketch: Sketch | undefined;
  let dueAt = 0;
  const from = hasPins && marked.length <= instance.maxHubs ? { hubs: marked.map(bareHub) } : start;
  const { layout: { hubs, assignment, optimal } } = await findPlan({
    instance: pinning.instance,
    given: {},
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
    if (hasPins && error instanceof NoLayoutError) {
      error.message = `With ${count(pins.length, "pinned hub")} counted as existing: ${error.message}`;
    }
    throw error;
  });
  return outcomeOf(
    instance,
    { hubs: withMarks(instance, pinning.released(hubs), marked), assignment },
    optimal && !hasPins,
  );
}

/** The pinned hubs follow the existing ones. Any other hub keeps the name of one that stood in its place. */
function withMarks({ existing = [] }: Instance, hubs: readonly Hub[], earlier: Draft["hubs"]): Draft["hubs"] {
  const keyOf = ({ x, y, candidateRow }: Hub): string => `${x} ${y} ${candidateRow}`;
  const pins = earlier.filter(({ pinned }) => pinned);
  const labels = new Map(earlier.filter(({ label, pinned }) => label && !pinned).map((hub) => [keyOf(hub), hub.label]));
  return hubs.map((hub, index) => {
    const pin = pins[index - existing.length];
    return { ...bareHub(hub), label: pin ? pin.label : labels.get(keyOf(hub)), pinned: pin?.pinned };
  });
}

function checkedPinning(instance: Instance, pins: Draft["hubs"]): Pinning {
  const pinning = withPinned(instance, pins);
  const { existing = [], maxHubs, budget = 0 } = pinning.instance;
  const lead = `Cannot keep the ${count(pins.length, "pinned hub")}`;
  if (existing.length > maxHubs) throw new InputError(`${lead}: at most ${count(maxHubs, "hub")} may be used in all`);
  if (budget < 0) throw new InputError(`${lead}: their price is ${figure(-budget)} over the budget`);
  return pinning;
}

export async function trace(
  instance: Instance,
  plan: Outcome,
  { timeLimit, signal, clock }: Timing,
  onProgress: (fraction: number) => void,
): Promise<Traced> {
  const pins = plan.hubs.filter(({ pinned }) => pinned);
  const pinning = checkedPinning({ ...instance, maxHubs: Math.max(instance.maxHubs, plan.hubs.length) }, pins);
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
  const { fromHubs, points } = await curveAround(pinning.instance, plan.hubs.length, {
    timeLimit,
    signal,
    known: isKnown ? known : undefined,
    onProgress: ({ fraction }) => onProgress(fraction),
  }, clock);
  return {
    goal: goalOf(instance).curve,
    fromHubs,
    points: points.map(({ plan: { hubs, assignment }, cost, ...figures }) => ({
      ...figures,
      cost: cost + pinnedPrice,
      plan: writeDraft(instance, {
        hubs: withMarks(instance, pinning.released(hubs), plan.hubs),
        assignment: assignment as Int32Array,
      }),
    })),
  };
}

export async function proveDraft(
  instance: Instance,
  plan: Outcome,
  { timeLimit, signal, clock }: Timing,
  onProgress: (fraction: number, finding: Proof["finding"]) => void,
): Promise<Proof> {
  const { certificate, claim } = await prove(instance, {
    timeLimit,
    signal,
    layout: layoutOf(plan),
    onProgress: (progress) =>
      onProgress(progress.fraction, findingOf(instance, figuresIn(plan), { ...progress, optimal: plan.optimal })),
  }, clock);
  return proofOf(instance, plan, claim, timeLimit, new Blob([writeCertificate(certificate)]));
}

export function proofOf(instance: Instance, plan: Outcome, claim: Claim, seconds: number, certificate: Blob): Proof {
  const isOptimal = provesOptimal(instance, claim, figuresIn(plan));
  return {
    claim,
    seconds,
    certificate,
    finding: findingOf(instance, figuresIn(plan), { ...claim, optimal: plan.optimal }),
    isOptimal,
  };
}
