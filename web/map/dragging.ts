/** Moves hubs on the map, by pointer and by keys. */

import { type Signal, signal } from "@preact/signals";
import type { Point } from "../../model/point.ts";
import { plane } from "../state/drawing.ts";
import { edit, tryOut } from "../state/edits.ts";
import { isBusy, selected, shown } from "../state/state.ts";
import { type Camera, CLICK_DISTANCE } from "./camera.ts";

/** Pixels that an arrow key moves a hub. */
const NUDGE = 8;
const WAYS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Where the selected hub is being held, on the sites' map. */
export const held: Signal<Point | undefined> = signal();

/** The point that lies some pixels from another, in the camera's present view. */
function shifted(camera: Camera, from: Point, across: number, down: number): Point | undefined {
  const [left, top] = plane.value.place(from);
  const { k } = camera.view.value!;
  return plane.value.pointAt([left + across / k, top + down / k]);
}

/** Selects a hub, and follows the pointer with it until that lets go. Escape puts it back. */
export function grab(hub: number, start: PointerEvent, camera: Camera): void {
  const from = shown.value?.outcome.hubs[hub];
  if (!from || start.button !== 0 || held.value) return;
  selected.value = hub;
  if (from.existing || isBusy.value) return;
  const surface = start.currentTarget as HTMLElement;
  const drag = new AbortController();
  const listening = { signal: drag.signal };
  function letGo(isKept: boolean): void {
    const to = held.value;
    drag.abort();
    if (to && isKept) return void edit({ kind: "move", hub, to }).finally(() => held.value = undefined);
    held.value = undefined;
    tryOut(undefined);
  }
  surface.setPointerCapture(start.pointerId);
  surface.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const [across, down] = [clientX - start.clientX, clientY - start.clientY];
    const to = shifted(camera, from, across, down);
    if (pointerId !== start.pointerId || !to || (!held.value && Math.hypot(across, down) < CLICK_DISTANCE)) return;
    held.value = to;
    tryOut({ kind: "move", hub, to });
  }, listening);
  surface.addEventListener("pointerup", () => letGo(true), listening);
  surface.addEventListener("pointercancel", () => letGo(false), listening);
  // A zoom would take the map from under the hub.
  surface.addEventListener("wheel", (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
  }, { ...listening, capture: true });
  // Any other key could change the plan from under it.
  addEventListener("keydown", (event) => {
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Escape") letGo(false);
  }, { ...listening, capture: true });
}

/** Acts on a key that concerns the selected hub, and says whether it did. */
export function pressOnHub(event: KeyboardEvent, camera: Camera): boolean {
  const hub = selected.value;
  const way = event.shiftKey ? WAYS[event.key] : undefined;
  if (hub === undefined || shown.value?.outcome.hubs[hub]?.existing) return false;
  if (way) {
    edit(({ hubs }) => {
      const to = hubs[hub] && shifted(camera, hubs[hub], NUDGE * way[0], NUDGE * way[1]);
      return to && { kind: "nudge", hub, to };
    });
  } else if (event.key === "Delete" || event.key === "Backspace") {
    selected.value = undefined;
    edit({ kind: "remove", hub });
  } else return false;
  event.preventDefault();
  return true;
}
