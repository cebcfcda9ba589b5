/** Opens saved work. Nothing in the page changes until all of it has been read. */

import { batch, signal } from "@preact/signals";
import { InputError } from "../../model/errors.ts";
import { goalCalled } from "../../model/goals/goals.ts";
import { breach, upTo } from "../../model/rules.ts";
import { quote } from "../../model/wording.ts";
import type { Answer, Query } from "../engine/messages.ts";
import { FIELDS } from "../question/fields.ts";
import { type Form, type List, type Loaded, queryOf, withStart } from "../question/form.ts";
import { forgetSteps } from "../state/history.ts";
import { withListsRead } from "../state/inputs.ts";
import type { Curve, Run } from "../state/state.ts";
import { engine } from "../workers.ts";
import { isUnsaved, markSaved } from "./saving.ts";
import { lackedBackups, upgradedForm } from "./version_1.ts";
import * as state from "../state/state.ts";
import * as Format from "./format.ts";

export async function openWork(file: File): Promise<void> {
  if (isUnsaved.value && !confirm("The runs in this page are not saved. Open the other work all the same?")) return;
  const source = state.reading.value = { file, choices: { columns: {} } };
  engine.stop();
  try {
    const { manifest, files } = await unpack(file);
    const opener = new Opener(files, manifest.version);
    const runs = await Array.fromAsync(manifest.runs, (run) => opener.run(run));
    const curves = await Array.fromAsync(manifest.curves, (curve) => opener.curve(curve, runs));
    const loaded = await opener.sites(manifest.sites);
    const form = await opener.form(loaded, manifest.form);
    const underlays = manifest.backdrops.map((index) => ({ file: opener.file(index) }));
    if (state.reading.value !== source) return;
    batch(() => {
      state.loaded.value = loaded;
      state.form.value = form;
      state.runs.value = runs;
      state.curves.value = new Map(curves);
      state.underlays.value = underlays;
      state.current.value = runs.find((run) => run.number === manifest.current && run.loaded === loaded);
      state.tab.value = state.current.value ? "hubs" : "sites";
      state.setback.value = state.selected.value = state.pointed.value = undefined;
      forgetSteps();
      markSaved();
    });
  } catch (error) {
    // A manifest of another shape fails wherever it is first used.
    const cause = error instanceof InputError ? error.message : "It is damaged";
    state.toast.value = { text: `Cannot open ${quote(file.name)}. ${cause}`, isRefusal: true };
  } finally {
    if (state.reading.value === source) state.reading.value = undefined;
  }
}

function valueOf<Value>({ value, remarks }: Answer<Value>): Value {
  if (value === undefined) throw new InputError(remarks[0].text);
  return value;
}

async function unpack(file: File): Promise<{ manifest: Format.Manifest; files: File[] }> {
  const parts = valueOf(await engine.unzip(file));
  const manifest: Format.Manifest = JSON.parse(await parts.get(Format.MANIFEST)!.text());
  if (breach(upTo(Format.WORK_VERSION), manifest.version)) {
    const version = quote(String(manifest.version));
    throw new InputError(
      `Its version is ${version}, but this release reads up to ${Format.WORK_VERSION}. Use a later page`,
    );
  }
  const files = manifest.files.map((name, index) => {
    const part = parts.get(Format.partName(index, name));
    if (!part) throw new InputError(`It lacks its part ${quote(name)}`);
    return new File([part], name);
  });
  for (const own of files) state.ownFiles.add(own);
  return { manifest, files };
}

class Opener {
  readonly #files: readonly File[];
  readonly #version: number;
  readonly #sites = new Map<string, Loaded>();

  constructor(files: readonly File[], version: number) {
    this.#files = files;
    this.#version = version;
  }

  file(index: number): File {
    if (!(this.#files[index] instanceof File)) throw new InputError("It is damaged");
    return this.#files[index];
  }

  /** Runs on one table share its reading. */
  async sites({ file, choices, credit }: Format.SavedTable): Promise<Loaded> {
    const key = JSON.stringify([file, choices]);
    const source = { file: this.file(file), choices };
    if (!this.#sites.has(key)) this.#sites.set(key, { ...await engine.open(source), source, credit: textOf(credit) });
    return this.#sites.get(key)!;
  }

  async form(sites: Loaded, { fields, goal, existing, candidates, start }: Format.SavedForm): Promise<Form> {
    const listOf = (table?: Format.SavedTable): List | undefined =>
      table && {
        source: { file: this.file(table.file), choices: table.choices },
        isOwn: table.isOwn,
        standsInFor: table.standsInFor,
      };
    const form = await withListsRead(sites, {
      fields: Object.fromEntries(FIELDS.flatMap((field) => fields[field] ? [[field, String(fields[field])]] : [])),
      goal: goalCalled(goal)?.name,
      existing: listOf(existing),
      candidates: listOf(candidates),
      start: start === undefined ? undefined : this.file(start),
    });
    return this.#version === 1 ? upgradedForm(form, sites.value) : form;
  }

  async run(saved: Format.SavedRun): Promise<Run> {
    const loaded = await this.sites(saved.sites);
    valueOf(loaded);
    const form = await this.form(loaded, saved.form);
    const asked = queryOf(loaded, form);
    const query = saved.hadStart ? withStart(asked, form) : asked;
    const isOutdated = this.#isOutdated(query);
    const opened = await engine.openPlan(query, this.file(saved.plan), saved.optimal === true && !isOutdated);
    const outcome = valueOf(opened);
    // What was proved of a plan does not hold once its sites have been dealt out again.
    const isAsItWas = opened.remarks.length === 0;
    const proof = saved.proof && isAsItWas
      ? await engine.recall(
        query,
        outcome,
        saved.proof.claim,
        Number(saved.proof.seconds),
        this.file(saved.proof.certificate),
      )
      : undefined;
    return {
      number: Number(saved.number),
      family: Number(saved.family),
      kind: saved.kind,
      story: isOutdated ? "Found by an earlier release, which left the backups out of the range" : String(saved.story),
      loaded,
      form,
      query,
      remarks: [...opened.remarks, ...saved.notices.map((text) => ({ text: String(text), isRefusal: false }))],
      outcome,
      proof: signal(proof),
    };
  }

  async curve(
    { family, form, goal, fromHubs, points }: Format.SavedCurve,
    runs: readonly Run[],
  ): Promise<[number, Curve]> {
    const { loaded } = runs.find((run) => run.family === family)!;
    const entries = await this.form(loaded, form);
    const query = queryOf(loaded, entries);
    const read = await Array.fromAsync(points, async (point) => {
      const plan = this.file(point.plan);
      const { largestRadius } = this.#isOutdated(query) ? valueOf(await engine.openPlan(query, plan)) : point;
      return { ...point, largestRadius, plan };
    });
    return [family, { goal, fromHubs, points: read, form: entries }];
  }

  #isOutdated(query: Query): boolean {
    return this.#version === 1 && lackedBackups(query);
  }
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
