/** The layout in view, as the map and the table of hubs need it. It follows the state once the painter has drawn it. */

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Scene } from "../engine/messages.ts";
import type { DrawnHub } from "../painter/disks.ts";
import { painter } from "../workers.ts";
import { coalesced } from "./coalesce.ts";
import { form, scene, shown, sketch } from "./state.ts";
import { themed } from "./theme.ts";

export interface Drawing {
  readonly scene?: Scene;
  readonly hubs: readonly DrawnHub[];
  /** The same, the widest first. */
  readonly byWidth: readonly DrawnHub[];
  /** The count of existing hubs, which come first. */
  readonly existing: number;
  readonly assignment?: Int32Array;
  readonly isLive: boolean;
}

const NOTHING: Drawing = { hubs: [], byWidth: [], existing: 0, isLive: false };

const existing = computed(() => (shown.value?.form ?? form.value).existing?.hubs);
/** Before any search, the existing hubs stand alone. */
const wanted = computed(() => ({
  scene: scene.value,
  disks: sketch.value?.hubs ?? shown.value?.outcome.verdict.hubs ??
    existing.value?.map((hub) => ({ ...hub, radius: 0 })) ?? [],
  existing: existing.value?.length ?? 0,
  assignment: (sketch.value ?? shown.value?.outcome)?.assignment,
  isLive: sketch.value !== undefined,
}));
const latest = signal(NOTHING);

const redraw = coalesced(async () => {
  const { disks, ...rest } = wanted.peek();
  if (!rest.scene) return;
  const hubs = await painter.drawHubs(rest.scene.frame, disks);
  latest.value = { ...rest, hubs, byWidth: hubs.toSorted((p, q) => q.radius - p.radius) };
});
effect(() => void (wanted.value && redraw()));

export const drawing: ReadonlySignal<Drawing> = computed(() =>
  latest.value.scene === scene.value ? latest.value : NOTHING
);
export const colours: ReadonlySignal<readonly string[]> = computed(() =>
  drawing.value.hubs.map(({ colour }) => themed(colour))
);
