/** The sites that have been read, and the instances that queries make of them. */

import { givenIn } from "../../formats/given.ts";
import type { Instance } from "../../model/instance.ts";
import { doubtQuestion } from "../../planner/doubts.ts";
import { askOf } from "../../planner/instance.ts";
import type { Table, Voice } from "../../planner/request.ts";
import { type ReadSites, readSites } from "../../planner/sites.ts";
import { asControl } from "../words.ts";
import type { Query, Shelved } from "./messages.ts";

/** So many of each are kept. Any other is read again when it is wanted. */
const MOST_SCENES = 3;
const MOST_INSTANCES = 4;

type Listeners = Omit<Voice, "nameOf">;

const DEAF: Listeners = { onNotice() {} };

export class Shelf {
  readonly #scenes = new Map<number, ReadSites>();
  readonly #instances = new Map<number, Instance>();
  readonly #bytesOf: (file: File) => AsyncIterable<Uint8Array>;

  constructor(bytesOf: (file: File) => AsyncIterable<Uint8Array>) {
    this.#bytesOf = bytesOf;
  }

  /** `listeners` hear of the table, unless it has been read. */
  sitesOf({ scene, source: { file, choices } }: Shelved, listeners: Listeners = DEAF): Promise<ReadSites> {
    const request = { sites: this.#tableOf(file), given: givenIn(choices), keepCells: true, nameOf: asControl };
    return kept(this.#scenes, MOST_SCENES, scene, () => readSites({ ...request, ...listeners }));
  }

  instanceFor(query: Query): Promise<Instance> {
    return kept(this.#instances, MOST_INSTANCES, query.id, () => this.read(query, DEAF));
  }

  /** The same for a new search. It throws if the question is hardly the one that was meant. */
  async undoubtedFor(query: Query): Promise<Instance> {
    const instance = await this.instanceFor(query);
    doubtQuestion(instance, await this.sitesOf(query), query.given, asControl);
    return instance;
  }

  /** The instance of a query. `listeners` hear of its lists. */
  async read(query: Omit<Query, "id">, listeners: Listeners): Promise<Instance> {
    const { given, existing, candidates } = query;
    const lists = {
      existing: existing && this.#tableOf(existing),
      candidates: candidates && this.#tableOf(candidates),
    };
    return (await askOf(await this.sitesOf(query), { ...lists, ...listeners, given, nameOf: asControl })).instance;
  }

  #tableOf(file: File): Table {
    return { name: file.name, source: this.#bytesOf(file) };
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
