import type { ReadonlySignal } from "@preact/signals";
import type { VNode } from "preact";
import { lengthFigure } from "../../model/units.ts";
import { count, figure } from "../../model/wording.ts";
import type { Scene } from "../engine/messages.ts";
import { hasLengths, scaleOf } from "../question/form.ts";
import { pointed, shown } from "../state/state.ts";
import { siteName } from "../words.ts";
import type { View } from "./view.ts";

/** A site within this many pixels of the pointer is pointed at. */
const NEAR = 7;
/** Pixels between the pointer and the tooltip. */
const OFFSET = 14;

export interface Pointer {
  readonly x: number;
  readonly y: number;
  readonly site?: number;
}

export function siteNear({ left, top }: Scene, { k, x, y }: View, pointer: Pointer): number | undefined {
  let nearest: number | undefined;
  let least2 = NEAR ** 2;
  for (let site = 0; site < left.length; site++) {
    const distance2 = (k * left[site] + x - pointer.x) ** 2 + (k * top[site] + y - pointer.y) ** 2;
    if (distance2 >= least2) continue;
    nearest = site;
    least2 = distance2;
  }
  return nearest;
}

/** The figures of the site and the hub under the pointer. */
export function Tooltip(
  props: { scene: Scene; view: View; pointer: ReadonlySignal<Pointer | undefined> },
): VNode | null {
  const { scene, scene: { demand }, view: { width, height } } = props;
  const { x = 0, y = 0, site } = props.pointer.value ?? {};
  const number = (pointed.value?.hub ?? -1) + 1;
  const hub = shown.value?.outcome.hubs[number - 1];
  if (!props.pointer.value || (site === undefined && !hub)) return null;
  const style = {
    ...x < width / 2 ? { left: `${x + OFFSET}px` } : { right: `${width - x + OFFSET}px` },
    ...y < height / 2 ? { top: `${y + OFFSET}px` } : { bottom: `${height - y + OFFSET}px` },
  };
  return (
    <div class="tooltip" style={style}>
      {site !== undefined && (
        <p>
          <b>{siteName(scene, site)}</b>
          {[
            !scene.countsSites && `demand ${figure(demand[site])}`,
            shown.value?.outcome.assignment[site] === 0 && "not served",
            shown.value?.query.terrain && "click for its profile",
          ].filter(Boolean).join(" · ")}
        </p>
      )}
      {hub && (
        <p>
          <b>Hub {number}{hub.name && `, ${hub.name}`}</b>
          {count(hub.sensors, "site")}
          {hasLengths(shown.value!) && ` · radius ${lengthFigure(scaleOf(shown.value!), hub.radius, 4)}`}
          {!scene.countsSites && ` · load ${figure(hub.load)}`}
        </p>
      )}
    </div>
  );
}
