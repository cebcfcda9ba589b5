/** The hubs on the map. Each mark has its hub's index in `data-hub`, for the pointer. */

import type { VNode } from "preact";
import { inUnit } from "../../model/given.ts";
import type { Point } from "../../model/point.ts";
import { atSea, drawing, plane } from "../state/drawing.ts";
import { isBusy, pointed, selected, shown } from "../state/state.ts";
import { themed } from "../state/theme.ts";
import { held } from "./dragging.ts";
import type { View } from "./view.ts";

/** A mark's radius in pixels, with a number and without. */
export const MARK_RADIUS = 11;
const DOT_RADIUS = 2.5;
/** Numbers keep this many pixels apart, times the cube root of the count of hubs. */
const SPACING = 8;
/** A disk of this many pixels in radius has room for its number in any crowd. */
const ROOMY = 24;
/** More marks than these would hide the disks: without a number, and with one. */
const MOST_DOTS = 150;
const MOST_NUMBERS = 300;
const MOST_LIT_LINES = 300;

const probe = new OffscreenCanvas(1, 1).getContext("2d")!;

/** The hub with the narrowest disk at a pixel. */
export function hubAt({ k, x, y }: View, pixel: Point): number | undefined {
  const [across, down] = [(pixel.x - x) / k, (pixel.y - y) / k];
  const { byWidth, disks, areLinked } = drawing.value;
  if (areLinked) return undefined;
  return byWidth.findLast(({ hub, west, north, east, south }) =>
    west <= across && across <= east && north <= down && down <= south &&
    probe.isPointInPath(new Path2D(plane.value.outline(disks[hub]).path), across, down)
  )?.hub;
}

/** In the plane's units. */
export function LitDisk(): VNode | null {
  const hub = pointed.value?.hub ?? -1;
  const { disks: { [hub]: disk }, areLinked } = drawing.value;
  if (!disk || held.value) return null;
  return <path class="lit-disk" d={areLinked ? linesOf(hub) : plane.value.outline(disk).path} style={inkOf(hub)} />;
}

/** The lines from a hub to its sites, or to some of them if they are many. */
function linesOf(hub: number): string {
  const { hubs: { [hub]: { left, top } }, scene, assignment = [] } = drawing.value;
  const sites: number[] = [];
  for (let site = 0; site < assignment.length; site++) if (assignment[site] === hub + 1) sites.push(site);
  const stride = Math.ceil(sites.length / MOST_LIT_LINES);
  return sites.filter((_, at) => at % stride === 0)
    .map((site) => `M${left} ${top}L${scene!.left[site]} ${scene!.top[site]}`).join("");
}

/** How far the selected hub could reach, in the plane's units. */
export function RangeRing(): VNode | null {
  const index = selected.value ?? -1;
  const hub = shown.value?.outcome.hubs[index];
  const common = inUnit(String(shown.value?.query.given.maxRadius), { unit: shown.value?.loaded.value?.unit }).value;
  const radius = Number(hub?.maxRadius ?? common);
  if (!hub || !(radius > 0) || shown.value?.query.matrix) return null;
  return (
    <path
      class="range-ring"
      d={plane.value.outline({ ...held.value ?? hub, radius }).path}
      style={inkOf(index)}
    />
  );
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
  for (const hub of byWidth) {
    const left = k * hub.left + x;
    const top = k * hub.top + y;
    if (left < 0 || top < 0 || left > width || top > height) continue;
    const needed = k * hub.radius > ROOMY ? 2 * MARK_RADIUS : room;
    const hasNumber = numbered.length < MOST_NUMBERS &&
      numbered.every((other) => (other.x - left) ** 2 + (other.y - top) ** 2 >= needed ** 2);
    if (hasNumber || dots.length < MOST_DOTS) {
      (hasNumber ? numbered : dots).push({ hub: hub.hub, x: left, y: top, hasNumber });
    }
  }
  return [...dots, ...numbered];
}

export function Marks({ marks }: { marks: readonly Mark[] }): VNode {
  return <g>{marks.filter(({ hub }) => hub !== selected.value).map(badge)}</g>;
}

export function LitMark({ view }: { view: View }): VNode | null {
  const hub = pointed.value?.hub ?? -1;
  const lit = drawing.value.hubs[hub];
  return lit && !held.value ? <g class="lit-mark">{badge(markAt(view, hub, lit.left, lit.top))}</g> : null;
}

/** While it is dragged, it is where the pointer is, whatever the plan has made of that. */
export function SelectedMark({ view }: { view: View }): VNode | null {
  const hub = selected.value ?? -1;
  const point = held.value ?? shown.value?.outcome.hubs[hub];
  return point ? <g class="selected-mark">{badge(markAt(view, hub, ...plane.value.place(point)))}</g> : null;
}

function markAt({ k, x, y }: View, hub: number, left: number, top: number): Mark {
  return { hub, x: k * left + x, y: k * top + y, hasNumber: true };
}

/** An existing hub's is square, and a pinned one has a dot at its corner. */
function badge({ hub, x, y, hasNumber }: Mark): VNode {
  const radius = hasNumber ? MARK_RADIUS : DOT_RADIUS;
  const { existing, disks } = drawing.value;
  const corner = hub < existing ? radius / 4 : radius;
  const isMovable = hub >= existing && shown.value !== undefined && !isBusy.value;
  return (
    <g class={isMovable ? "mark movable" : "mark"} data-hub={hub} style={inkOf(hub)}>
      {hasNumber && atSea.value.includes(hub) && <circle class="adrift" cx={x} cy={y} r={radius + 5} />}
      <rect x={x - radius} y={y - radius} width={2 * radius} height={2 * radius} rx={corner} />
      {hasNumber && <text x={x} y={y} font-size={hub < 99 ? 11 : hub < 999 ? 9 : 7.5}>{hub + 1}</text>}
      {hasNumber && disks[hub]?.pinned && <circle class="pin" cx={x + 0.75 * radius} cy={y - 0.75 * radius} r={4} />}
    </g>
  );
}

function inkOf(hub: number): { color?: string } {
  const colour = shown.value?.outcome.colours[hub] ?? drawing.value.colours[hub];
  return { color: colour && themed(colour) };
}
