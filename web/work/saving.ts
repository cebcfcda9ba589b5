/** Writes all of the work into one file, and knows whether there is any that is not saved. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { MOST_BYTES } from "../../formats/text/source.ts";
import { GROUND_FILES, TABLES } from "../../model/settings.ts";
import { count } from "../../model/wording.ts";
import { engine } from "../engine/link.ts";
import { type Form, type List, type Loaded, withoutExtension } from "../question/form.ts";
import { toast, work } from "../state/state.ts";
import { inTurn } from "../state/turns.ts";
import { backdropsOf, type Work } from "../state/work.ts";
import * as Format from "./format.ts";

const saved = signal<Work | undefined>(undefined);

/** A table alone is no work yet. */
export const isUnsaved: ReadonlySignal<boolean> = computed(() => {
  const { loaded, runs, form: { fields, goal, existing, candidates, matrix, start, terrain, allowSea } } = work.value;
  const entries = [
    ...runs,
    ...Object.values(fields),
    goal,
    existing,
    candidates,
    matrix,
    start,
    terrain,
    allowSea,
    ...backdropsOf(work.value, loaded),
  ];
  return loaded !== undefined && work.value !== saved.value && entries.some(Boolean);
});

export function markSaved(): void {
  saved.value = work.value;
}

/** The work as a file, unless it is too large. */
export async function saveWork(): Promise<File | undefined> {
  const written = await inTurn(() => work.value);
  if (!written.loaded) return undefined;
  const files = new Files(written);
  const manifest = await manifestOf(written, files);
  const parts = files.all.map(([name, blob], index) => new File([blob], Format.partName(index, name)));
  const size = parts.reduce((sum, { size }) => sum + size, 0);
  if (size > MOST_BYTES) {
    const cause = `its files and plans take ${count(size, "byte")}, and ${
      count(MOST_BYTES, "byte")
    } can be opened again`;
    return void (toast.value = { text: `Cannot save the work: ${cause}. Download each plan as JSON`, isRefusal: true });
  }
  const archive = await engine.zip([new File([JSON.stringify(manifest, null, 1)], Format.MANIFEST), ...parts]);
  saved.value = written;
  return new File([archive], withoutExtension(written.loaded.source.file.name) + Format.WORK_EXTENSION);
}

/** The files of a manifest, each once. */
class Files {
  readonly all: (readonly [name: string, content: Blob])[] = [];
  readonly #work: Work;

  constructor(work: Work) {
    this.#work = work;
  }

  add(content: Blob, name: string = (content as File).name): number {
    const known = this.all.findIndex(([, other]) => other === content);
    return known >= 0 ? known : this.all.push([name, content]) - 1;
  }

  sites(loaded: Loaded): Format.SavedTable {
    const { source: { file, choices }, credit } = loaded;
    return {
      file: this.add(file),
      choices,
      credit,
      backdrops: backdropsOf(this.#work, loaded).map((file) => this.add(file)),
    };
  }

  list({ source: { file, choices }, isOwn, standsInFor }: List): Format.SavedTable {
    return { file: this.add(file), choices, isOwn, standsInFor };
  }

  form({ fields, goal, aside, start, terrainCrs, allowSea, ...form }: Form): Format.SavedForm {
    const lists = TABLES.map((name) => [name, form[name] && this.list(form[name])]);
    const [terrain, avoid] = GROUND_FILES.map((name) => form[name]?.map((file) => this.add(file)));
    const footing = { terrain, terrainCrs, avoid, allowSea };
    return { fields, goal, aside, ...Object.fromEntries(lists), start: start && this.add(start), ...footing };
  }
}

async function manifestOf({ loaded, form, runs, current }: Work, files: Files): Promise<Format.Manifest> {
  const desk = { sites: files.sites(loaded!), form: files.form(form), current };
  const curves = [...new Set(runs.flatMap(({ curve }) => curve ?? []))];
  const savedRuns = await Array.fromAsync(runs, async (run): Promise<Format.SavedRun> => {
    const { number, origin, query, outcome, remarks, proof, curve } = run;
    return {
      number,
      origin,
      sites: files.sites(run.loaded),
      form: files.form(run.form),
      notices: remarks.map(({ text }) => text),
      plan: files.add(await engine.writeDraft(run.loaded.value!.frame.origin, outcome), "plan.json"),
      optimal: outcome.optimal,
      hadStart: query.given.start !== undefined,
      proof: proof && { seconds: proof.seconds, certificate: files.add(proof.certificate, "proof.json") },
      curve: curve && curves.indexOf(curve),
    };
  });
  const savedCurves = curves.map(({ goal, fromHubs, points }): Format.SavedCurve => ({
    goal,
    fromHubs,
    points: points.map((point) => ({ ...point, plan: files.add(point.plan, "plan.json") })),
  }));
  const names = files.all.map(([name]) => name);
  return { version: Format.WORK_VERSION, files: names, ...desk, runs: savedRuns, curves: savedCurves };
}
