/** Searches and proofs, and the way back to an earlier run. */

import { batch, signal } from "@preact/signals";
import { proxy } from "comlink";
import { isCounted } from "../../formats/results/summary.ts";
import type { Claim } from "../../model/result.ts";
import type { News, Outcome } from "../engine/messages.ts";
import { engine } from "../workers.ts";
import * as state from "./state.ts";
import type { Milestone, Run } from "./state.ts";

export async function solve(): Promise<void> {
  const { terms, timeLimit, isFewest } = state.filled.value;
  const loaded = state.loaded.value!;
  const form = state.form.value;
  const job = { scene: loaded.value!.id, terms, timeLimit, existing: form.existing?.file, start: form.start };
  const isInView = (): boolean => state.loaded.value === loaded && !state.reading.value;
  const before = state.shown.value;
  let trace: readonly Milestone[] = [];
  let isOver = false;
  function hear({ seconds, fraction, cost, hubs, sketch }: News): void {
    // News has a channel of its own, so the last of it can come after the answer.
    if (isOver) return;
    if (sketch) trace = [...trace, { seconds, cost, hubs }];
    batch(() => {
      state.search.value = { job, isFewest, trace, seconds, fraction };
      if (sketch && isInView()) state.sketch.value = sketch;
    });
  }

  batch(() => {
    state.search.value = { job, isFewest, trace, seconds: 0, fraction: 0 };
    state.shown.value = state.pointed.value = undefined;
  });
  try {
    const { value: outcome, remarks } = await engine.solve(job, proxy(hear));
    const run = outcome &&
      { loaded, form, job, isFewest, remarks, outcome, trace: [...trace, endOf(outcome)], proof: signal() };
    batch(() => {
      if (run) state.runs.value = [...state.runs.value, run];
      if (!isInView()) return;
      state.shown.value = run ?? before;
      state.remarks.value = remarks;
      state.pointed.value = undefined;
      if (run) state.tab.value = "hubs";
    });
  } finally {
    isOver = true;
    batch(() => state.search.value = state.sketch.value = undefined);
  }
}

function endOf({ seconds, verdict }: Outcome): Milestone {
  return { seconds, cost: Number(verdict.cost), hubs: verdict.hubs.filter(isCounted).length };
}

export async function prove(run: Run, seconds: number): Promise<void> {
  let isOver = false;
  function hear(fraction: number, claim: Claim): void {
    if (!isOver) state.proving.value = { run, fraction, claim };
  }
  hear(0, {});
  try {
    run.proof.value = await engine.prove(run.outcome.id, seconds, proxy(hear));
  } finally {
    isOver = true;
    state.proving.value = undefined;
  }
}

/** Shows a run again, with the file and the entries that it had. */
export function goBackTo(run: Run): void {
  batch(() => {
    state.loaded.value = run.loaded;
    state.form.value = run.form;
    state.remarks.value = run.remarks;
    state.shown.value = run;
    state.reading.value = state.pointed.value = undefined;
    state.tab.value = "hubs";
  });
}
