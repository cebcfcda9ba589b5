/** Hubs with lines to their sites. */

import type { Point } from "../../model/point.ts";
import { type Frame, Plane } from "../map/plane.ts";
import { shows, type View } from "../map/view.ts";
import type { Spots } from "./dots.ts";
import type { DrawnHub } from "./rows.ts";

const OPACITY = 0.4;
const WIDTH = 1;
/** Beyond so many lines, each is fainter, and they are thinned out to that many more. */
const PLAIN_LINES = 1500;
const MOST_LINES = 12_000;

/** Each hub with the extent of its sites. The widest come first. */
export function spanHubs(frame: Frame, points: readonly Point[], sites: Spots, assignment?: Int32Array): DrawnHub[] {
  const plane = new Plane(frame);
  const hubs = points.map((point, hub) => {
    const [left, top] = plane.place(point);
    return { hub, left, top, radius: 0, west: left, north: top, east: left, south: top };
  });
  assignment?.forEach((number, site) => {
    const hub = hubs[number - 1];
    if (!hub) return;
    hub.west = Math.min(hub.west, sites.left[site]);
    hub.east = Math.max(hub.east, sites.left[site]);
    hub.north = Math.min(hub.north, sites.top[site]);
    hub.south = Math.max(hub.south, sites.top[site]);
    hub.radius = Math.max(hub.east - hub.west, hub.south - hub.north) / 2;
  });
  return hubs.sort((p, q) => q.radius - p.radius);
}

/** `colours` go by the hubs' indices. */
export function paintLinks(
  pen: OffscreenCanvasRenderingContext2D,
  hubs: readonly DrawnHub[],
  { left, top }: Spots,
  assignment: Int32Array,
  colours: readonly string[],
  view: View,
): void {
  const { k, x, y } = view;
  const seen: (DrawnHub | undefined)[] = [];
  for (const hub of hubs) if (shows(view, [[hub.west, hub.north], [hub.east, hub.south]])) seen[hub.hub + 1] = hub;
  const count = assignment.reduce((sum, number) => sum + +(seen[number] !== undefined), 0);
  const stride = Math.ceil(count / MOST_LINES);
  Object.assign(pen, { lineWidth: WIDTH, globalAlpha: OPACITY * Math.min(1, PLAIN_LINES * stride / count) ** 0.4 });
  let passed = 0;
  for (let site = 0; site < assignment.length; site++) {
    const hub = seen[assignment[site]];
    if (!hub || passed++ % stride > 0) continue;
    pen.strokeStyle = colours[hub.hub];
    pen.beginPath();
    pen.moveTo(k * hub.left + x, k * hub.top + y);
    pen.lineTo(k * left[site] + x, k * top[site] + y);
    pen.stroke();
  }
  pen.globalAlpha = 1;
}
