/** What the map shows of the terrain, and of one site's link. Both follow a hub that is dragged. */

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Hills } from "../../model/hills.ts";
import type { LinkProfile } from "../../planner/drafts/profile.ts";
import { engine } from "../engine/link.ts";
import { coalesced } from "./coalesce.ts";
import { ground } from "./ground.ts";
import { inspected, scene, shown } from "./state.ts";
import type { Run } from "./work.ts";

const onTerrain = computed(() => shown.value?.query.terrain && shown.value);

const mapped = signal<Hills & { readonly run: Run }>();
const map = coalesced(async () => {
  const run = onTerrain.peek();
  if (!run) return;
  const { hubs, largestRadius } = run.outcome;
  mapped.value = { ...await engine.hillsOf(run.query, { hubs, largestRadius }), run };
});
effect(() => void (onTerrain.value && map()));

/** The coverage is that of `run`, which may be a moment behind the plan in view. */
export const hills: ReadonlySignal<Hills & { readonly run?: Run }> = computed(() =>
  onTerrain.value && mapped.value?.run.query === onTerrain.value.query
    ? mapped.value
    : { shading: ground.value?.value?.shading }
);

const traced = signal<LinkProfile & { readonly site: number; readonly run: Run }>();
const trace = coalesced(async () => {
  const [run, site] = [onTerrain.peek(), inspected.peek()];
  if (run && site !== undefined) traced.value = { ...await engine.profileOf(run.query, run.outcome, site), site, run };
});
effect(() => void (scene.value && (inspected.value = undefined)));
effect(() => void (onTerrain.value && inspected.value !== undefined && trace()));

export const profile: ReadonlySignal<typeof traced.value> = computed(() =>
  traced.value?.site === inspected.value && traced.value?.run.query === onTerrain.value?.query
    ? traced.value
    : undefined
);
