/** Proofs and curves, for the run that is worked on. */

import { proxy } from "comlink";
import { secondsOf } from "../../model/search_settings.ts";
import type { PlanBound } from "../../planner/drafts/draft.ts";
import { engine } from "../engine/link.ts";
import type { Answer } from "../engine/messages.ts";
import { step } from "./history.ts";
import { current, type Study, study, toast } from "./state.ts";
import { atLength } from "./turns.ts";
import { type Run, withRun } from "./work.ts";

export function prove(seconds: number): Promise<void> {
  return atLength(() => addProof(seconds));
}

export function drawCurve(seconds: number): Promise<void> {
  return atLength(() => addCurve(seconds));
}

/** Gives the run the proof and the curve that it lacks, each in the time of a search, and then `use`s it. */
export function withAllStudies<Value>(use: (run: Run) => Promise<Value>): Promise<Value | undefined> {
  return atLength(async (stopped) => {
    if (!current.value) return undefined;
    const { query, outcome, proof, curve } = current.value;
    const [seconds, series] = [secondsOf(query.given), {}];
    if (!proof && !outcome.optimal) await addProof(seconds, series);
    if (!curve && !stopped.aborted) await addCurve(seconds, series);
    return await use(current.value);
  });
}

async function addProof(seconds: number, series?: unknown): Promise<void> {
  const run = current.value;
  const found = run && await watched("proof", (hear) => engine.prove(run.query, run.outcome, seconds, hear));
  if (!found) return;
  const { proved, certificate = run.proof!.certificate } = found;
  const proof = { certificate, seconds: Math.max(seconds, run.proof?.seconds ?? 0) };
  step((now) => withRun(now, { ...run, outcome: { ...run.outcome, proved }, proof }), series);
}

async function addCurve(seconds: number, series?: unknown): Promise<void> {
  const run = current.value;
  const curve = run && await watched("curve", (hear) => engine.trace(run.query, run.outcome, seconds, hear));
  if (curve) step((now) => withRun(now, { ...run, curve }), series);
}

/** Runs `work`, and shows its progress, and why it fails if it does. */
async function watched<Value>(
  kind: Study["kind"],
  work: (hear: (fraction: number, proved?: PlanBound) => void) => Promise<Answer<Value>>,
): Promise<Value | undefined> {
  let isOver = false;
  function hear(fraction: number, proved?: PlanBound): void {
    if (!isOver) study.value = { kind, fraction, proved };
  }
  hear(0);
  try {
    const { value, remarks } = await work(proxy(hear));
    if (!value) toast.value = remarks[0];
    return value;
  } finally {
    isOver = true;
    study.value = undefined;
  }
}
