/** The hubs on the map. Each element has its hub's index in `data-hub`, for the pointer. */

import type { VNode } from "preact";
import { colours, drawnHubs } from "../state/drawing.ts";
import { pointed } from "../state/state.ts";
import type { View } from "./view.ts";

/** The opacity of a disk's fill, where disks hardly overlap. */
const TINT = 0.1;
/** A mark's radius in pixels, with a number and without. */
export const MARK_RADIUS = 11;
const DOT_RADIUS = 2.5;
/** Numbers keep this many pixels apart, times the cube root of the count of hubs. */
const SPACING = 8;

/** In the plane's units. The widest come first, so that each can be pointed at. */
export function Disks({ area }: { area: number }): VNode {
  const hubs = drawnHubs.value;
  const depth = Math.max(1, hubs.reduce((sum, { radius }) => sum + Math.PI * radius ** 2, 0) / area);
  const order = [...hubs.keys()].sort((p, q) => hubs[q].radius - hubs[p].radius);
  return (
    <g class="disks" fill-opacity={TINT / depth} stroke-opacity={0.85 / depth ** 0.3}>
      {order.map((hub, place) => (
        <path key={place} data-hub={hub} d={hubs[hub].path} style={{ color: colours.value[hub] }} />
      ))}
    </g>
  );
}

/** In the plane's units. */
export function LitDisk(): VNode | null {
  const hub = pointed.value?.hub ?? -1;
  const drawn = drawnHubs.value[hub];
  return drawn
    ? <path class="lit-disk" data-lit={hub + 1} d={drawn.path} style={{ color: colours.value[hub] }} />
    : null;
}

export interface Mark {
  readonly hub: number;
  readonly x: number;
  readonly y: number;
  readonly hasNumber: boolean;
}

/** The hubs in view, in pixels. One that would cover another's number has none, until the user zooms in. */
export function marksIn({ k, x, y, width, height }: View): Mark[] {
  const marks: Mark[] = [];
  const numbered: Mark[] = [];
  const room = Math.max(2 * MARK_RADIUS, SPACING * Math.cbrt(drawnHubs.value.length));
  drawnHubs.value.forEach(({ spot }, hub) => {
    const [left, top] = [k * spot[0] + x, k * spot[1] + y];
    if (left < 0 || top < 0 || left > width || top > height) return;
    const hasNumber = numbered.every((other) => (other.x - left) ** 2 + (other.y - top) ** 2 >= room ** 2);
    (hasNumber ? numbered : marks).push({ hub, x: left, y: top, hasNumber });
  });
  return [...marks, ...numbered];
}

export function Marks({ marks }: { marks: readonly Mark[] }): VNode {
  return <g>{marks.map((mark) => <g key={mark.hub}>{badge(mark)}</g>)}</g>;
}

export function LitMark({ marks }: { marks: readonly Mark[] }): VNode | null {
  const lit = pointed.value?.hub;
  const mark = marks.find(({ hub }) => hub === lit);
  return mark ? <g class="lit-mark">{badge({ ...mark, hasNumber: true })}</g> : null;
}

/** An existing hub's is square. */
function badge({ hub, x, y, hasNumber }: Mark): VNode {
  const radius = hasNumber ? MARK_RADIUS : DOT_RADIUS;
  const corner = drawnHubs.value[hub]?.isExisting ? radius / 4 : radius;
  return (
    <g class="mark" data-hub={hub} style={{ color: colours.value[hub] }}>
      <rect x={x - radius} y={y - radius} width={2 * radius} height={2 * radius} rx={corner} />
      {hasNumber && <text x={x} y={y} font-size={hub < 99 ? 11 : 9}>{hub + 1}</text>}
    </g>
  );
}
