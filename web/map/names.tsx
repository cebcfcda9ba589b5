import type { VNode } from "preact";
import { type Label, Labels } from "../../formats/picture/labels.ts";
import type { Point } from "../../model/point.ts";
import type { Scene } from "../engine/messages.ts";
import { siteName } from "../words.ts";
import { type Mark, MARK_RADIUS } from "./hubs.tsx";
import type { View } from "./view.ts";

/** The square pixels of map for each name, and the sites in view that are tried for a place. */
const ROOM = 22_000;
const MOST_TRIED = 150;
/** In pixels. */
const LETTERING = { letter: 6.6, line: 16, gap: 9 };
/** A mark with its outline and its pin. */
const CLEARANCE = MARK_RADIUS + 2;

/** The names of the heaviest sites in view, each where it covers no other name and no hub's number. */
export function Names({ scene, view, marks }: { scene: Scene; view: View; marks: readonly Mark[] }): VNode {
  const numbered = marks.filter(({ hasNumber }) => hasNumber).map(({ x, y }) => ({ x, y, radius: CLEARANCE }));
  const labels = new Labels(LETTERING, numbered, (x, y) => x > 0 && y > 0 && x < view.width && y < view.height);
  const most = Math.max(12, view.width * view.height / ROOM);
  const placed: Label[] = [];
  for (const dot of heaviestIn(scene, view)) {
    const label = placed.length < most && labels.add(siteName(scene, dot.site), dot);
    if (label) placed.push(label);
  }
  return (
    <g class="names">
      {placed.map(({ text, x, y, anchor }, place) => <text key={place} x={x} y={y} text-anchor={anchor}>{text}</text>)}
    </g>
  );
}

/** Among many sites of one demand, none has a better claim to be named, so those wait for a nearer view. */
function heaviestIn({ left, top, demand, named }: Scene, view: View): (Point & { site: number })[] {
  const found: (Point & { site: number })[] = [];
  for (const site of named) {
    const x = view.k * left[site] + view.x;
    const y = view.k * top[site] + view.y;
    if (x < 0 || x > view.width || y < 0 || y > view.height) continue;
    if (found.length === MOST_TRIED) return found.filter((other) => demand[other.site] > demand[site]);
    found.push({ site, x, y });
  }
  return found;
}
