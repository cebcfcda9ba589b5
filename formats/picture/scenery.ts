/** The land, the hills and the user's backdrops, as SVG. */

import { EARTH_RADIUS, type LatLon, Projection } from "../../model/globe.ts";
import { loadedPackage } from "../../model/packages.ts";
import type { Exhibit } from "../exhibit.ts";
import type { Atlas } from "../scenery/atlas.ts";
import { type Backdrop, forEachStroke } from "../scenery/backdrop.ts";
import { colourHubs } from "./colours.ts";
import { type Frame, MARGIN, WIDTH } from "./frame.ts";
import { type Image, imageOfCoverage, imageOfHills } from "./hills.ts";
import { cutsIn } from "./world.ts";

/** A corner nearer than this to the one before is left out, in the picture's units. */
const LEAST_STEP = 2.5;
export const SCENERY_STYLE = `
.sea{fill:#e6edf3}
.land{fill:#fcfbf8;stroke:#bcc5ce;stroke-width:1.5;stroke-linejoin:round}
.backdrop{fill:none;stroke:#9aa7b5;stroke-width:1.5;stroke-linejoin:round}
.backdrop.areas{fill:#8f9488;fill-opacity:.15}
.backdrop.areas.closed{fill:#c53030;fill-opacity:.16;stroke:#c53030;stroke-width:2.5;stroke-dasharray:10 7}`;

export function drawScenery(exhibit: Exhibit, frame: Frame): string[] {
  const { instance: { origin }, verdict: { hubs }, atlas, backdrops = [], shading, coverage } = exhibit;
  const images = frame.flat.isWorld || !shading || !coverage
    ? []
    : [imageOfHills(shading), imageOfCoverage(coverage, hubs, colourHubs(hubs, exhibit.colours))];
  const box = `x="0" y="${frame.top - MARGIN / 2}" width="${WIDTH}" height="${frame.height + MARGIN}"`;
  const layers = [
    ...origin && atlas ? [`<rect class="sea" ${box}/>`, `<path class="land" d="${land(atlas, origin, frame)}"/>`] : [],
    ...images.map((image) => drawImage(image, frame)),
    ...backdrops.flatMap((backdrop) => drawBackdrop(backdrop, frame)),
  ];
  if (layers.length === 0) return [];
  return [`<clipPath id="map"><rect ${box}/></clipPath>`, `<g clip-path="url(#map)">`, ...layers, "</g>"];
}

function land(atlas: Atlas, origin: LatLon, frame: Frame): string {
  const unit = 1 / frame.length(1);
  const map = frame.flat.projection().scale(frame.length(EARTH_RADIUS)).translate([frame.x(0), frame.y(0)])
    .clipExtent([[-MARGIN, frame.top - MARGIN], [WIDTH + MARGIN, frame.top + frame.height + MARGIN]]);
  const centre = new Projection(origin).toSphere(frame.centre);
  const reach = frame.flat.isWorld ? Math.PI * EARTH_RADIUS : unit * Math.hypot(WIDTH, frame.height + MARGIN) / 2;
  return atlas.ringsOn(map, { centre, reach, grain: LEAST_STEP * unit }).map((ring) => pathOf(ring.flat(), true))
    .join("");
}

function drawImage({ left, top, step, columns, rows, pixels, palette }: Image, frame: Frame): string {
  const png = loadedPackage("fast-png").encode({
    width: columns,
    height: rows,
    data: pixels,
    channels: 1,
    depth: 8,
    palette,
  });
  const [x, y, width, height] = [frame.x(left), frame.y(top), frame.length(step * columns), frame.length(step * rows)]
    .map((length) => length.toFixed(1));
  const data = btoa(png.reduce((text, byte) => text + String.fromCharCode(byte), ""));
  return `<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" href="data:image/png;base64,${data}"/>`;
}

function drawBackdrop(backdrop: Backdrop, frame: Frame): string[] {
  const paths = { areas: "", lines: "" };
  forEachStroke(backdrop, (corners, isArea) => {
    const placed = new Float64Array(corners.length);
    for (let at = 0; at < corners.length; at += 2) placed.set(frame.place(corners[at], corners[at + 1]), at);
    const isBeside = (axis: number, least: number, most: number): boolean =>
      placed.every((value, at) => at % 2 !== axis || value < least) ||
      placed.every((value, at) => at % 2 !== axis || value > most);
    if (isBeside(0, 0, WIDTH) || isBeside(1, frame.top - MARGIN, frame.top + frame.height + MARGIN)) return;
    const lefts = frame.flat.isWorld ? Array.from(placed).filter((_, at) => at % 2 === 0) : [];
    const starts = [0, ...cutsIn(lefts, frame.length(Math.PI * EARTH_RADIUS))].map((corner) => 2 * corner);
    const isClosed = isArea && starts.length === 1;
    starts.forEach((from, part) =>
      paths[isClosed ? "areas" : "lines"] += pathOf(placed.subarray(from, starts[part + 1]), isClosed)
    );
  });
  return Object.entries(paths).flatMap(([kind, path]) =>
    path ? `<path class="backdrop ${kind}${backdrop.isClosed ? " closed" : ""}" d="${path}"/>` : []
  );
}

/** `corners` are left and top in turn. A shape that is too small to see has no path. */
function pathOf(corners: ArrayLike<number>, isClosed: boolean): string {
  const kept: number[] = [];
  for (let at = 0; at < corners.length; at += 2) {
    const step = Math.abs(corners[at] - kept[kept.length - 2]) + Math.abs(corners[at + 1] - kept[kept.length - 1]);
    const isEnd = !isClosed && at + 2 === corners.length && step >= 1;
    if (at === 0 || step >= LEAST_STEP || isEnd) kept.push(Math.round(corners[at]), Math.round(corners[at + 1]));
  }
  return kept.length > (isClosed ? 4 : 2) ? `M${kept.join(" ")}${isClosed ? "z" : ""}` : "";
}
