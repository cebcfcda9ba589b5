/** All that the page shows. `inputs.ts` and `runs.ts` change it, and the components follow. */

import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Claim } from "../../model/result.ts";
import type { Sketch } from "../../solver/solve.ts";
import type { Job, Opened, Outcome, Proof, Remark, Scene, Source, Standing } from "../engine/messages.ts";
import { type Fields, fill, type Filled } from "../fields.ts";

/** The chosen file, and what came of reading it. */
export interface Loaded extends Opened {
  readonly source: Source;
  /** Whom to credit, for a sample. */
  readonly credit?: string;
}

/** What the user has entered, beside the sites. */
export interface Form {
  readonly fields: Fields;
  readonly existing?: Standing;
  readonly start?: File;
}

/** The best layout at some moment of a search. */
export interface Milestone {
  readonly seconds: number;
  readonly cost: number;
  readonly hubs: number;
}

export interface Run {
  readonly loaded: Loaded;
  readonly form: Form;
  readonly job: Job;
  readonly isFewest: boolean;
  readonly remarks: readonly Remark[];
  readonly trace: readonly Milestone[];
  readonly outcome: Outcome;
  readonly proof: Signal<Proof | undefined>;
}

export interface Search extends Pick<Run, "job" | "isFewest" | "trace"> {
  readonly seconds: number;
  readonly fraction: number;
}

export const loaded: Signal<Loaded | undefined> = signal();
/** The source that is being read. */
export const reading: Signal<Source | undefined> = signal();
export const form: Signal<Form> = signal({ fields: {} });
/** What was said about the form's entries. */
export const remarks: Signal<readonly Remark[]> = signal([]);

export const search: Signal<Search | undefined> = signal();
export const sketch: Signal<Sketch | undefined> = signal();
export const runs: Signal<readonly Run[]> = signal([]);
export const shown: Signal<Run | undefined> = signal();
export const proving: Signal<{ readonly run: Run; readonly fraction: number; readonly claim: Claim } | undefined> =
  signal();

/** The hub that is pointed at, by its index, and where. */
export const pointed: Signal<{ readonly hub: number; readonly on: "map" | "table" } | undefined> = signal();
/** A wish to see one hub from nearby. */
export const visited: Signal<{ readonly hub: number } | undefined> = signal();
export const tab: Signal<"sites" | "hubs"> = signal("sites");
/** The message of an error that is ours, not the user's. */
export const failure: Signal<string | undefined> = signal();

export const scene: ReadonlySignal<Scene | undefined> = computed(() => loaded.value?.value);
export const filled: ReadonlySignal<Filled> = computed(() =>
  fill(form.value.fields, scene.value, form.value.existing?.hubs.length ?? 0)
);
export const isBusy: ReadonlySignal<boolean> = computed(() => Boolean(search.value ?? proving.value));
