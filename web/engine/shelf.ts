/** The sites that have been read, and the instances that queries make of them. */

import { givenIn } from "../../formats/given.ts";
import type { Sites } from "../../formats/table/options.ts";
import type { Instance } from "../../model/instance.ts";
import { doubtQuestion } from "../../planner/doubts.ts";
import { askOf } from "../../planner/instance.ts";
import type { Table, Voice } from "../../planner/request.ts";
import { type ReadSites, readSites } from "../../planner/sites.ts";
import { asControl } from "../words.ts";
import type { Query, Source } from "./messages.ts";

/** The instances that are kept. Making one again means reading its lists again. */
const MOST_INSTANCES = 4;

type Listeners = Omit<Voice, "nameOf">;

export class Shelf {
  readonly #scenes = new Map<number, ReadSites>();
  readonly #instances = new Map<number, Instance>();
  readonly #bytesOf: (file: File) => AsyncIterable<Uint8Array>;

  constructor(bytesOf: (file: File) => AsyncIterable<Uint8Array>) {
    this.#bytesOf = bytesOf;
  }

  async add(scene: number, { file, choices }: Source, listeners: Listeners): Promise<ReadSites> {
    const request = { sites: this.#tableOf(file), given: givenIn(choices), keepCells: true, nameOf: asControl };
    const read = await readSites({ ...request, ...listeners });
    this.#scenes.set(scene, read);
    return read;
  }

  sitesOf(scene: number): Sites {
    return this.#scenes.get(scene)!.sites;
  }

  /** Drops the other scenes, but for later ones, which the page may not have heard of yet. */
  keepOnly(scenes: readonly number[]): void {
    const latest = Math.max(...scenes);
    for (const scene of this.#scenes.keys()) if (scene < latest && !scenes.includes(scene)) this.#scenes.delete(scene);
  }

  async instanceFor(query: Query): Promise<Instance> {
    const instance = this.#instances.get(query.id) ?? await this.read(query, { onNotice() {} });
    this.#instances.set(query.id, instance);
    if (this.#instances.size > MOST_INSTANCES) this.#instances.delete(this.#instances.keys().next().value!);
    return instance;
  }

  /** The same for a new search. It throws if the question is hardly the one that was meant. */
  async undoubtedFor(query: Query): Promise<Instance> {
    const instance = await this.instanceFor(query);
    doubtQuestion(instance, this.#scenes.get(query.scene)!, query.given, asControl);
    return instance;
  }

  /** The instance of a query. `listeners` hear of its lists. */
  async read({ scene, given, existing, candidates }: Omit<Query, "id">, listeners: Listeners): Promise<Instance> {
    const lists = {
      existing: existing && this.#tableOf(existing),
      candidates: candidates && this.#tableOf(candidates),
    };
    return (await askOf(this.#scenes.get(scene)!, { ...lists, ...listeners, given, nameOf: asControl })).instance;
  }

  #tableOf(file: File): Table {
    return { name: file.name, source: this.#bytesOf(file) };
  }
}
