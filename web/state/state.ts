/** All that the page shows. The other files here change it, and the components follow. */

import type { Backdrop } from "../../formats/scenery/backdrop.ts";
import type { GoalName } from "../../model/goals/names.ts";
import type { Outcome, Proof, Traced } from "../../planner/drafts/draft.ts";
import type { Progress, Sketch } from "../../planner/search.ts";
import type { Answer, Query, Remark, Scene, Source, TableName } from "../engine/messages.ts";
import type { Filled } from "../question/fields.ts";
import { filledOf, type Form, type Loaded } from "../question/form.ts";
import { engine } from "../workers.ts";
import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";

/** A plan, with the file and the entries that it answers. */
export interface Run {
  readonly number: number;
  readonly loaded: Loaded;
  readonly form: Form;
  readonly query: Query;
  /** How it came about. Only what was "solved" can be repeated by the command. */
  readonly kind: "solved" | "pinned" | "edited" | "opened" | "curve";
  /** The same in words. */
  readonly story: string;
  readonly remarks: readonly Remark[];
  readonly outcome: Outcome;
  /** The runs of a family share a curve. It goes by the number of the first. */
  readonly family: number;
  /** It stays with the layout, through changes of names and pins. */
  readonly proof: Signal<Proof | undefined>;
}

/** A curve, with the entries that it was drawn for. */
export interface Curve extends Traced {
  readonly form: Form;
}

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

/** A proof or a curve that is being worked on. */
export interface Study {
  readonly kind: "proof" | "curve";
  readonly run: Run;
  readonly fraction: number;
  readonly finding?: Proof["finding"];
}

export interface Underlay {
  readonly file: File;
  /** As it lies on the present sites. */
  readonly read?: Answer<Backdrop> & { readonly scene: number };
}

export type Tab = TableName | "hubs" | "unserved" | "curve";

export const loaded: Signal<Loaded | undefined> = signal();
/** The source that is being read. */
export const reading: Signal<Source | undefined> = signal();
export const form: Signal<Form> = signal({ fields: {} });
export const underlays: Signal<readonly Underlay[]> = signal([]);
/** Files that the user may not have on their disk. */
export const ownFiles = new WeakSet<File>();

export const search: Signal<Search | undefined> = signal();
export const sketch: Signal<Sketch | undefined> = signal();
export const study: Signal<Study | undefined> = signal();
export const runs: Signal<readonly Run[]> = signal([]);
export const curves: Signal<ReadonlyMap<number, Curve>> = signal(new Map());
/** The run that is worked on. Its pinned hubs hold for the next search, even while it is out of view. */
export const current: Signal<Run | undefined> = signal();
/** What would become of it, if the hub that is being dragged were let go. */
export const trial: Signal<Outcome | undefined> = signal();
/** Why the last search has no plan. */
export const setback: Signal<readonly Remark[] | undefined> = signal();

/** The hub that is pointed at, by its index, and where. */
export const pointed: Signal<{ readonly hub: number; readonly on: "map" | "table" } | undefined> = signal();
/** The hub that is open for changes. */
export const selected: Signal<number | undefined> = signal();
/** A wish to see one hub or one site from nearby. */
export const visited: Signal<{ readonly hub: number } | { readonly site: number } | undefined> = signal();
export const tab: Signal<Tab> = signal("sites");
/** What came of the user's last step, where that has no place of its own. */
export const toast: Signal<(Remark & { readonly remedy?: readonly [string, () => void] }) | undefined> = signal();
/** The message of an error that is ours, not the user's. */
export const failure: Signal<string | undefined> = signal();

export const scene: ReadonlySignal<Scene | undefined> = computed(() => loaded.value?.value);
export const filled: ReadonlySignal<Filled> = computed(() => filledOf(form.value, scene.value));
export const isBusy: ReadonlySignal<boolean> = computed(() => Boolean(search.value ?? study.value ?? reading.value));
const isSearching = computed(() => search.value !== undefined);
/** The run in view. */
export const shown: ReadonlySignal<Run | undefined> = computed(() => {
  const run = isSearching.value || setback.value ? undefined : current.value;
  return run && trial.value ? { ...run, outcome: trial.value } : run;
});

/** The backdrops that have been read onto a scene. */
export function backdropsOn(id: number): Backdrop[] {
  return underlays.value.flatMap(({ read }) => read?.scene === id && read.value || []);
}

const scenesInUse = computed(() =>
  [scene.value?.id, search.value?.query.scene, ...runs.value.map(({ query }) => query.scene)].filter(Boolean).join()
);
effect(() => void engine.keepOnly(scenesInUse.value.split(",").map(Number)));
