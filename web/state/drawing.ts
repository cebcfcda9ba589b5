/** The layout in view, as the map and the table of hubs need it. It follows the state once the painter has drawn it. */

import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { standsFree } from "../../formats/results/positions.ts";
import type { Outcome } from "../../planner/drafts/draft.ts";
import type { Scene } from "../engine/messages.ts";
import { type Disk, Plane } from "../map/plane.ts";
import { DISK, DRAWN_HUB, type DrawnHub, packRows, POINT, unpackRows } from "../painter/rows.ts";
import { painter } from "../workers.ts";
import { coalesced } from "./coalesce.ts";
import { current, form, scene, search, setback, shown, showsMap, sketch, trial, work } from "./state.ts";
import { hubsOn } from "./work.ts";

export interface Drawing {
  readonly scene?: Scene;
  readonly disks: readonly (Disk & { readonly pinned?: boolean })[];
  readonly hubs: readonly DrawnHub[];
  /** The same, the widest first. */
  readonly byWidth: readonly DrawnHub[];
  readonly colours: readonly string[];
  /** The count of existing hubs, which come first. */
  readonly existing: number;
  readonly assignment?: Int32Array;
  /** Whether the hubs have lines to their sites, in place of disks. */
  readonly areLinked?: boolean;
  /** Whether the disks are on the move, under a search or under the user's hand. */
  readonly isLive: boolean;
}

const NOTHING: Drawing = { disks: [], hubs: [], byWidth: [], colours: [], existing: 0, isLive: false };

/** That of the present scene, for as long as there is one. */
export const plane: ReadonlySignal<Plane> = computed(() => new Plane(scene.value!.frame));

const outcome = computed(() => shown.value?.outcome);
const existing = computed(() => (shown.value?.form ?? form.value).existing?.opened?.value);
/** Without a plan, the existing hubs and the pinned ones stand alone. */
const standing = computed(() =>
  [
    ...Array.from(existing.value?.x ?? [], (x, hub) => ({ x, y: existing.value!.y[hub] })),
    ...current.value && scene.value && hubsOn(current.value, work.value)?.filter(({ pinned }) => pinned) || [],
  ].map((hub) => ({ ...hub, radius: 0 }))
);
const areLinked = computed(() => {
  const { matrix, terrain } = search.value?.query ?? shown.value?.query ?? {};
  return Boolean(matrix ?? terrain);
});
const wanted = computed(() => ({
  scene: showsMap.value ? scene.value : undefined,
  disks: (sketch.value ?? outcome.value)?.hubs ?? standing.value,
  areLinked: areLinked.value,
  lost: sketch.value ? undefined : setback.value?.remarks[0].noLayout?.sites,
  colours: outcome.value?.colours,
  existing: existing.value?.x.length ?? 0,
  assignment: (sketch.value ?? outcome.value)?.assignment,
  isLive: (sketch.value ?? trial.value) !== undefined,
}));
const latest = signal(NOTHING);
/** Counts up whenever the painter has new land to show. */
export const landings: Signal<number> = signal(0);

/** The scene whose sites the painter has. */
let given: Scene | undefined;
const redraw = coalesced(async () => {
  const { colours, lost, ...rest } = wanted.peek();
  if (!rest.scene) return;
  const { left, top, demand, frame } = rest.scene;
  if (given !== rest.scene) painter.setSites({ left, top, demand });
  if (given !== rest.scene && frame.origin) painter.addLand(frame).then(() => landings.value++);
  given = rest.scene;
  const { assignment, areLinked } = rest;
  const drawn = await painter.setLayout(frame, packRows(rest.disks, DISK), { assignment, colours, lost, areLinked });
  const byWidth = unpackRows(drawn.hubs, DRAWN_HUB);
  const hubs = [...byWidth];
  for (const hub of byWidth) hubs[hub.hub] = hub;
  latest.value = { ...rest, hubs, byWidth, colours: drawn.colours };
});
effect(() => void (wanted.value && redraw()));

export const drawing: ReadonlySignal<Drawing> = computed(() =>
  latest.value.scene === scene.value ? latest.value : NOTHING
);

const surveyed = signal<{ readonly plan?: Outcome; readonly hubs: readonly number[] }>({ hubs: [] });
const survey = coalesced(async () => {
  const [plan, origin] = [outcome.peek(), scene.peek()?.frame.origin];
  // A terrain knows its shore better than the coastline does.
  if (!plan || !origin || shown.peek()?.query.terrain) return;
  const free = [...plan.hubs.keys()].filter((hub) => standsFree(plan.hubs[hub]));
  const isAtSea = await painter.atSea(origin, packRows(free.map((hub) => plan.hubs[hub]), POINT));
  surveyed.value = { plan, hubs: free.filter((_, place) => isAtSea[place]) };
});
effect(() => void (outcome.value && !trial.value && survey()));

/** The hubs in view that seem to stand in the sea, by their indices. */
export const atSea: ReadonlySignal<readonly number[]> = computed(() =>
  surveyed.value.plan === outcome.value ? surveyed.value.hubs : []
);
