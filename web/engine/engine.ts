import { writeOwnSites } from "../../formats/matrix/own_sites.ts";
import type { Format } from "../../formats/output.ts";
import { type Backdrop, readBackdrop } from "../../formats/scenery/backdrop.ts";
import { openLayout } from "../../formats/stored/layout.ts";
import type { Preview } from "../../formats/table/options.ts";
import { openArchive, pack } from "../../formats/text/zip.ts";
import { InfeasibleError } from "../../model/errors.ts";
import type { LatLon } from "../../model/globe.ts";
import { LEAST_RANGE } from "../../model/goals/least_range.ts";
import type { Claim, GoalName } from "../../model/goals/names.ts";
import type { Hills } from "../../model/hills.ts";
import { providePackages } from "../../model/packages.ts";
import { COVERING_HUB_COUNT } from "../../model/rules.ts";
import { DEFAULT_TIME_LIMIT, secondsOf } from "../../model/search_settings.ts";
import type { Change, Draft, News, Outcome, PlanBound, Stored, Traced } from "../../planner/drafts/draft.ts";
import { changed } from "../../planner/drafts/editing.ts";
import { type Earlier, withNames } from "../../planner/drafts/marks.ts";
import { outcomeOf, provedOf } from "../../planner/drafts/outcome.ts";
import { type LinkProfile, profileOf } from "../../planner/drafts/profile.ts";
import { claimBehind, figuresOfPoint, isProvedAgain, type PointFigures } from "../../planner/drafts/recalling.ts";
import { type Outset, proveDraft, searchAround, type Timing, trace } from "../../planner/drafts/searching.ts";
import { draftIn, questionIn, readResult, writeDraft } from "../../planner/drafts/stored.ts";
import { type Extras, write } from "../../planner/drafts/writing.ts";
import { type ReadSites, readSites } from "../../planner/sites.ts";
import { coverageFor, shadingFor } from "../../planner/siting/hills.ts";
import { startFrom } from "../../planner/start.ts";
import { unpackJson } from "../packed.ts";
import { asControl } from "../words.ts";
import { bytesOf, type PartReader } from "./bytes.ts";
import type { Answer, Opened, Query } from "./messages.ts";
import { answer } from "./remarks.ts";
import { groundOf, positionsOf, sceneOf, shownPreview } from "./scene.ts";
import { type Listeners, Shelf } from "./shelf.ts";
import type * as Message from "./messages.ts";

/** Whether an empty price will do depends on the question, so it is the search that refuses one. */
const ANY_QUESTION = {
  goal: LEAST_RANGE.word,
  maxHubs: String(COVERING_HUB_COUNT.most),
  fixedCost: "0",
  heightColumn: undefined,
  allowSea: true,
} as const;

/** Reads, solves, judges, proves and writes, off the page's thread. It keeps the sites, but no plan. */
export class Engine {
  readonly #shelf = new Shelf((file, from, to) => this.#readPart(file, from, to));
  #openings = 0;
  #stop = new AbortController();
  #readPart!: PartReader;

  /** Comes before any other call. */
  readWith(readPart: PartReader): void {
    this.#readPart = readPart;
  }

  /** `embedded` gives the packed EPSG list or the packed borders. */
  unpackFrom(embedded: (id: "systems" | "atlas") => string | Promise<string>): void {
    providePackages({}, {
      "epsg-index": async () => ({ default: await unpackJson(await embedded("systems")) }),
      "world-atlas": async () => ({ default: await unpackJson(await embedded("atlas")) }),
    });
  }

