import { isDrawnLinked } from "../../model/instance.ts";
import type { Result } from "../../model/result.ts";
import { lengthFigure, type Scale } from "../../model/units.ts";
import type { Exhibit } from "../exhibit.ts";
import { drawCandidates } from "./candidates.ts";
import { Frame, MARGIN, roundLength, WIDTH } from "./frame.ts";
import { headingOf } from "./heading.ts";
import { drawHubs, marksOf } from "./hubs.ts";
import { drawNames } from "./names.ts";
import { drawScenery, SCENERY_STYLE } from "./scenery.ts";
import { drawSites } from "./sites.ts";
import { INK, PAPER, TEXT_STYLE } from "./text.ts";

const FOOTER_HEIGHT = 150;
/** The opacity of a disk's fill, where disks hardly overlap. */
const TINT = 0.09;
/** The kilometres that a map of the Earth can span with one scale, to a few percent. */
const TRUE_SPAN = 6000;
/** The share of the sites that a report's map may leave off, so that a few remote ones do not shrink the plan. */
const REMOTE_SHARE = 0.02;
const STYLE = `${TEXT_STYLE}
.name{font-size:26px;fill:#3e4c59;stroke:${PAPER};stroke-width:7;stroke-linejoin:round;paint-order:stroke;pointer-events:none}
.hub{fill:currentColor}
.disk{stroke:currentColor;stroke-width:2.5;fill-rule:evenodd}
.unserved{fill:none;stroke:currentColor;stroke-width:3;stroke-linecap:round}
.dots{fill:none;stroke:currentColor;stroke-linecap:round;stroke-opacity:.75;pointer-events:none}
.mark circle,.mark rect{fill:#fff;stroke:currentColor;stroke-width:3}
.mark text{font-size:inherit;font-weight:650;fill:${INK};text-anchor:middle;cursor:default}
.hub:hover .disk{fill-opacity:.28;stroke-opacity:1;stroke-width:6}
.mark:hover circle,.mark:hover rect{stroke:${INK}}`;

const LINE_STYLE = `.links{fill:none;stroke:currentColor;stroke-width:2;stroke-opacity:.35}
.hub:hover .links{stroke-opacity:.9}`;

/**
 * Draws a result as SVG: the sites in their hubs' colours, the disks or the links, the hubs' numbers, a scale bar and
 * the goal's figure. Sites that are not served are crosses.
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
 *
 * @throws {TypeError} If the instance has no positions.
 */
export function writeSvg(result: Result): string {
  if (result.instance.isUnplaced) throw new TypeError("Cannot draw a map: the instance has no positions");
  return writePicture(result);
}

/** The same, over any coastline and backdrops. */
export function writePicture(exhibit: Exhibit): string {
  const heading = headingOf(exhibit);
  return pictureOf(exhibit, new Frame(exhibit, heading.height), heading, ' style="max-height:100vh"');
}

/** The map alone, for a page that has the words, and how many unserved sites lie `beyond` it. */
export function drawMap(exhibit: Exhibit): { svg: string; beyond: number } {
  const frame = new Frame(exhibit, MARGIN / 2, REMOTE_SHARE);
  const [{ assignment }, { x, y }] = [exhibit.layout, frame.flat.sites];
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
  const height = frame.top + frame.height + (frame.flat.isWorld ? MARGIN / 2 : FOOTER_HEIGHT);
  const [unserved, ...sites] = drawSites(exhibit, frame);
  const marks = marksOf(exhibit, frame);
  const [disks, badges] = drawHubs(exhibit, frame, sites, marks);
  const scenery = drawScenery(exhibit, frame);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" ` +
    `aria-label="${heading.label}"${attributes}>`,
    `<style>${STYLE}${scenery.length > 0 ? SCENERY_STYLE : ""}\n${
      isDrawnLinked(exhibit.instance) ? LINE_STYLE : diskTint(exhibit, frame)
    }</style>`,
    `<rect class="paper" width="${WIDTH}" height="${height}" fill="${PAPER}"/>`,
    ...heading.lines,
    ...scenery,
    ...drawCandidates(exhibit, frame),
    ...disks,
    ...unserved ? [`<g class="unserved" color="${INK}">${unserved}</g>`] : [],
    ...drawNames(exhibit, frame, marks),
    ...badges,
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

/** A bar at most a quarter of the map long. A map of the world has no one scale. */
function scaleBar(frame: Frame, y: number, { origin, unit }: Scale): string {
  if (frame.flat.isWorld) return "";
  const distance = roundLength(frame.span / 4);
  const length = frame.length(distance);
  const remark = origin && frame.span > TRUE_SPAN ? " at the centre; the map stretches towards its rim" : "";
  return `<path class="scale" d="M${MARGIN} ${y - 16}v16h${
    length.toFixed(1)
  }v-16" fill="none" stroke="${INK}" stroke-width="3"/>` +
    `<text x="${(MARGIN + length + 20).toFixed(0)}" y="${y + 2}">${
      lengthFigure({ origin, unit }, distance, 6)
    }${remark}</text>`;
}
