/** The files that are drawn under the sites. */

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Backdrop } from "../../formats/scenery/backdrop.ts";
import { engine } from "../engine/link.ts";
import type { Answer } from "../engine/messages.ts";
import { type Loaded, shelved } from "../question/form.ts";
import { step } from "./history.ts";
import { loaded, work } from "./state.ts";
import { inTurn } from "./turns.ts";
import { backdropsOf, withBackdrops } from "./work.ts";

/** A backdrop, and once it has been read, how it lies on the present sites. */
export interface Underlay {
  readonly file: File;
  readonly read?: Answer<Backdrop>;
}

const readings = new WeakMap<Loaded, WeakMap<File, Promise<Answer<Backdrop>>>>();

/** Each file is read once for the same sites. */
export function readBackdrop(sites: Loaded, file: File): Promise<Answer<Backdrop>> {
  const known = readings.get(sites) ?? new WeakMap();
  const read = known.get(file) ?? engine.openBackdrop(shelved(sites), file);
  readings.set(sites, known.set(file, read));
  return read;
}

const files = computed(() => backdropsOf(work.value, loaded.value));
const latest = signal<{ readonly sites?: Loaded; readonly read: ReadonlyMap<File, Answer<Backdrop>> }>({
  read: new Map(),
});

effect(() => {
  const [sites, wanted] = [loaded.value, files.value];
  if (!sites?.value) return;
  Promise.all(wanted.map(async (file) => [file, await readBackdrop(sites, file)] as const)).then((read) => {
    if (sites === loaded.peek() && wanted === files.peek()) latest.value = { sites, read: new Map(read) };
  });
});

export const underlays: ReadonlySignal<readonly Underlay[]> = computed(() =>
  files.value.map((file) => ({
    file,
    read: latest.value.sites === loaded.value ? latest.value.read.get(file) : undefined,
  }))
);

/** A file of the same name gives way. */
export function addBackdrops(added: readonly File[]): Promise<void> {
  return changeBackdrops((all) => [...all.filter(({ name }) => !added.some((file) => file.name === name)), ...added]);
}

export function removeBackdrop(file: File): Promise<void> {
  return changeBackdrops((all) => all.filter((other) => other !== file));
}

function changeBackdrops(change: (all: readonly File[]) => readonly File[]): Promise<void> {
  return inTurn(() => step((before) => withBackdrops(before, change(files.value))));
}
