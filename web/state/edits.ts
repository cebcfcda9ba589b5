/** Changes to the plan in view. Each waits for the one before, and works on what that has left. */

import { batch, signal } from "@preact/signals";
import type { Change, Outcome } from "../../planner/drafts/draft.ts";
import { engine } from "../workers.ts";
import { coalesced } from "./coalesce.ts";
import { nextNumber, record, show } from "./history.ts";
import { current, isBusy, type Run, selected, toast, trial } from "./state.ts";

let queue = Promise.resolve();
let tried: Change | undefined;

/** A change that depends on the plan is made from it when its turn comes. */
export function edit(change: Change | ((plan: Outcome) => Change | undefined)): Promise<void> {
  tried = undefined;
  const turn = queue.then(() => {
    const run = current.value;
    const made = run && (typeof change === "function" ? change(run.outcome) : change);
    return run && made && !isBusy.value ? apply(run, made) : undefined;
  }).finally(() => trial.value = undefined);
  queue = turn.catch(() => {});
  return turn;
}

/** The first move of a hub makes a new run, so that the plan which was found stays to compare with. */
async function apply(run: Run, change: Change): Promise<void> {
  const { value: outcome, remarks } = await engine.change(run.query, run.outcome, change);
  if (!outcome) return void (toast.value = remarks[0]);
  if (current.value !== run || isBusy.value) return;
  const isNew = run.kind !== "edited";
  const after: Run = change.kind === "mark" ? { ...run, outcome } : {
    ...run,
    ...isNew && { number: nextNumber(), kind: "edited", story: `Run ${run.number}, changed by hand`, remarks: [] },
    outcome,
    proof: signal(),
  };
  batch(() => {
    record(after, run);
    show(after);
    if (change.kind === "add") selected.value = outcome.hubs.length - 1;
  });
}

const tryLatest = coalesced(async () => {
  await queue;
  const run = current.value;
  if (!run || !tried) return;
  const { value } = await engine.change(run.query, run.outcome, tried);
  if (tried && current.value === run) trial.value = value;
});

/** Shows what a change would do, until it is made. Without one, the plan is shown as it is. */
export function tryOut(change: Change | undefined): void {
  tried = change;
  if (change) tryLatest();
  else trial.value = undefined;
}
