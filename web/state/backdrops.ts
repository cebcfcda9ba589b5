/** The files that are drawn under the sites. */

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Backdrop } from "../../formats/scenery/backdrop.ts";
import { engine } from "../engine/link.ts";
import type { Answer } from "../engine/messages.ts";
import { type Loaded, shelved } from "../question/form.ts";
import { withAdded } from "./ground.ts";
import { step } from "./history.ts";
import { form, loaded, work } from "./state.ts";
import { inTurn } from "./turns.ts";
import { drawnUnder, withBackdrops } from "./work.ts";

/** A backdrop, and once it has been read, how it lies on the present sites. */
export interface Underlay {
  readonly file: File;
  readonly isClosed: boolean;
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

const files = computed(() => drawnUnder(work.value, work.value));
const closed = computed(() => form.value.avoid);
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
    isClosed: closed.value?.includes(file) ?? false,
    read: latest.value.sites === loaded.value ? latest.value.read.get(file) : undefined,
  }))
);

export function addBackdrops(added: readonly File[]): Promise<void> {
  return changeBackdrops((all) => withAdded(all, added));
}

export function removeBackdrop(file: File): Promise<void> {
  return changeBackdrops((all) => all.filter((other) => other !== file));
}

/** One that takes the place of a closed one is closed too. */
function changeBackdrops(change: (all: readonly File[]) => readonly File[]): Promise<void> {
  return inTurn(() =>
    step((before) => {
      const after = withBackdrops(before, change(files.value));
      if (!closed.value) return after;
      const avoid = change(files.value).filter((file) => closed.value!.some(({ name }) => name === file.name));
      return { ...after, form: { ...after.form, avoid: avoid.length > 0 ? avoid : undefined } };
    })
  );
}
