/** Writes all of the work into one file, and knows whether there is any that is not saved. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { MOST_BYTES } from "../../formats/text/source.ts";
import { count } from "../../model/wording.ts";
import { download } from "../parts/files.ts";
import { type Form, type List, type Loaded, withoutExtension } from "../question/form.ts";
import { current, curves, form, loaded, runs, setback, toast, underlays } from "../state/state.ts";
import { engine } from "../workers.ts";
import * as Format from "./format.ts";

/** All that is saved, as values that are the same for as long as it is. */
const contents = computed((): unknown[] => [
  runs.value,
  curves.value,
  JSON.stringify([form.value.fields, form.value.goal]),
  form.value.existing?.source,
  form.value.candidates?.source,
  ...runs.value.map(({ proof }) => proof.value),
  ...underlays.value.map(({ file }) => file),
]);
const saved = signal<readonly unknown[]>([]);

/** A table with nothing found for it is no work yet. */
export const isUnsaved: ReadonlySignal<boolean> = computed(() =>
  runs.value.length > 0 &&
  (contents.value.length !== saved.value.length || contents.value.some((part, at) => part !== saved.value[at]))
);

export function markSaved(): void {
  saved.value = contents.value;
}

export async function saveWork(): Promise<void> {
  const written = contents.value;
  const sites = loaded.value!;
  const files = new Files();
  const manifest = await manifestOf(sites, files);
  const parts = files.all.map(([name, blob], index) => new File([blob], Format.partName(index, name)));
  const size = parts.reduce((sum, { size }) => sum + size, 0);
  if (size > MOST_BYTES) {
    const cause = `its tables and plans take ${count(size, "byte")}, and ${
      count(MOST_BYTES, "byte")
    } can be opened again`;
    return void (toast.value = { text: `Cannot save the work: ${cause}. Download each plan as JSON`, isRefusal: true });
  }
  const archive = await engine.zip([new File([JSON.stringify(manifest, null, 1)], Format.MANIFEST), ...parts]);
  download(archive, withoutExtension(sites.source.file.name) + Format.WORK_EXTENSION);
  saved.value = written;
}

/** The files of a manifest, each once. */
class Files {
  readonly all: (readonly [name: string, content: Blob])[] = [];

  add(content: Blob, name: string = (content as File).name): number {
    const known = this.all.findIndex(([, other]) => other === content);
    return known >= 0 ? known : this.all.push([name, content]) - 1;
  }

  table(
    { source: { file, choices }, credit, isOwn, standsInFor }: Partial<Loaded & List> & Pick<List, "source">,
  ): Format.SavedTable {
    return { file: this.add(file), choices, credit, isOwn, standsInFor };
  }

  form({ fields, goal, existing, candidates, start }: Form): Format.SavedForm {
    const lists = { existing: existing && this.table(existing), candidates: candidates && this.table(candidates) };
    return { fields, goal, ...lists, start: start && this.add(start) };
  }
}

async function manifestOf(sites: Loaded, files: Files): Promise<Format.Manifest> {
  const [all, traced] = [runs.value, curves.value];
  const desk = {
    sites: files.table(sites),
    form: files.form(form.value),
    backdrops: underlays.value.map(({ file }) => files.add(file)),
    current: setback.value ? undefined : current.value?.number,
  };
  const savedRuns = await Array.fromAsync(all, async (run): Promise<Format.SavedRun> => {
    const { number, family, kind, story, query, outcome, remarks, proof: { value: proof } } = run;
    return {
      number,
      family,
      kind,
      story,
      sites: files.table(run.loaded),
      form: files.form(run.form),
      notices: remarks.map(({ text }) => text),
      plan: files.add(await engine.writeDraft(query.scene, outcome), "plan.json"),
      optimal: outcome.optimal,
      hadStart: query.given.start !== undefined,
      proof: proof &&
        { claim: proof.claim, seconds: proof.seconds, certificate: files.add(proof.certificate, "proof.json") },
    };
  });
  const savedCurves = Array.from(traced, ([family, curve]): Format.SavedCurve => ({
    ...curve,
    family,
    form: files.form(curve.form),
    points: curve.points.map((point) => ({ ...point, plan: files.add(point.plan, "plan.json") })),
  }));
  const names = files.all.map(([name]) => name);
  return { version: Format.WORK_VERSION, files: names, ...desk, runs: savedRuns, curves: savedCurves };
}
