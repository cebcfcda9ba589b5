import { goalOf } from "../../model/goals/goals.ts";
import { isCounted, type Result } from "../../model/result.ts";
import { lengthFigure, type Scale } from "../../model/units.ts";
import { count, figure } from "../../model/wording.ts";
import type { Exhibit } from "../exhibit.ts";
import { soleDemandFor } from "../results/hubs.ts";
import { drawCandidates } from "./candidates.ts";
import { colourHubs } from "./colours.ts";
import { Frame, MARGIN, roundLength, WIDTH } from "./frame.ts";
import { headingOf } from "./heading.ts";
import { drawNames } from "./names.ts";
import { drawScenery, SCENERY_STYLE } from "./scenery.ts";
import { drawSites } from "./sites.ts";
import { INK, PAPER, TEXT_STYLE, title } from "./text.ts";

const FOOTER_HEIGHT = 150;
/** The opacity of a disk's fill, where disks hardly overlap. */
const TINT = 0.09;
/** The kilometres that a map of the Earth can span with one scale, to a few percent. */
const TRUE_SPAN = 6000;
/** The numbers of more hubs than this would hide the map. */
const MOST_NUMBERED = 1000;
/** The share of the sites that a report's map may leave off, so that a few remote ones do not shrink the plan. */
const REMOTE_SHARE = 0.02;
const STYLE = `${TEXT_STYLE}
.name{font-size:26px;fill:#3e4c59;stroke:${PAPER};stroke-width:5;paint-order:stroke;pointer-events:none}
.hub{fill:currentColor}
.disk{stroke:currentColor;stroke-width:2.5;fill-rule:evenodd}
.unserved{fill:none;stroke:currentColor;stroke-width:3;stroke-linecap:round}
.dots{fill:none;stroke:currentColor;stroke-linecap:round;stroke-opacity:.75;pointer-events:none}
.mark circle,.mark rect{fill:#fff;stroke:currentColor;stroke-width:3}
.mark text{font-size:inherit;font-weight:650;fill:${INK};text-anchor:middle;cursor:default}
.hub:hover .disk{fill-opacity:.28;stroke-opacity:1;stroke-width:6}
.mark:hover circle,.mark:hover rect{stroke:${INK}}`;

/**
 * Draws a result as SVG: the sites in their hubs' colours, the disks, the hubs' numbers, a scale bar and the goal's
 * figure. Sites that are not served are crosses.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance, writeSvg } from "@relay-layout/relay-layout/formats";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const instance = await readInstance("2 1\n10 1 0.5\n0 0 2\n4 0 1\n");
 * const layout = { hubs: [{ x: 2, y: 0 }], assignment: [1, 1] };
 * const verdict = judge(instance, layout);
 * assert.ok(verdict.feasible);
 * assert.match(writeSvg({ instance, layout, verdict }), /Cost 18\.5/);
 * ```
 */
export function writeSvg(result: Result): string {
  return writePicture(result);
}

/** The same, over any coastline and backdrops. */
export function writePicture(exhibit: Exhibit): string {
  const heading = headingOf(exhibit);
  return pictureOf(exhibit, new Frame(exhibit, heading.height), heading, ' style="max-height:100vh"');
}

/** The map alone, for a page that has the words, and how many unserved sites lie `beyond` it. */
export function drawMap(exhibit: Exhibit): { svg: string; beyond: number } {
  const { instance: { x, y }, layout: { assignment } } = exhibit;
  const frame = new Frame(exhibit, MARGIN / 2, REMOTE_SHARE);
  let beyond = 0;
  for (let site = 0; site < x.length; site++) {
    beyond += +(assignment[site] === 0 && !frame.shows(frame.x(x[site]), frame.y(y[site])));
  }
  return { svg: pictureOf(exhibit, frame, { label: "Map of the plan", lines: [] }), beyond };
}

function pictureOf(
  exhibit: Exhibit,
  frame: Frame,
  heading: { label: string; lines: string[] },
  attributes = "",
): string {
  const height = frame.top + frame.height + FOOTER_HEIGHT;
  const [unserved, ...sites] = drawSites(exhibit, frame);
  const { disks, marks } = hubs(exhibit, frame, sites);
  const scenery = drawScenery(exhibit, frame);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" ` +
    `aria-label="${heading.label}"${attributes}>`,
    `<style>${STYLE}${scenery.length > 0 ? SCENERY_STYLE : ""}\n${diskTint(exhibit, frame)}</style>`,
    `<rect class="paper" width="${WIDTH}" height="${height}" fill="${PAPER}"/>`,
    ...heading.lines,
    ...scenery,
    ...drawCandidates(exhibit, frame),
    ...disks,
    ...unserved ? [`<g class="unserved" color="${INK}">${unserved}</g>`] : [],
    ...drawNames(exhibit, frame),
    ...marks,
    scaleBar(frame, height - 50, exhibit.instance),
    "</svg>\n",
  ].join("\n");
}

