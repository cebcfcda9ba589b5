/** Changes to the plan that is worked on. */

import { batch } from "@preact/signals";
import type { Change, Outcome } from "../../planner/drafts/draft.ts";
import { engine } from "../engine/link.ts";
import { coalesced } from "./coalesce.ts";
import { step } from "./history.ts";
import { current, selected, toast, trial } from "./state.ts";
import { inTurn, whenIdle } from "./turns.ts";
import { nextNumber, pinsIn, type Run, working } from "./work.ts";

let tried: Change | undefined;

/**
 * A change that depends on the plan is made from it when its turn comes. One that names a hub is dropped if by then
 * that index may mean another.
 */
export function edit(change: Change | ((plan: Outcome) => Change | undefined)): Promise<void> {
  const seen = current.value;
  tried = undefined;
  return whenIdle(async () => {
    const run = current.value;
    const made = run && run.query === seen?.query && (typeof change === "function" ? change(run.outcome) : change);
    if (made && (made.kind === "add" || run.outcome.hubs.length >= seen.outcome.hubs.length)) await apply(run, made);
  }).finally(() => trial.value = undefined);
}

export function unpinAll(): Promise<void> {
  return edit((plan) => ({ kind: "mark", hubs: pinsIn(plan), marks: { pinned: false } }));
}

/** The first move of a hub makes a new run, so that the plan which was found stays to compare with. */
async function apply(run: Run, change: Change): Promise<void> {
  const { value: outcome, remarks } = await engine.change(run.query, run.outcome, change);
  if (!outcome) return void (toast.value = remarks[0]);
  const isNew = change.kind !== "mark" && run.origin.kind !== "edited";
  // A curve is drawn around a plan and its pins, and outlasts only a new name.
  const curve = change.kind === "mark" && change.marks.pinned === undefined ? run.curve : undefined;
  batch(() => {
    step((before) =>
      working(before, {
        ...run,
        ...isNew && { number: nextNumber(before), origin: { kind: "edited", from: run.number }, remarks: [] },
        outcome,
        curve,
      })
    );
    if (change.kind === "add") selected.value = outcome.hubs.length - 1;
  });
}

const tryLatest = coalesced(async () => {
  const run = await inTurn(() => current.value);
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
