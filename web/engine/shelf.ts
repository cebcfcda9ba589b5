/** The sites that have been read, and the instances that queries make of them. */

import { type Input, instanceOf, readSites } from "../../formats/input.ts";
import { withLists } from "../../formats/lists/lists.ts";
import type { Preview, Sites } from "../../formats/table/options.ts";
import { termsAmong } from "../../formats/terms.ts";
import type { Instance } from "../../model/instance.ts";
import { asControl } from "../words.ts";
import type { Query, Source } from "./messages.ts";

/** The instances that are kept. Making one again means reading its lists again. */
const MOST_INSTANCES = 4;

export interface Listeners {
  readonly onNotice: (notice: string) => void;
  readonly onPreview?: (part: Partial<Preview>) => void;
}

export class Shelf {
  readonly #scenes = new Map<number, { readonly source: Source; readonly sites: Sites | Instance }>();
  readonly #instances = new Map<number, Instance>();
  readonly #bytesOf: (file: File) => AsyncIterable<Uint8Array>;

  constructor(bytesOf: (file: File) => AsyncIterable<Uint8Array>) {
    this.#bytesOf = bytesOf;
  }

  async add(scene: number, source: Source, listeners: Listeners): Promise<Sites | Instance> {
    const sites = await readSites(this.#bytesOf(source.file), { ...inputOf(source, listeners), keepCells: true });
    this.#scenes.set(scene, { source, sites });
    return sites;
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

  /** The instance of a query. `listeners` hear of its lists. */
  async read({ scene, given, existing, candidates }: Omit<Query, "id">, listeners: Listeners): Promise<Instance> {
    const { source, sites } = this.#scenes.get(scene)!;
    // The form itself shows what is taken for an empty field.
    const instance = { ...instanceOf(sites, { terms: termsAmong(given), nameOf: asControl, onNotice() {} }) };
    instance.notices = sites.notices;
    if (!existing && !candidates) return instance;
    const lists = { existing: existing && this.#bytesOf(existing), candidate: candidates && this.#bytesOf(candidates) };
    return await withLists(instance, lists, { ...inputOf(source, listeners), nameOf: asControl, given });
  }
}

function inputOf({ file, choices }: Source, listeners: Listeners): Omit<Input, "terms"> {
  return { ...choices, ...listeners, fileName: file.name, nameOf: asControl };
}
