import type { VNode } from "preact";
import type { Point } from "../../model/point.ts";
import type { Scene } from "../engine/messages.ts";
import { siteName } from "../words.ts";
import { type Mark, MARK_RADIUS } from "./hubs.tsx";
import type { View } from "./view.ts";

/** The square pixels of map for each name, and the sites in view that are tried for a place. */
const ROOM = 22_000;
const MOST_TRIED = 150;
const LONGEST_NAME = 24;
/** In pixels: a generous letter's width, a line's height, and the room between a dot's centre and its name. */
const LETTER = 6.6;
const LINE = 16;
const GAP = 9;

interface Strip {
  readonly from: number;
  readonly to: number;
  readonly y: number;
}

/** The names of the heaviest sites in view, each where it covers no other name and no hub's number. */
export function Names({ scene, view, marks }: { scene: Scene; view: View; marks: readonly Mark[] }): VNode {
  const taken: Strip[] = marks.filter(({ hasNumber }) => hasNumber)
    .map(({ x, y }) => ({ from: x - MARK_RADIUS, to: x + MARK_RADIUS, y }));
  const isFree = ({ from, to, y }: Strip): boolean =>
    from > 0 && to < view.width &&
    taken.every((other) => Math.abs(other.y - y) > LINE || other.to < from || to < other.from);
  const most = Math.max(12, view.width * view.height / ROOM);
  const labels: VNode[] = [];
  const dots: Point[] = [];
  for (const { site, x, y } of heaviestIn(scene, view)) {
    if (labels.length >= most) break;
    // Beside another's name, it would be unclear whose dot this is.
    if (dots.some((dot) => Math.hypot(dot.x - x, dot.y - y) < LINE)) continue;
    dots.push({ x, y });
    const whole = siteName(scene, site);
    const name = whole.length > LONGEST_NAME ? `${whole.slice(0, LONGEST_NAME)}…` : whole;
    const width = LETTER * name.length;
    const strip = [GAP, -GAP - width, GAP + MARK_RADIUS / 2]
      .map((offset) => ({ from: x + offset, to: x + offset + width, y })).find(isFree);
    if (!strip) continue;
    taken.push({ from: strip.from - GAP, to: strip.to + GAP, y });
    const isAfter = strip.from > x;
    labels.push(<text x={isAfter ? strip.from : strip.to} y={y} text-anchor={isAfter ? "start" : "end"}>{name}</text>);
  }
  return <g class="names">{labels}</g>;
}

/** Among many sites of one demand, none has a better claim to be named, so those wait for a nearer view. */
function heaviestIn({ left, top, demand, named }: Scene, view: View): (Point & { site: number })[] {
  const found: (Point & { site: number })[] = [];
  for (const site of named) {
    const x = view.k * left[site] + view.x;
    const y = view.k * top[site] + view.y;
    if (x < 0 || x > view.width || y < LINE / 2 || y > view.height - LINE / 2) continue;
    if (found.length === MOST_TRIED) return found.filter((other) => demand[other.site] > demand[site]);
    found.push({ site, x, y });
  }
  return found;
}
