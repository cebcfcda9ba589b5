/** The steps that have made the work, and the way back through them. */

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { current, isBusy, pointed, selected, toast, trial, work } from "./state.ts";
import { whenIdle } from "./turns.ts";
import type { Work } from "./work.ts";

const MOST_STEPS = 200;

const earlier = signal<readonly Work[]>([]);
const later = signal<readonly Work[]>([]);
/** What the last step was a part of, if more may follow. */
let openSeries: unknown;

export const canUndo: ReadonlySignal<boolean> = computed(() => earlier.value.length > 0 && !isBusy.value);
export const canRedo: ReadonlySignal<boolean> = computed(() => later.value.length > 0 && !isBusy.value);

/** Changes the work. Changes of one `series` that follow each other, such as the letters of an entry, are one step. */
export function step(change: (before: Work) => Work, series?: unknown): void {
  const before = work.value;
  const after = change(before);
  if (after === before) return;
  batch(() => {
    if (series === undefined || series !== openSeries) earlier.value = [...earlier.value, before].slice(-MOST_STEPS);
    later.value = [];
    show(after);
  });
  openSeries = series;
}

export function endSeries(): void {
  openSeries = undefined;
}

export function undo(): Promise<void> {
  return whenIdle(() => travel(earlier, later));
}

export function redo(): Promise<void> {
  return whenIdle(() => travel(later, earlier));
}

function travel(from: typeof earlier, to: typeof earlier): void {
  const goal = from.value.at(-1);
  if (!goal) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, work.value];
    toast.value = undefined;
    show(goal);
  });
  endSeries();
}

/** Hubs go by their indices, so none stays chosen in a plan where those may mean others. */
function show(next: Work): void {
  const [before, { loaded }] = [current.value, work.value];
  work.value = next;
  const after = current.value;
  if (before?.outcome !== after?.outcome) trial.value = undefined;
  const isAlike = before?.query === after?.query && before?.outcome.hubs.length === after?.outcome.hubs.length;
  if (!isAlike || loaded !== next.loaded) selected.value = pointed.value = undefined;
}
