/** The hubs of a picture: their disks or their lines, and their marks. */

import { goalOf } from "../../model/goals/goals.ts";
import { isDrawnLinked } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import { hasLengths } from "../../model/reach.ts";
import { isCounted, type Result } from "../../model/result.ts";
import { lengthFigure } from "../../model/units.ts";
import { count, figure } from "../../model/wording.ts";
import type { Exhibit } from "../exhibit.ts";
import { metres, soleDemandFor } from "../results/hubs.ts";
import { colourHubs } from "./colours.ts";
import { type Frame, WIDTH } from "./frame.ts";
import { title } from "./text.ts";

/** The marks of more hubs than this would hide the map. */
const MOST_MARKED = 1000;
/** The radius of a mark without a number. */
const DOT_RADIUS = 6;

/** Beyond so many sites, a square this wide has one line to each hub at most. */
const MOST_LINES = 5000;
const LINE_SPACING = 24;

export interface Mark extends Point {
  readonly hub: number;
  readonly radius: number;
  readonly hasNumber: boolean;
}

/** The hubs that count, widest first, so that each can be pointed at. */
function byWidth({ verdict: { hubs } }: Result): number[] {
  return [...hubs.keys()].filter((hub) => isCounted(hubs[hub])).sort((p, q) => hubs[q].radius - hubs[p].radius);
}

/** A hub whose number would cover that of a wider one gets a dot. */
export function marksOf(result: Result, frame: Frame): Mark[] {
  const [order, { hubs }] = [byWidth(result), result.verdict];
  const size = Math.max(11, Math.round(30 / order.length ** 0.13));
  const marks: Mark[] = [];
  for (const hub of order.filter((hub) => order.length <= MOST_MARKED || hubs[hub].existing)) {
    const [x, y] = frame.place(hubs[hub].x, hubs[hub].y);
    const hasNumber = marks.length >= MOST_MARKED ||
      marks.every((other) => !other.hasNumber || Math.hypot(other.x - x, other.y - y) >= 1.7 * size);
    marks.push({ hub, x, y, radius: hasNumber ? size : DOT_RADIUS, hasNumber });
  }
  return marks.sort((p, q) => +p.hasNumber - +q.hasNumber);
}

/** The markup of the disks, each with its `sites`, and that of the marks. */
export function drawHubs(
  exhibit: Exhibit,
  frame: Frame,
  sites: readonly string[],
  marks: readonly Mark[],
): [disks: string[], marks: string[]] {
  const { hubs } = exhibit.verdict;
  const colours = colourHubs(hubs, exhibit.colours);
  const lines = isDrawnLinked(exhibit.instance) ? linesOf(exhibit, frame) : undefined;
  return [
    byWidth(exhibit).map((hub) =>
      `<g class="hub" color="${colours[hub]}">${tipOf(exhibit, hub)}${lines?.[hub] ?? diskOf(exhibit, frame, hub)}${
        sites[hub]
      }</g>`
    ),
    marks.map((mark) => {
      const { hub, x, y, radius, hasNumber } = mark;
      const letters = (radius * Math.min(1.15, 2.6 / String(hub + 1).length)).toFixed(0);
      const number = hasNumber ? `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" dy=".35em">${hub + 1}</text>` : "";
      return `<g class="mark" color="${colours[hub]}" font-size="${letters}">` +
        `${tipOf(exhibit, hub)}${badgeOf(mark, hubs[hub].existing)}${number}</g>`;
    }),
  ];
}

function diskOf({ verdict: { hubs } }: Result, frame: Frame, hub: number): string {
  const path = frame.outlines[hub]?.map((ring) =>
    `M${ring.map((at) => `${frame.x(at.x).toFixed(1)} ${frame.y(at.y).toFixed(1)}`).join(" ")}z`
  );
  if (path) return `<path class="disk" d="${path.join("")}"/>`;
  const [x, y] = frame.place(hubs[hub].x, hubs[hub].y).map((value) => value.toFixed(1));
  return `<circle class="disk" cx="${x}" cy="${y}" r="${frame.length(hubs[hub].radius).toFixed(1)}"/>`;
}

/** For each hub, the lines to its sites. Where those are many, one stands for all that end in a square. */
function linesOf({ layout: { assignment }, verdict: { hubs } }: Result, frame: Frame): string[] {
  const { x, y } = frame.flat.sites;
  const starts = hubs.map((hub) => `M${frame.place(hub.x, hub.y).map(Math.round).join(" ")}`);
  const paths = hubs.map(() => "");
  const spacing = x.length > MOST_LINES ? LINE_SPACING : 1;
  const taken = new Set<number>();
  for (let site = 0; site < x.length; site++) {
    const [hub, left, top] = [assignment[site] - 1, Math.round(frame.x(x[site])), Math.round(frame.y(y[site]))];
    const square = (Math.floor(top / spacing) * WIDTH + Math.floor(left / spacing)) * hubs.length + hub;
    if (hub >= 0 && taken.size < taken.add(square).size) paths[hub] += `${starts[hub]}L${left} ${top}`;
  }
  return paths.map((path) => path && `<path class="links" d="${path}"/>`);
}

function badgeOf({ x, y, radius }: Mark, isExisting?: boolean): string {
  if (!isExisting) return `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius}"/>`;
  const corner = `x="${(x - radius).toFixed(1)}" y="${(y - radius).toFixed(1)}"`;
  return `<rect class="existing" ${corner} width="${2 * radius}" height="${2 * radius}" rx="3"/>`;
}

function tipOf({ instance, verdict }: Result, index: number): string {
  const hub = verdict.hubs[index];
  return title(
    `Hub ${index + 1}${hub.existing ? ", existing" : ""}`,
    ...hub.name ? [hub.name] : [],
    ...hub.candidateRow ? [`candidate in row ${hub.candidateRow}`] : [],
    ...hub.ground === undefined ? [] : [`ground at ${metres(hub.ground)}`],
    hub.backup ? "only a backup" : count(hub.sensors, "site"),
    ...hasLengths(instance) ? [`radius ${lengthFigure(instance, hub.radius, 6)}`] : [],
    ...instance.countsSites ? [] : [`load ${figure(hub.load)}`],
    `${soleDemandFor(instance).title.toLowerCase()} ${figure(hub.soleDemand)}`,
    ...goalOf(instance).weighsCosts ? [`cost ${figure(hub.cost)}`] : [],
  );
}
