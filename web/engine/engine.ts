import { withLists } from "../../formats/lists/lists.ts";
import { recordOf } from "../../formats/given.ts";
import { type Input, instanceOf, readSites } from "../../formats/input.ts";
import { type Format, FORMATS, loadWriter, misfit } from "../../formats/output.ts";
import { readPlan } from "../../formats/plan.ts";
import { writeCertificate } from "../../formats/results/certificate.ts";
import type { Preview, Sites } from "../../formats/table/options.ts";
import { pack } from "../../formats/text/zip.ts";
import { judge } from "../../judge/judge.ts";
import type { Certificate } from "../../model/certificate.ts";
import type { Instance } from "../../model/instance.ts";
import { providePackages } from "../../model/packages.ts";
import { type Claim, claimIn, type Result } from "../../model/result.ts";
import { HUB_COUNT } from "../../model/rules.ts";
import { boundOnClock } from "../../solver/bound.ts";
import { DEFAULT_SEED } from "../../solver/options.ts";
import { type Sketch, solveOnClock } from "../../solver/solve.ts";
import { givenFor } from "../command_line.ts";
import { unpackJson } from "../packed.ts";
import { asControl, asHeader } from "../words.ts";
import { bytesOf, type PartReader } from "./bytes.ts";
import type { Answer, Job, News, Opened, Outcome, Proof, Source, Standing } from "./messages.ts";
import { Remarks } from "./remarks.ts";
import { sceneOf, shownPreview } from "./scene.ts";

interface Shelved {
  readonly source: Source;
  readonly sites: Sites | Instance;
  /** Whether a run can lead the user back to it. */
  hasRuns: boolean;
}

interface Finished {
  readonly result: Result;
  proved?: { readonly proof: Proof; readonly certificate: Certificate };
}

/** Reads, solves, judges, proves and writes, off the page's thread. Instances and results stay here. */
export class Engine {
  readonly #shelf = new Map<number, Shelved>();
  readonly #finished: Finished[] = [];
  #openings = 0;
  #stop = new AbortController();
  #readPart!: PartReader;

  /** Comes before any other call. `systems` is the packed EPSG list. */
  readWith(readPart: PartReader, systems: string): void {
    this.#readPart = readPart;
    providePackages({}, { "epsg-index": async () => ({ default: await unpackJson(systems) }) });
  }

  /** Several files as one zip file. */
  async zip(files: readonly File[]): Promise<Uint8Array> {
    const parts = await Array.fromAsync(files, (file) => Array.fromAsync(bytesOf(file, this.#readPart)));
    return await pack(files.map(({ name }, index) => [name, parts[index]]));
  }

  async open(source: Source): Promise<Opened> {
    const id = ++this.#openings;
    const remarks = new Remarks();
    const preview: Partial<Preview> = {};
    const answer = await remarks.answer(async () => {
      const sites = await readSites(bytesOf(source.file, this.#readPart), {
        ...inputOf(source, remarks),
        keepCells: true,
        onPreview: (part) => Object.assign(preview, part),
      });
      this.#shelf.set(id, { source, sites, hasRuns: false });
      return sceneOf(id, sites);
    });
    for (const [old, { hasRuns }] of this.#shelf) if (old < id && !hasRuns) this.#shelf.delete(old);
    return { ...answer, preview: shownPreview(preview, this.#shelf.get(id)?.sites) };
  }

  /** Reads a table of existing hubs, whatever the terms will be. */
  openExisting(scene: number, file: File): Promise<Answer<Standing>> {
    const remarks = new Remarks();
    const job = { scene, terms: { maxHubs: String(HUB_COUNT.most) }, existing: file };
    return remarks.answer(async () => ({ file, hubs: (await this.#instanceFor(job, remarks)).existing ?? [] }));
  }

  solve(job: Job, onNews: (news: News) => void): Promise<Answer<Outcome>> {
    const { signal, clock } = this.#begin();
    const { timeLimit } = job;
    const remarks = new Remarks();
    this.#shelf.get(job.scene)!.hasRuns = true;
    return remarks.answer(async () => {
      const instance = await this.#instanceFor(job, remarks);
      remarks.about = "start";
      const start = job.start && await readPlan(bytesOf(job.start, this.#readPart), instance, remarks.onNotice);
      remarks.about = "maxHubs";
      let sketch: Sketch | undefined;
      const layout = await solveOnClock(instance, {
        timeLimit,
        start,
        signal,
        onNotice: (notice) => remarks.onNotice(notice, "search"),
        onSketch: (best) => sketch = best,
        onProgress(progress) {
          onNews({ ...progress, seconds: clock(), sketch });
          sketch = undefined;
        },
      }, clock);
      const searched = { seconds: clock(), stopped: signal.aborted };

      const verdict = judge(instance, layout);
      if (!verdict.feasible) throw new Error(`The judge refuses the layout: ${verdict.reason}`);
      const { optimal, assignment } = layout;
      const settings = recordOf(givenFor(this.#shelf.get(job.scene)!.source, job));
      const result = { instance, layout, verdict, optimal, seed: DEFAULT_SEED, settings };
      const misfits = Object.fromEntries(FORMATS.map((format) => [format, misfit(format, instance)]));
      return { id: this.#finished.push({ result }) - 1, verdict, assignment, optimal, misfits, ...searched };
    });
  }

  /** Gives the best bound of this proof and the earlier ones. */
  async prove(outcome: number, seconds: number, onNews: (fraction: number, claim: Claim) => void): Promise<Proof> {
    const { signal, clock } = this.#begin();
    const finished = this.#finished[outcome];
    const { instance, layout } = finished.result;
    const { certificate, ...bound } = await boundOnClock(instance, {
      timeLimit: seconds,
      layout,
      signal,
      onProgress: ({ fraction, lowerBound, leastHubs }) => void onNews(fraction, { lowerBound, leastHubs }),
    }, clock);
    if (!finished.proved || certificate.lowerBound >= finished.proved.certificate.lowerBound) {
      finished.proved = { proof: { ...claimIn(bound), seconds }, certificate };
    }
    return finished.proved.proof;
  }

  /** Ends the search or the proof, which then answers with its best so far. */
  stop(): void {
    this.#stop.abort();
  }

  async write(outcome: number, format: Format | "certificate"): Promise<Blob> {
    const { result, proved } = this.#finished[outcome];
    if (format === "certificate") return new Blob([writeCertificate(proved!.certificate)]);
    const { seconds, ...claim } = proved?.proof ?? {};
    const settings = { ...result.settings, ...seconds !== undefined && { prove: seconds } };
    const content = await (await loadWriter(format))({ ...result, ...claim, settings });
    return new Blob([content as BlobPart]);
  }

  #begin(): { signal: AbortSignal; clock: () => number } {
    const begin = performance.now();
    this.#stop = new AbortController();
    return { signal: this.#stop.signal, clock: () => (performance.now() - begin) / 1000 };
  }

  async #instanceFor({ scene, terms, existing }: Omit<Job, "timeLimit">, remarks: Remarks): Promise<Instance> {
    const { source, sites } = this.#shelf.get(scene)!;
    // The form itself shows what is taken for an empty field.
    const instance = instanceOf(sites, { terms, nameOf: asControl, onNotice() {} });
    remarks.about = "existing";
    if (!existing) return instance;
    const input = { ...inputOf(source, remarks), nameOf: asHeader };
    return await withLists(instance, { existing: bytesOf(existing, this.#readPart) }, input);
  }
}

function inputOf({ file, choices }: Source, { onNotice }: Remarks): Omit<Input, "terms"> {
  return { ...choices, fileName: file.name, onNotice, nameOf: asControl };
}
