/** Opens saved work. Nothing in the page changes until all of it has been read. */

import { batch, signal } from "@preact/signals";
import { InputError } from "../../model/errors.ts";
import { goalCalled } from "../../model/goals/goals.ts";
import { breach, upTo } from "../../model/rules.ts";
import { quote } from "../../model/wording.ts";
import type { Answer } from "../engine/messages.ts";
import { FIELDS } from "../question/fields.ts";
import { type Form, type List, type Loaded, queryOf, withStart } from "../question/form.ts";
import { forgetSteps } from "../state/history.ts";
import { withListsRead } from "../state/inputs.ts";
import type { Curve, Run, Underlay } from "../state/state.ts";
import { engine } from "../workers.ts";
import { isUnsaved, markSaved } from "./saving.ts";
import { lackedBackups, listsAsThen, sitesAsThen, upgradedForm } from "./version_1.ts";
import * as state from "../state/state.ts";
import * as Format from "./format.ts";

const FAILED_PROOF = "The saved proof does not hold for these tables, so it was left out";

export async function openWork(file: File): Promise<void> {
  if (isUnsaved.value && !confirm("The runs in this page are not saved. Open the other work all the same?")) return;
  const source = state.reading.value = { file, choices: { columns: {} } };
  engine.stop();
  try {
    const { manifest, files } = await unpack(file);
    const open = (asIs?: true): Promise<Work> => new Opener(files, manifest.version, asIs).work(manifest);
    // Release 1 took as they were the tables that are now in doubt.
    const { loaded, form, runs, curves, underlays } = await open().catch((error) =>
      manifest.version === 1 ? open(true) : Promise.reject(error)
    );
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

interface Work {
  readonly loaded: Loaded;
  readonly form: Form;
  readonly runs: readonly Run[];
  readonly curves: readonly (readonly [family: number, curve: Curve])[];
  readonly underlays: readonly Underlay[];
}

class Opener {
  readonly #files: readonly File[];
  readonly #version: number;
  readonly #asIs?: true;
  readonly #sites = new Map<string, Loaded>();

  constructor(files: readonly File[], version: number, asIs?: true) {
    this.#files = files;
    this.#version = version;
    this.#asIs = asIs;
  }

  async work(manifest: Format.Manifest): Promise<Work> {
    const runs = await Array.fromAsync(manifest.runs, (run) => this.run(run));
    const curves = await Array.fromAsync(manifest.curves, (curve) => this.curve(curve, runs));
    const loaded = await this.sites(manifest.sites);
    const underlays = manifest.backdrops.map((index) => ({ file: this.file(index) }));
    return { loaded, form: await this.form(loaded, manifest.form), runs, curves, underlays };
  }

  file(index: number): File {
    if (!(this.#files[index] instanceof File)) throw new InputError("It is damaged");
    return this.#files[index];
  }

  /** Runs on one table share its reading. */
  async sites({ file, choices, credit }: Format.SavedTable): Promise<Loaded> {
    const key = JSON.stringify([file, choices]);
    const source = { file: this.file(file), choices: { ...choices, ...this.#asIs && { asIs: true } } };
    if (!this.#sites.has(key)) {
      const loaded = this.#version === 1 ? await sitesAsThen(source) : { ...await engine.open(source), source };
      this.#sites.set(key, { ...loaded, credit: textOf(credit) });
    }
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
    return this.#version === 1 ? upgradedForm(await listsAsThen(sites, form), sites.value) : form;
  }

  async run(saved: Format.SavedRun): Promise<Run> {
    const loaded = await this.sites(saved.sites);
    valueOf(loaded);
    const form = await this.form(loaded, saved.form);
    const asked = queryOf(loaded, form);
    const query = saved.hadStart ? withStart(asked, form) : asked;
    const opened = await engine.openPlan(query, this.file(saved.plan), saved.optimal === true);
    const outcome = valueOf(opened);
    const proof = saved.proof &&
      await engine.recallProof(query, outcome, Number(saved.proof.seconds), this.file(saved.proof.certificate));
    const notices = [...saved.proof && !proof ? [FAILED_PROOF] : [], ...saved.notices];
    const story = this.#version === 1 && lackedBackups(query) && !outcome.optimal
      ? "Found by an earlier release, which left the backups out of the range"
      : saved.optimal && !outcome.optimal
      ? "Saved as the best there is, which could not be proved again"
      : String(saved.story);
    return {
      number: Number(saved.number),
      family: Number(saved.family),
      kind: saved.kind,
      story,
      loaded,
      form,
      query,
      remarks: [...opened.remarks, ...notices.map((text) => ({ text: String(text), isRefusal: false }))],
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
      return { ...point, ...valueOf(await engine.recallPoint(query, goal, plan)), plan };
    });
    return [family, { goal, fromHubs, points: read, form: entries }];
  }
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