  async zip(files: readonly File[]): Promise<Blob> {
    const parts = await Array.fromAsync(files, (file) => Array.fromAsync(this.#bytesOf(file)));
    return new Blob([await pack(files.map(({ name }, index) => [name, parts[index]])) as BlobPart]);
  }

  unzip(file: File): Promise<Answer<Map<string, Blob>>> {
    return answer(async () => {
      const archive = await openArchive(this.#bytesOf(file));
      const parts = new Map<string, Blob>();
      for (const name of archive.names) parts.set(name, new Blob([await archive.read(name) as BlobPart]));
      return parts;
    });
  }

  async open(source: Message.Source): Promise<Opened<Message.Scene>> {
    const id = ++this.#openings;
    const preview: Partial<Preview> = {};
    const onPreview = (part: Partial<Preview>): void => void Object.assign(preview, part);
    let read: ReadSites | undefined;
    const opened = await answer(async (onNotice) =>
      sceneOf(id, read = await this.#shelf.sitesOf({ scene: id, source }, { onNotice, onPreview }))
    );
    return { ...opened, preview: shownPreview(preview, read?.sites) };
  }

  /** Whether a file can be read as sites with positions. */
  async holdsSites(file: File): Promise<boolean> {
    const request = { sites: { name: file.name, source: this.#bytesOf(file) }, given: {}, nameOf: asControl };
    return (await answer((onNotice) => readSites({ ...request, onNotice }))).value !== undefined;
  }

  /** Reads one list of a query that asks nothing else. Only a matrix comes with the others. */
  openList(name: Message.ListName, query: Omit<Query, "id">): Promise<Opened<Message.ListPositions>> {
    return previewed(async (listeners) =>
      positionsOf(
        await this.#shelf.withTables({ ...query, given: { ...query.given, ...ANY_QUESTION } }, listeners),
        name,
      )
    );
  }

  /** The sites that a matrix has of itself, as the text of a table. */
  sitesIn(query: Omit<Query, keyof Message.Shelved | "id">): Promise<Opened<string>> {
    return previewed(async (listeners) =>
      writeOwnSites(await this.#shelf.sitesIn({ ...query, given: { ...query.given, ...ANY_QUESTION } }, listeners))
    );
  }

  openBackdrop(scene: Message.Shelved, file: File): Promise<Answer<Backdrop>> {
    return answer(async (onNotice) =>
      readBackdrop(this.#bytesOf(file), (await this.#shelf.sitesOf(scene)).sites, { onNotice })
    );
  }

  /** Reads the terrain and the closed areas of a query that asks nothing else. */
  openGround(query: Omit<Query, "id">): Promise<Answer<Message.Ground>> {
    return answer(async (onNotice) =>
      groundOf(await this.#shelf.onGround({ ...query, given: { ...query.given, ...ANY_QUESTION } }, { onNotice }))
    );
  }

  async hillsOf(query: Query, plan: Pick<Outcome, "hubs" | "largestRadius">): Promise<Hills> {
    const instance = await this.#shelf.instanceFor(query);
    return { shading: shadingFor(instance, plan.hubs), coverage: coverageFor(instance, plan) };
  }

  async profileOf(query: Query, plan: Outcome, site: number): Promise<LinkProfile> {
    return profileOf(await this.#shelf.instanceFor(query), plan, site);
  }

  /** `start` is a stored plan to continue from. */
  solve(
    query: Query,
    { start, ...outset }: Omit<Outset, "start" | "isOpenEnded"> & { readonly start?: File },
    onNews: (news: News) => void,
  ): Promise<Answer<Message.Searched>> {
    const begin = this.#allow(secondsOf(query.given));
    return answer(async (onNotice) => {
      const instance = await this.#shelf.undoubtedFor(query);
      const plan = start &&
        await startFrom(await openLayout(this.#bytesOf(start)), instance, onNotice).catch((error) => {
          if (!(error instanceof InfeasibleError)) throw error;
          return void onNotice(`The search began without the earlier plan. ${error.message}`);
        });
      const allowance = begin();
      const isOpenEnded = query.given.timeLimit === undefined;
      const outcome = await searchAround(
        instance,
        { ...outset, start: plan, isOpenEnded },
        allowance,
        onNews,
        onNotice,
      );
      return { outcome, seconds: allowance.clock(), stopped: allowance.signal.aborted, hadStart: plan !== undefined };
    });
  }

  change(query: Query, plan: Outcome, change: Change): Promise<Answer<Outcome>> {
    return answer(async () => changed(await this.#shelf.instanceFor(query), plan, change));
  }

  trace(
    query: Query,
    plan: Outcome,
    seconds: number,
    onNews: (fraction: number) => void,
  ): Promise<Answer<Traced>> {
    const begin = this.#allow(seconds);
    return answer(async () => trace(await this.#shelf.instanceFor(query), plan, begin(), onNews));
  }

  prove(
    query: Query,
    plan: Outcome,
    seconds: number,
    onNews: (fraction: number, proved: PlanBound) => void = () => {},
  ): Promise<Answer<Awaited<ReturnType<typeof proveDraft>>>> {
    const begin = this.#allow(seconds);
    return answer(async () => proveDraft(await this.#shelf.instanceFor(query), plan, begin(), onNews));
  }

  /** What a certificate from saved work proves, unless it does not hold. */
  async recallClaim(query: Query, certificate: File): Promise<Claim | undefined> {
    return await claimBehind(await this.#shelf.instanceFor(query), this.#bytesOf(certificate));
  }

  /** The figures of a plan on a saved curve. */
  recallPoint(query: Query, goal: GoalName, plan: File): Promise<Answer<PointFigures>> {
    return answer(async () =>
      figuresOfPoint({ ...await this.#shelf.instanceFor(query), goal }, await readResult(this.#bytesOf(plan)))
    );
  }

  /** Ends the search, the curve or the proof, which then answers with its best so far. */
  stop(): void {
    this.#stop.abort();
  }

  async write(query: Query, plan: Outcome, extras: Extras, format: Format): Promise<Blob> {
    return await write(await this.#shelf.instanceFor(query), plan, extras, format);
  }

  questionIn(result: File): Promise<Answer<Stored>> {
    return answer(async () => questionIn(await readResult(this.#bytesOf(result))));
  }

  /** The plan in a JSON result. It takes the names of any `earlier` hubs. If it `wasOptimal`, that is proved again. */
  openPlan(
    query: Query,
    result: File,
    { earlier, claim, wasOptimal }: { earlier?: Earlier; claim?: Claim; wasOptimal?: boolean } = {},
  ): Promise<Answer<Outcome>> {
    return answer(async (onNotice) => {
      const instance = await this.#shelf.instanceFor(query);
      const draft = draftIn(await readResult(this.#bytesOf(result)), instance, onNotice);
      const hubs = earlier ? withNames(instance, draft.hubs, earlier, onNotice) : draft.hubs;
      const outcome = outcomeOf(instance, { ...draft, hubs });
      const seconds = Math.max(DEFAULT_TIME_LIMIT, secondsOf(query.given));
      const plan = {
        ...outcome,
        optimal: wasOptimal === true && await isProvedAgain(instance, outcome, this.#allow(seconds)()),
      };
      return { ...plan, proved: claim && provedOf(instance, plan, claim) };
    });
  }

  writeDraft(origin: LatLon | undefined, draft: Draft): Blob {
    return writeDraft({ origin }, draft);
  }

  /** `stop` is heard from now on. The time counts from the call of what this returns. */
  #allow(timeLimit: number): () => Timing {
    const { signal } = this.#stop = new AbortController();
    return () => {
      const begin = performance.now();
      return { timeLimit, signal, clock: () => (performance.now() - begin) / 1000 };
    };
  }

  #bytesOf(file: File): AsyncIterable<Uint8Array> {
    return bytesOf(file, this.#readPart);
  }
}

/** An answer with the first rows of the table that `read` tells of. */
async function previewed<Value>(read: (listeners: Listeners) => Promise<Value>): Promise<Opened<Value>> {
  let preview: Partial<Preview> = {};
  const answered = await answer((onNotice) => read({ onNotice, onPreview: (whole) => preview = whole }));
  return { ...answered, preview: shownPreview(preview) };
}
