/** Searches, proofs and curves. */

import { GOALS } from "../../model/goals/goals.ts";
import { count } from "../../model/wording.ts";
import type { News, Proof } from "../../planner/drafts/draft.ts";
import type { Searched } from "../engine/messages.ts";
import { queryOf, withStart } from "../question/form.ts";
import { engine } from "../workers.ts";
import { goBackTo, nextNumber, record, show } from "./history.ts";
import type { Curve, Milestone, Run } from "./state.ts";
import { batch, signal } from "@preact/signals";
import { proxy } from "comlink";
import * as state from "./state.ts";

/** Milliseconds. */
const LONGEST_FRAME = 200;

export async function solve(): Promise<void> {
  const { goal } = state.filled.value;
  const loaded = state.loaded.value!;
  const form = state.form.value;
  const query = queryOf(loaded, form);
  const before = state.current.value;
  const pins = before?.outcome.hubs.filter(({ pinned }) => pinned).length ?? 0;
  const isInView = (): boolean => state.loaded.value === loaded && !state.reading.value;
  let trace: readonly Milestone[] = [];
  let isOver = false;
  function hear({ fraction, sketch, ...milestone }: News): void {
    // News has a channel of its own, so the last of it can come after the answer.
    if (isOver) return;
    const last = trace.at(-1);
    const isNew = milestone.cost !== last?.cost || milestone.servedDemand !== last.servedDemand;
    if (isNew && milestone.cost < Infinity) trace = [...trace, milestone];
    batch(() => {
      state.search.value = { query, goal, trace, seconds: milestone.seconds, fraction };
      if (sketch && isInView()) state.sketch.value = sketch;
    });
  }

  batch(() => {
    state.search.value = { query, goal, trace, seconds: 0, fraction: 0 };
    state.selected.value = state.pointed.value = state.toast.value = undefined;
    state.setback.value = [];
  });
  try {
    const from = { earlier: before?.outcome.hubs, start: pins > 0 ? undefined : form.start };
    const { value: searched, remarks } = await engine.solve(query, from, proxy(hear));
    await nextFrame();
    batch(() => {
      if (!searched) return void (isInView() && (state.setback.value = remarks));
      const number = nextNumber();
      const run: Run = {
        number,
        family: number,
        loaded,
        form,
        query: searched.hadStart ? withStart(query, form) : query,
        kind: pins > 0 ? "pinned" : "solved",
        story: storyOf(searched, pins),
        remarks,
        outcome: searched.outcome,
        proof: signal(),
      };
      record(run, isInView() ? before : undefined);
      if (!isInView()) return;
      show(run);
      state.tab.value = "hubs";
    });
  } finally {
    isOver = true;
    batch(() => state.search.value = state.sketch.value = undefined);
  }
}

/** A large plan takes a while to receive and as long to show, so the page may draw in between, unless it is hidden. */
function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_FRAME);
  });
}

function storyOf({ outcome, seconds, stopped }: Searched, pins: number): string {
  const ending = outcome.optimal ? "Proved optimal in" : stopped ? "Stopped early, after" : "Found in";
  return `${ending} ${Math.max(0.1, seconds).toFixed(1)} s${pins > 0 ? `, around ${count(pins, "pinned hub")}` : ""}`;
}

/** Runs `work`, and shows what it tells of its progress. */
async function study<Value>(
  kind: "proof" | "curve",
  run: Run,
  work: (hear: (fraction: number, finding?: Proof["finding"]) => void) => Promise<Value>,
): Promise<Value> {
  let isOver = false;
  function hear(fraction: number, finding?: Proof["finding"]): void {
    if (!isOver) state.study.value = { kind, run, fraction, finding };
  }
  hear(0);
  try {
    return await work(proxy(hear));
  } finally {
    isOver = true;
    state.study.value = undefined;
  }
}

/** Keeps the best bound of this proof and the earlier ones. */
export async function prove(run: Run, seconds: number): Promise<void> {
  await study("proof", run, async (hear) => {
    const proof = await engine.prove(run.query, run.outcome, seconds, hear);
    const earlier = run.proof.value;
    const isWeaker = (proof.finding?.nearness ?? 0) < (earlier?.finding?.nearness ?? 0);
    run.proof.value = isWeaker ? { ...earlier!, seconds } : proof;
  });
}

export async function drawCurve(run: Run, seconds: number): Promise<void> {
  await study("curve", run, async (hear) => {
    const { value: traced, remarks } = await engine.trace(run.query, run.outcome, seconds, hear);
    if (!traced) state.toast.value = remarks[0];
    else state.curves.value = new Map(state.curves.value).set(run.family, { ...traced, form: run.form });
  });
}

/** The runs that the points of curves have been shown as. */
const runOfPoint = new WeakMap<object, number>();

/** Shows a curve's plan as a run of its own, whose question has that count of hubs. */
export async function showPoint(from: Run, curve: Curve, point: Curve["points"][number]): Promise<void> {
  const known = state.runs.value.find(({ number, kind }) => number === runOfPoint.get(point) && kind === "curve");
  if (known) return goBackTo(known);
  const fields = {
    ...curve.form.fields,
    maxHubs: String(point.hubs),
    ...!GOALS[curve.goal].takesShare && { serve: "" },
  };
  const form = { ...curve.form, fields, goal: curve.form.goal && curve.goal };
  const query = queryOf(from.loaded, form);
  const { value: outcome, remarks } = await engine.openPlan(query, new File([point.plan], "plan.json"));
  if (!outcome) return void (state.toast.value = remarks[0]);
  if (state.isBusy.value || state.loaded.value !== from.loaded) return;
  const story = `From the curve of run ${from.family}`;
  const run: Run = {
    ...from,
    number: nextNumber(),
    form,
    query,
    kind: "curve",
    story,
    remarks,
    outcome,
    proof: signal(),
  };
  runOfPoint.set(point, run.number);
  batch(() => {
    record(run, state.current.value);
    goBackTo(run);
  });
}