/** The deeper the disks lie on one another, the paler each is, so that the sites still show through. */
function diskTint({ verdict }: Result, frame: Frame): string {
  const area = verdict.hubs.reduce((sum, hub) => sum + Math.PI * frame.length(hub.radius) ** 2, 0);
  const depth = Math.max(1, area / (WIDTH * frame.height));
  return `.disk{fill-opacity:${(TINT / depth).toFixed(4)};stroke-opacity:${(depth ** -0.3).toFixed(2)}}`;
}

/** The disks with their sites, widest first so that each can be pointed at, and the hubs' numbers. */
function hubs(
  result: Result,
  frame: Frame,
  sites: readonly string[],
): { disks: string[]; marks: string[] } {
  const all = result.verdict.hubs;
  const colours = colourHubs(all);
  const order = [...all.keys()].filter((hub) => isCounted(all[hub])).sort((p, q) => all[q].radius - all[p].radius);
  const size = Math.max(11, Math.round(30 / order.length ** 0.13));
  const disks: string[] = [];
  const marks: string[] = [];
  for (const index of order) {
    const hub = all[index];
    const x = frame.x(hub.x).toFixed(1);
    const y = frame.y(hub.y).toFixed(1);
    const figures = title(
      `Hub ${index + 1}${hub.existing ? ", existing" : ""}`,
      ...hub.name ? [hub.name] : [],
      ...hub.candidateRow ? [`candidate in row ${hub.candidateRow}`] : [],
      hub.backup ? "only a backup" : count(hub.sensors, "site"),
      `radius ${lengthFigure(result.instance, hub.radius, 6)}`,
      ...result.instance.countsSites ? [] : [`load ${figure(hub.load)}`],
      `${soleDemandFor(result.instance).title.toLowerCase()} ${figure(hub.soleDemand)}`,
      ...goalOf(result.instance).weighsCosts ? [`cost ${figure(hub.cost)}`] : [],
    );
    const path = frame.outlines[index]?.map((ring) =>
      `M${ring.map((at) => `${frame.x(at.x).toFixed(1)} ${frame.y(at.y).toFixed(1)}`).join(" ")}z`
    );
    const disk = path
      ? `<path class="disk" d="${path.join("")}"/>`
      : `<circle class="disk" cx="${x}" cy="${y}" r="${frame.length(hub.radius).toFixed(1)}"/>`;
    disks.push(`<g class="hub" color="${colours[index]}">${figures}${disk}${sites[index]}</g>`);
    if (order.length > MOST_NUMBERED && !hub.existing) continue;
    const letters = (size * Math.min(1.15, 2.6 / String(index + 1).length)).toFixed(0);
    const badge = hub.existing
      ? `<rect class="existing" x="${(+x - size).toFixed(1)}" y="${(+y - size).toFixed(1)}" width="${
        2 * size
      }" height="${2 * size}" rx="3"/>`
      : `<circle cx="${x}" cy="${y}" r="${size}"/>`;
    marks.push(
      `<g class="mark" color="${colours[index]}" font-size="${letters}">${figures}${badge}` +
        `<text x="${x}" y="${y}" dy=".35em">${index + 1}</text></g>`,
    );
  }
  return { disks, marks };
}

/** A bar at most a quarter of the map long. */
function scaleBar(frame: Frame, y: number, scale: Scale): string {
  const distance = roundLength(frame.span / 4);
  const length = frame.length(distance);
  const remark = scale.origin && frame.span > TRUE_SPAN ? " at the centre; the map stretches towards its rim" : "";
  return `<path class="scale" d="M${MARGIN} ${y - 16}v16h${
    length.toFixed(1)
  }v-16" fill="none" stroke="${INK}" stroke-width="3"/>` +
    `<text x="${(MARGIN + length + 20).toFixed(0)}" y="${y + 2}">${lengthFigure(scale, distance, 6)}${remark}</text>`;
}
