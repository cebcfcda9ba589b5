/** The hubs on the map. Each mark has its hub's index in `data-hub`, for the pointer. */

import type { VNode } from "preact";
import type { Point } from "../../model/point.ts";
import { colours, drawing } from "../state/drawing.ts";
import { pointed } from "../state/state.ts";
import type { View } from "./view.ts";

/** A mark's radius in pixels, with a number and without. */
export const MARK_RADIUS = 11;
const DOT_RADIUS = 2.5;
/** Numbers keep this many pixels apart, times the cube root of the count of hubs. */
const SPACING = 8;
/** A disk of this many pixels in radius has room for its number in any crowd. */
const ROOMY = 24;
/** More marks without a number than this would hide the disks. */
const MOST_DOTS = 150;

const probe = new OffscreenCanvas(1, 1).getContext("2d")!;

/** The hub with the narrowest disk at a pixel. */
export function hubAt({ k, x, y }: View, pixel: Point): number | undefined {
  const [across, down] = [(pixel.x - x) / k, (pixel.y - y) / k];
  return drawing.value.byWidth.findLast(({ path, box: [[left, top], [right, bottom]] }) =>
    left <= across && across <= right && top <= down && down <= bottom &&
    probe.isPointInPath(new Path2D(path), across, down)
  )?.hub;
}

/** In the plane's units. */
export function LitDisk(): VNode | null {
  const lit = drawing.value.hubs[pointed.value?.hub ?? -1];
  return lit ? <path class="lit-disk" d={lit.path} style={inkOf(lit.hub)} /> : null;
}

export interface Mark {
  readonly hub: number;
  readonly x: number;
  readonly y: number;
  readonly hasNumber: boolean;
}

/** The hubs in view, in pixels. Where they crowd, only the widest have numbers, until the user zooms in. */
export function marksIn({ k, x, y, width, height }: View): Mark[] {
  const { byWidth } = drawing.value;
  const room = Math.max(2 * MARK_RADIUS, SPACING * Math.cbrt(byWidth.length));
  const dots: Mark[] = [];
  const numbered: Mark[] = [];
  for (const { hub, spot, radius } of byWidth) {
    const [left, top] = [k * spot[0] + x, k * spot[1] + y];
    if (left < 0 || top < 0 || left > width || top > height) continue;
    const needed = k * radius > ROOMY ? 2 * MARK_RADIUS : room;
    const hasNumber = numbered.every((other) => (other.x - left) ** 2 + (other.y - top) ** 2 >= needed ** 2);
    if (hasNumber || dots.length < MOST_DOTS) (hasNumber ? numbered : dots).push({ hub, x: left, y: top, hasNumber });
  }
  return [...dots, ...numbered];
}

export function Marks({ marks }: { marks: readonly Mark[] }): VNode {
  return <g>{marks.map(badge)}</g>;
}

export function LitMark({ view: { k, x, y } }: { view: View }): VNode | null {
  const lit = drawing.value.hubs[pointed.value?.hub ?? -1];
  if (!lit) return null;
  const mark = { hub: lit.hub, x: k * lit.spot[0] + x, y: k * lit.spot[1] + y, hasNumber: true };
  return <g class="lit-mark">{badge(mark)}</g>;
}

/** An existing hub's is square. */
function badge({ hub, x, y, hasNumber }: Mark): VNode {
  const radius = hasNumber ? MARK_RADIUS : DOT_RADIUS;
  const corner = hub < drawing.value.existing ? radius / 4 : radius;
  return (
    <g class="mark" data-hub={hub} style={inkOf(hub)}>
      <rect x={x - radius} y={y - radius} width={2 * radius} height={2 * radius} rx={corner} />
      {hasNumber && <text x={x} y={y} font-size={hub < 99 ? 11 : 9}>{hub + 1}</text>}
    </g>
  );
}

function inkOf(hub: number): { color: string } {
  return { color: colours.value[hub] };
}
