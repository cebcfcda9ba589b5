/** The terrain and the closed areas: what the user does to them, and how they lie under the present sites. */

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { givenIn } from "../../formats/given.ts";
import { isAsciiGrid } from "../../formats/terrain/ascii.ts";
import { isPrj, RASTER_NAME } from "../../formats/terrain/open.ts";
import { RADIO } from "../../model/settings.ts";
import { engine } from "../engine/link.ts";
import type { Answer, Ground } from "../engine/messages.ts";
import { filesOf, type Footing, givenForLists, shelved } from "../question/form.ts";
import { coalesced } from "./coalesce.ts";
import { step } from "./history.ts";
import { meetWaiting } from "./results.ts";
import { form, loaded } from "./state.ts";
import { inTurn } from "./turns.ts";
import { backdropsOf, withBackdrops, type Work } from "./work.ts";

const HEAD_BYTES = 64;

/** What the reading depends on, unless there is nothing to read. */
const key = computed(() => {
  const { terrain, terrainCrs, avoid } = form.value;
  const scene = loaded.value?.value?.id;
  return scene && (terrain ?? avoid) &&
    JSON.stringify([scene, filesOf(form.value).files, givenForLists(form.value), terrainCrs]);
});
const latest = signal<Answer<Ground> & { readonly key: unknown }>();
const read = coalesced(async () => {
  const [wanted, sites, entries] = [key.peek(), loaded.peek()!, form.peek()];
  if (!wanted) return;
  const given = { ...givenIn(sites.source.choices), ...givenForLists(entries), terrainCrs: entries.terrainCrs };
  latest.value = { ...await engine.openGround({ ...shelved(sites), given, ...filesOf(entries) }), key: wanted };
});
effect(() => void (key.value && read()));

/** Nothing while it is being read. */
export const ground: ReadonlySignal<Answer<Ground> | undefined> = computed(() =>
  latest.value?.key === key.value ? latest.value : undefined
);

/** Those of some files that make a terrain. A table may be called .asc too. */
export async function terrainAmong(files: readonly File[]): Promise<File[]> {
  const rasters: File[] = [];
  for (const file of files.filter(({ name }) => RASTER_NAME.test(name))) {
    const head = await file.slice(0, HEAD_BYTES).arrayBuffer().catch(() => new ArrayBuffer(0));
    if (!/\.asc$/i.test(file.name) || isAsciiGrid(new Uint8Array(head))) rasters.push(file);
  }
  return rasters.length > 0 || form.value.terrain ? [...rasters, ...files.filter(isPrj)] : [];
}

function withFooting(work: Work, change: Footing): Work {
  return { ...work, form: { ...work.form, ...change } };
}

export function setFooting(change: Footing): Promise<void> {
  return inTurn(() => step((before) => withFooting(before, change)));
}

/** A file of the same name gives way. */
export function withAdded(files: readonly File[] = [], added: readonly File[]): File[] {
  return [...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added];
}

export function addTerrain(files: readonly File[]): Promise<void> {
  return inTurn(async () => {
    step((before) => withFooting(before, { terrain: withAdded(before.form.terrain, files) }));
    await meetWaiting();
  });
}

/** With the last file go the entries that only terrain has. */
export function removeTerrain(file: File): Promise<void> {
  return inTurn(() =>
    step((before) => {
      const terrain = before.form.terrain?.filter((other) => other !== file);
      if (terrain?.length) return withFooting(before, { terrain });
      const fields = { ...before.form.fields, ...Object.fromEntries(RADIO.map((field) => [field, ""])) };
      return { ...before, form: { ...before.form, fields, terrain: undefined, terrainCrs: undefined } };
    })
  );
}

/** Closes a file's areas to hubs, or opens them again. It is a backdrop either way. */
export function setClosed(file: File, isClosed: boolean): Promise<void> {
  return inTurn(async () => {
    step((before) => {
      const [drawn, others] = [
        backdropsOf(before, before.loaded),
        before.form.avoid?.filter((other) => other !== file),
      ];
      const avoid = isClosed ? withAdded(others, [file]) : others;
      const after = withFooting(before, { avoid: avoid?.length ? avoid : undefined });
      return drawn.includes(file) ? after : withBackdrops(after, withAdded(drawn, [file]));
    });
    await meetWaiting();
  });
}
