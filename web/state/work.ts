/** The user's work as one value that never changes. Each step makes a new one. */

import { Projection } from "../../model/globe.ts";
import { count } from "../../model/wording.ts";
import type { Outcome, Traced } from "../../planner/drafts/draft.ts";
import type { Earlier } from "../../planner/drafts/marks.ts";
import type { Query, Remark } from "../engine/messages.ts";
import { type Desk, type Form, hasMap, type Loaded } from "../question/form.ts";

/** How a run came about. */
export type Origin =
  | { readonly kind: "solved"; readonly seconds: number; readonly stopped: boolean; readonly pins: number }
  | { readonly kind: "edited"; readonly from: number }
  | { readonly kind: "opened"; readonly file: string }
  | { readonly kind: "curve"; readonly from: number };

/** A plan, with the tables and the entries that it is for, and all that has been found out about it. */
export interface Run {
  readonly number: number;
  readonly loaded: Loaded;
  readonly form: Form;
  readonly query: Query;
  readonly origin: Origin;
  readonly remarks: readonly Remark[];
  readonly outcome: Outcome;
  /** What stands behind the outcome's bound, and the most time that a proof was given. */
  readonly proof?: { readonly certificate: Blob; readonly seconds: number };
  readonly curve?: Traced;
}

/** Why there is no plan. One that a search has found is for its `query`. */
export interface Setback {
  readonly remarks: readonly Remark[];
  readonly query?: Query;
}

export interface Work {
  readonly loaded?: Loaded;
  readonly form: Form;
  /** Those of each file of sites. */
  readonly backdrops: ReadonlyMap<File | undefined, readonly File[]>;
  readonly runs: readonly Run[];
  /** The run that is worked on. Its pins and names hold for the next search, even while it is out of view. */
  readonly current?: number;
  readonly setback?: Setback;
}

export const NO_WORK: Work = { form: { fields: {} }, backdrops: new Map(), runs: [] };
const NO_FILES: readonly File[] = [];

export function backdropsOf({ backdrops }: Work, sites: Loaded | undefined): readonly File[] {
  return backdrops.get(sites?.source.file) ?? NO_FILES;
}

/** With those that a form closes to hubs, which are drawn even if they have been put away since. */
export function drawnUnder(work: Work, { loaded, form: { avoid } }: Desk): readonly File[] {
  const files = backdropsOf(work, loaded);
  return avoid?.some((file) => !files.includes(file)) ? [...new Set([...files, ...avoid])] : files;
}

/** With these backdrops under its present sites. */
export function withBackdrops(work: Work, files: readonly File[]): Work {
  return { ...work, backdrops: new Map(work.backdrops).set(work.loaded?.source.file, files) };
}

export function nextNumber({ runs }: Work): number {
  return 1 + Math.max(0, ...runs.map(({ number }) => number));
}

/** With a run in place of any that has its number. */
export function withRun(work: Work, run: Run): Work {
  const others = work.runs.filter(({ number }) => number !== run.number);
  return { ...work, runs: [...others, run].sort((p, q) => p.number - q.number) };
}

/** The same, and it is the one that is worked on. */
export function working(work: Work, run: Run): Work {
  return { ...withRun(work, run), current: run.number, setback: undefined };
}

/** The same, with its tables and its entries. */
export function backAt(work: Work, run: Run): Work {
  return { ...working(work, run), loaded: run.loaded, form: run.form };
}

export function pinsIn({ hubs }: Outcome): number[] {
  return hubs.flatMap(({ pinned }, hub) => pinned ? hub : []);
}

/** A run's hubs among other tables, unless they have no place there: by their keys, or on the same kind of map. */
export function hubsOn(run: Run, desk: Desk): Earlier | undefined {
  const { hubs } = run.outcome;
  if (!hasMap(run) || !hasMap(desk)) return run.form.matrix && desk.form.matrix && hubs;
  const [former, origin] = [run, desk].map(({ loaded }) => loaded!.value!.frame.origin);
  if (!origin || !former) return !origin && !former ? hubs : undefined;
  if (origin.latitude === former.latitude && origin.longitude === former.longitude) return hubs;
  const [from, to] = [new Projection(former), new Projection(origin)];
  return hubs.map((hub) => ({ ...hub, ...to.toPlane(from.toSphere(hub)) }));
}

/** Whether the command can repeat it. */
export function isPlainSearch({ origin }: Run): boolean {
  return origin.kind === "solved" && origin.pins === 0;
}

export function storyOf({ origin, outcome }: Run): string {
  if (origin.kind === "edited") return `Run ${origin.from}, changed by hand`;
  if (origin.kind === "opened") return `Opened from ${origin.file}`;
  if (origin.kind === "curve") return `From the curve of run ${origin.from}`;
  const ending = outcome.optimal ? "Proved optimal in" : origin.stopped ? "Stopped early, after" : "Found in";
  const around = origin.pins > 0 ? `, around ${count(origin.pins, "pinned hub")}` : "";
  return `${ending} ${Math.max(0.1, origin.seconds).toFixed(1)} s${around}`;
}
