/** The sites that have been read, and the instances that queries make of them. */

import { givenIn } from "../../formats/given.ts";
import { among } from "../../model/given.ts";
import type { Instance } from "../../model/instance.ts";
import { namesIn, TABLES } from "../../model/settings.ts";
import { doubtQuestion } from "../../planner/doubts.ts";
import { askOf } from "../../planner/instance.ts";
import { beforeLinks, withLinks } from "../../planner/matrix.ts";
import type { Ground, Lists, Request, Table, Voice } from "../../planner/request.ts";
import { NO_SITES, type ReadSites, readSites } from "../../planner/sites.ts";
import { withGround } from "../../planner/siting/ground.ts";
import { asControl } from "../words.ts";
import { bytesOf, type PartReader, rasterFileOf } from "./bytes.ts";
import type { ListName, Query, Shelved } from "./messages.ts";

/** So many of each are kept. Any other is read again when it is wanted. */
const MOST_SCENES = 3;
const MOST_INSTANCES = 4;

export type Listeners = Omit<Voice, "nameOf">;

const DEAF: Listeners = { onNotice() {} };

export class Shelf {
  readonly #scenes = new Map<number, ReadSites>();
  readonly #instances = new Map<number, Instance>();
  readonly #readPart: PartReader;
  /** The last matrix, which takes long to read, with all that its reading depends on. */
  #linked?: { readonly key: string; readonly value: unknown };

  constructor(readPart: PartReader) {
    this.#readPart = readPart;
  }

  /** `listeners` hear of the table, unless it has been read. */
  sitesOf({ scene, source: { file, choices } }: Shelved, listeners: Listeners = DEAF): Promise<ReadSites> {
    const matrix = choices.lackPositions && { source: "" };
    const request = { sites: this.#tableOf(file), matrix, given: givenIn(choices), keepCells: true, nameOf: asControl };
    return kept(this.#scenes, MOST_SCENES, scene, () => readSites({ ...request, ...listeners }));
  }

  instanceFor(query: Query): Promise<Instance> {
    return kept(this.#instances, MOST_INSTANCES, query.id, async () => {
      const read = await this.sitesOf(query);
      return (await askOf(read, this.#requestOf(query, DEAF))).instance;
    });
  }

  /** The same for a new search. It throws if the question is hardly the one that was meant. */
  async undoubtedFor(query: Query): Promise<Instance> {
    const instance = await this.instanceFor(query);
    doubtQuestion(instance, await this.sitesOf(query), query.given, asControl);
    return instance;
  }

  /** The sites with the tables of a query, whose question is only a stand-in. `listeners` hear of those tables. */
  async withTables(query: Omit<Query, "id">, listeners: Listeners): Promise<Instance> {
    const [read, request] = [await this.sitesOf(query), this.#requestOf(query, listeners)];
    if (!query.matrix) {
      return query.given.matrix ? await beforeLinks(read, request) : (await askOf(read, request)).instance;
    }
    // What is kept would not tell the listeners of its first rows.
    this.#linked = undefined;
    return await withLinks(read, request);
  }

  /** The same on the ground of the query. `listeners` hear only of that. */
  async onGround({ terrain, avoid, ...query }: Omit<Query, "id">, listeners: Listeners): Promise<Instance> {
    const listed = await this.withTables({ ...query, given: { ...query.given, terrainCrs: undefined } }, DEAF);
    return await withGround(listed, this.#requestOf({ ...query, terrain, avoid }, listeners));
  }

  /** The sites that a matrix has of itself. */
  async sitesIn({ given, ...files }: Omit<Query, keyof Shelved | "id">, listeners: Listeners): Promise<Instance> {
    const request = { ...this.#tablesOf(files), ...listeners, given, nameOf: asControl };
    return await withLinks({ sites: NO_SITES }, request);
  }

  #requestOf(query: Omit<Query, "id">, listeners: Listeners): Omit<Request, "sites"> {
    const { matrix, ...lists } = this.#tablesOf(query);
    const key = JSON.stringify([query.scene, query.files, among(query.given, namesIn("reading", "listing"))]);
    const once = async <Value>(read: () => Promise<Value>): Promise<Value> => {
      if (this.#linked?.key !== key) this.#linked = undefined;
      return (this.#linked ??= { key, value: await read() }).value as Value;
    };
    return {
      ...lists,
      matrix: matrix && { ...matrix, once },
      ...this.#groundOf(query),
      ...listeners,
      given: query.given,
      nameOf: asControl,
    };
  }

  #groundOf({ terrain, avoid }: Pick<Query, keyof Ground>): Ground {
    return {
      terrain: terrain && { files: () => Promise.resolve(terrain.map((file) => rasterFileOf(file, this.#readPart))) },
      avoid: avoid?.map((file) => this.#tableOf(file)),
    };
  }

  #tablesOf(files: Pick<Query, ListName>): Lists {
    return Object.fromEntries(TABLES.map((name) => [name, files[name] && this.#tableOf(files[name])]));
  }

  #tableOf(file: File): Table {
    const again = (): AsyncIterable<Uint8Array> => bytesOf(file, this.#readPart);
    return { name: file.name, source: again(), again };
  }
}

/** What `cache` has under `key`, which is made if need be. What has been unused for the longest gives way. */
async function kept<Value>(
  cache: Map<number, Value>,
  most: number,
  key: number,
  make: () => Promise<Value>,
): Promise<Value> {
  const value = cache.get(key) ?? await make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > most) cache.delete(cache.keys().next().value!);
  return value;
}
