/** The layout in view, as the map and the table of hubs need it. */

import { computed, type ReadonlySignal } from "@preact/signals";
import { colourHubs } from "../../formats/picture/colours.ts";
import { type Box, type Disk, Plane, type Spot } from "../map/plane.ts";
import { form, scene, shown, sketch } from "./state.ts";
import { themed } from "./theme.ts";

export interface DrawnHub {
  readonly spot: Spot;
  /** In the plane's units. */
  readonly radius: number;
  readonly path: string;
  readonly box: Box;
  readonly isExisting: boolean;
}

const existing = computed(() => form.value.existing?.hubs);

/** Before any search, the existing hubs stand alone. */
const disks: ReadonlySignal<readonly Disk[]> = computed(() =>
  sketch.value?.hubs ?? shown.value?.outcome.verdict.hubs ?? existing.value?.map((hub) => ({ ...hub, radius: 0 })) ?? []
);

export const assignment: ReadonlySignal<Int32Array | undefined> = computed(() =>
  (sketch.value ?? shown.value?.outcome)?.assignment
);

export const drawnHubs: ReadonlySignal<readonly DrawnHub[]> = computed(() => {
  if (!scene.value) return [];
  const { frame } = scene.value;
  const plane = new Plane(frame);
  const standing = (shown.value ? shown.value.form.existing?.hubs : existing.value)?.length ?? 0;
  return disks.value.map((disk, hub) => ({
    spot: plane.place(disk),
    radius: frame.scale * disk.radius,
    ...plane.outline(disk),
    isExisting: hub < standing,
  }));
});

const plainColours = computed(() => colourHubs(disks.value));
export const colours: ReadonlySignal<readonly string[]> = computed(() => plainColours.value.map(themed));
