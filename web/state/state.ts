/** All that the page shows: what follows from the work, and what passes without changing it. */

import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { GoalName } from "../../model/goals/names.ts";
import type { Outcome, PlanBound } from "../../planner/drafts/draft.ts";
import type { Progress, Sketch } from "../../planner/search.ts";
import type { Query, Remark, Scene, Source, TableName } from "../engine/messages.ts";
import type { Filled } from "../question/fields.ts";
import { asksTheSame, filledOf, type Form, hasMap, type Loaded, queryOf } from "../question/form.ts";
import { NO_WORK, type Run, type Setback, type Work } from "./work.ts";

/** The best layout at some moment of a search. */
export interface Milestone extends Omit<Progress, "fraction"> {
  readonly seconds: number;
}

export interface Search {
  readonly query: Query;
  readonly goal: GoalName;
  readonly trace: readonly Milestone[];
  readonly seconds: number;
  readonly fraction: number;
}

/** A proof or a curve that is being worked on, for the current run. */
export interface Study {
  readonly kind: "proof" | "curve";
  readonly fraction: number;
  readonly proved?: PlanBound;
}

export type Tab = TableName | "hubs" | "unserved" | "curve";

/** Only `history.ts` sets it. */
export const work: Signal<Work> = signal(NO_WORK);
export const loaded: ReadonlySignal<Loaded | undefined> = computed(() => work.value.loaded);
export const form: ReadonlySignal<Form> = computed(() => work.value.form);
export const runs: ReadonlySignal<readonly Run[]> = computed(() => work.value.runs);
export const setback: ReadonlySignal<Setback | undefined> = computed(() => work.value.setback);
export const current: ReadonlySignal<Run | undefined> = computed(() =>
  work.value.runs.find(({ number }) => number === work.value.current)
);
export const scene: ReadonlySignal<Scene | undefined> = computed(() => loaded.value?.value);
export const filled: ReadonlySignal<Filled> = computed(() => filledOf(form.value, scene.value));

/** Files that the user may not have on their disk. */
export const ownFiles = new WeakSet<File>();
/** The table that is being read. */
export const reading: Signal<(Source & { readonly table: TableName }) | undefined> = signal();
/** Whether a search, a proof or a curve is under way. */
export const isBusy: Signal<boolean> = signal(false);
export const search: Signal<Search | undefined> = signal();
export const sketch: Signal<Sketch | undefined> = signal();
export const study: Signal<Study | undefined> = signal();
/** What would become of the plan, if the hub that is being dragged were let go. */
export const trial: Signal<Outcome | undefined> = signal();

/** The hub that is pointed at, by its index, and where. */
export const pointed: Signal<{ readonly hub: number; readonly on: "map" | "table" } | undefined> = signal();
/** The hub that is open for changes. */
export const selected: Signal<number | undefined> = signal();
/** The site whose link over the terrain is shown. */
export const inspected: Signal<number | undefined> = signal();
/** A wish to see one hub or one site from nearby. */
export const visited: Signal<{ readonly hub: number } | { readonly site: number } | undefined> = signal();
export const tab: Signal<Tab> = signal("sites");
/** What came of the user's last step, where that has no place of its own. */
export const toast: Signal<(Remark & { readonly remedy?: readonly [string, () => unknown] }) | undefined> = signal();
/** The message of an error that is ours, not the user's. */
export const failure: Signal<string | undefined> = signal();

const isSearching = computed(() => search.value !== undefined);
/** The run in view. */
export const shown: ReadonlySignal<Run | undefined> = computed(() => {
  const run = isSearching.value || setback.value || current.value?.loaded !== loaded.value ? undefined : current.value;
  return run && trial.value ? { ...run, outcome: trial.value } : run;
});

export const showsMap: ReadonlySignal<boolean> = computed(() => hasMap(shown.value ?? work.value));

/** Whether the form asks something else than the result in view answers. */
export const isOutdated: ReadonlySignal<boolean> = computed(() => {
  const { query } = setback.value ?? current.value ?? {};
  if (!query || !scene.value) return false;
  return Object.keys(filled.value.faults).some((field) => field !== "timeLimit") ||
    !asksTheSame(query, queryOf(loaded.value!, form.value));
});
