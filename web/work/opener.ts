/** Makes the work again from a manifest and its files. Anyone can change those, so each claim is checked. */

import { InputError } from "../../model/errors.ts";
import { goalCalled } from "../../model/goals/goals.ts";
import type { Claim } from "../../model/goals/names.ts";
import type { Traced } from "../../planner/drafts/draft.ts";
import { engine } from "../engine/link.ts";
import type { Answer, Query, Source } from "../engine/messages.ts";
import { FIELDS, type Fields } from "../question/fields.ts";
import { asksTheSame, type Form, type List, type Loaded, queryOf, readsTheSame, withStart } from "../question/form.ts";
import { type Lists, readLists } from "../state/tables.ts";
import type { Origin, Run, Work } from "../state/work.ts";
import type * as Format from "./format.ts";

export const FAILED_PROOF = "The saved proof does not hold for these tables, so it was left out";
export const FAILED_OPTIMUM = "It was saved as the best there is, which could not be proved again";
const DAMAGED = "It is damaged";

export function valueOf<Value>({ value, remarks }: Answer<Value>): Value {
  if (value === undefined) throw new InputError(remarks[0].text);
  return value;
}

export class Opener {
  readonly #files: readonly File[];
  readonly #sites: { readonly source: Source; readonly loaded: Loaded }[] = [];
  readonly #lists: { readonly sites: Loaded; readonly key: string; readonly lists: Lists }[] = [];
  readonly #backdrops = new Map<File, File[]>();
  readonly #claims: { readonly query: Query; readonly certificate: File; readonly claim?: Claim }[] = [];

  constructor(files: readonly File[]) {
    this.#files = files;
  }

  async work(manifest: Format.Manifest): Promise<Work> {
    const curves = new Map<number, Traced>();
    const runs = await Array.fromAsync(manifest.runs, async (saved): Promise<Run> => {
      const run = await this.run(saved);
      if (saved.curve === undefined) return run;
      if (!curves.has(saved.curve)) curves.set(saved.curve, await this.curve(manifest.curves[saved.curve], run.query));
      return { ...run, curve: curves.get(saved.curve) };
    });
    const loaded = await this.sites(manifest.sites);
    const current = runs.find(({ number }) => number === manifest.current)?.number;
    return { loaded, form: await this.form(loaded, manifest.form), backdrops: this.#backdrops, runs, current };
  }

  file(index: number): File {
    if (!(this.#files[index] instanceof File)) throw new InputError(DAMAGED);
    return this.#files[index];
  }

  /** Runs on one table share its reading. */
  async sites({ file, choices, credit, backdrops = [] }: Format.SavedTable): Promise<Loaded> {
    const source = { file: this.file(file), choices };
    const known = this.#sites.find((other) => readsTheSame(other.source, source));
    if (known) return known.loaded;
    const loaded = { ...await this.read(source), credit: typeof credit === "string" ? credit : undefined };
    this.#sites.push({ source, loaded });
    this.#backdrops.set(source.file, backdrops.map((index) => this.file(index)));
    return loaded;
  }

  async read(source: Source): Promise<Loaded> {
    return { ...await engine.open(source), source };
  }

  async form(sites: Loaded, saved: Format.SavedForm): Promise<Form> {
    const { fields, goal, aside, existing, candidates, matrix, start, terrain, terrainCrs, avoid, allowSea } = saved;
    const listOf = (table?: Format.SavedTable): List | undefined =>
      table && {
        source: { file: this.file(table.file), choices: table.choices },
        isOwn: table.isOwn,
        standsInFor: table.standsInFor,
      };
    // Runs share their lists, of which a matrix takes long to read.
    const key = JSON.stringify([existing, candidates, matrix]);
    const known = this.#lists.find((other) => other.sites === sites && other.key === key) ?? {
      sites,
      key,
      lists: await readLists(sites, {
        existing: listOf(existing),
        candidates: listOf(candidates),
        matrix: listOf(matrix),
      }),
    };
    this.#lists.push(known);
    return {
      fields: textsOf(fields),
      goal: goalCalled(goal)?.name,
      aside: aside && textsOf(aside),
      ...known.lists,
      start: start === undefined ? undefined : this.file(start),
      terrain: terrain?.map((index) => this.file(index)),
      terrainCrs: terrainCrs && String(terrainCrs),
      avoid: avoid?.map((index) => this.file(index)),
      allowSea: allowSea === true || undefined,
    };
  }

  async run(saved: Format.SavedRun): Promise<Run> {
    const loaded = await this.sites(saved.sites);
    valueOf(loaded);
    const form = await this.form(loaded, saved.form);
    const asked = queryOf(loaded, form);
    const query = saved.hadStart ? withStart(asked, form) : asked;
    const proof = saved.proof &&
      { certificate: this.file(saved.proof.certificate), seconds: Number(saved.proof.seconds) };
    const claim = proof && await this.#claim(query, proof.certificate);
    const opened = await engine.openPlan(query, this.file(saved.plan), { claim, wasOptimal: saved.optimal === true });
    const outcome = valueOf(opened);
    const notices = [
      ...saved.optimal && !outcome.optimal ? [FAILED_OPTIMUM] : [],
      ...proof && !claim ? [FAILED_PROOF] : [],
      ...saved.notices,
    ];
    return {
      number: Number(saved.number),
      loaded,
      form,
      query,
      origin: originOf(saved.origin),
      remarks: [...opened.remarks, ...notices.map((text) => ({ text: String(text), isRefusal: false }))],
      outcome,
      proof: claim && proof,
    };
  }

  /** The runs of one question may share a certificate, which takes a while to check. */
  async #claim(query: Query, certificate: File): Promise<Claim | undefined> {
    const known = this.#claims.find((other) => other.certificate === certificate && asksTheSame(other.query, query));
    const claim = known ? known.claim : await engine.recallClaim(query, certificate);
    this.#claims.push({ query, certificate, claim });
    return claim;
  }

  async curve({ goal, fromHubs, points }: Format.SavedCurve, query: Query): Promise<Traced> {
    const read = await Array.fromAsync(points, async ({ hubs, skipped, plan }) => {
      const figures = valueOf(await engine.recallPoint(query, goal, this.file(plan)));
      return { ...figures, hubs: Number(hubs), skipped: skipped === true, plan: this.file(plan) };
    });
    return { goal, fromHubs, pins: read[0].pins, points: read.map(({ pins: _, ...point }) => point) };
  }
}

function textsOf(fields: Fields): Fields {
  return Object.fromEntries(FIELDS.flatMap((field) => fields[field] ? [[field, String(fields[field])]] : []));
}

function originOf(origin: Origin): Origin {
  switch (origin.kind) {
    case "solved":
      return {
        kind: origin.kind,
        seconds: Number(origin.seconds),
        stopped: origin.stopped === true,
        pins: Number(origin.pins),
      };
    case "opened":
      return { kind: origin.kind, file: String(origin.file) };
    case "edited":
    case "curve":
      return { kind: origin.kind, from: Number(origin.from) };
    default:
      throw new InputError(DAMAGED);
  }
}
