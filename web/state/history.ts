/** The list of runs, and the way back through the steps that made it. */

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import * as state from "./state.ts";
import type { Run } from "./state.ts";

const MOST_STEPS = 200;

interface Step {
  readonly before: Run;
  readonly after: Run;
}

const done = signal<readonly Step[]>([]);
const undone = signal<readonly Step[]>([]);

export const canUndo: ReadonlySignal<boolean> = computed(() => done.value.length > 0 && !state.isBusy.value);
export const canRedo: ReadonlySignal<boolean> = computed(() => undone.value.length > 0 && !state.isBusy.value);

export function nextNumber(): number {
  return 1 + Math.max(0, ...state.runs.value.map(({ number }) => number));
}

/** Lists a run, in place of any with its number. It is a step from the run `before`, if there was one. */
export function record(after: Run, before?: Run): void {
  batch(() => {
    list(after);
    if (before) done.value = [...done.value, { before, after }].slice(-MOST_STEPS);
    undone.value = [];
  });
}

function list(run: Run): void {
  const others = state.runs.value.filter(({ number }) => number !== run.number);
  state.runs.value = [...others, run].sort((p, q) => p.number - q.number);
}

/** Shows a run, with the file and the entries that it had. */
export function goBackTo(run: Run): void {
  batch(() => {
    state.loaded.value = run.loaded;
    state.form.value = run.form;
    state.reading.value = undefined;
    show(run);
  });
}

export function show(run: Run): void {
  batch(() => {
    const earlier = state.current.value;
    if (earlier?.query !== run.query || earlier.outcome.hubs.length !== run.outcome.hubs.length) {
      state.selected.value = state.pointed.value = undefined;
    }
    state.current.value = run;
    state.setback.value = state.trial.value = undefined;
  });
}

/** A run that was searched for stays in the list. */
export function undo(): void {
  if (!canUndo.value) return;
  const step = done.value.at(-1)!;
  batch(() => {
    done.value = done.value.slice(0, -1);
    undone.value = [...undone.value, step];
    if (step.after.kind === "edited") {
      state.runs.value = state.runs.value.filter(({ number }) => number !== step.after.number);
    }
    returnTo(step.before);
  });
}

export function redo(): void {
  if (!canRedo.value) return;
  const step = undone.value.at(-1)!;
  batch(() => {
    undone.value = undone.value.slice(0, -1);
    done.value = [...done.value, step];
    returnTo(step.after);
  });
}

/** Within one question, what has been typed since stays. */
function returnTo(run: Run): void {
  list(run);
  (state.current.value?.query === run.query ? show : goBackTo)(run);
}

export function forgetSteps(): void {
  done.value = undone.value = [];
}
