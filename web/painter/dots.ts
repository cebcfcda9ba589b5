/** The sites, in their hubs' colours, and the candidates. */

import type { Scene } from "../engine/messages.ts";
import type { View } from "../map/view.ts";

/** With more sites than this in view, each is a speck of a few pixels. */
const MOST_DOTS = 8000;
/** A dot's least radius is this many pixels over a power of the count in view, and the heaviest has this more. */
const DOT_RADIUS = 5;
const FEW = 80;
const CROWDING = 0.17;
const HEAVIEST = 1.9;
/** Where no demand is below this share of the largest, the sizes differ only a little. */
const EVEN_SHARE = 0.1;
const EVEN_HEAVIEST = 0.5;
const OPACITY = 0.8;
/** The share of the view that specks would cover with solid colour, if they did not overlap. */
const INK_SHARE = 0.22;
/** Pixels beyond the view in which a dot still shows. */
const REACH = 20;
/** Up to this many unserved sites in view are crosses, with arms of at least this many pixels. */
const MOST_CROSSES = 3000;
const LEAST_ARM = 1.8;
/** Like `DOT_RADIUS`, on a map of this many pixels or more. */
const CROSS_ARM = 7;
const FULL_WIDTH = 700;
const CANDIDATE_SIZE = 4;
const CANDIDATE_OPACITY = 0.6;

export type Spots = Pick<Scene, "left" | "top">;
export type Sites = Spots & Pick<Scene, "demand">;

export interface Colouring {
  /** Each site's hub, from 1, or 0. */
  readonly assignment: Int32Array;
  /** As "#rrggbb": first that of a site without a hub, and then the hubs'. */
  readonly colours: readonly string[];
}

type Pen = OffscreenCanvasRenderingContext2D;

export function paintSites(pen: Pen, sites: Sites, colouring: Colouring, view: View): void {
  const seen = sitesInView(sites, view);
  const unserved = seen.filter((site) => colouring.assignment[site] === 0);
  const hasCrosses = unserved.length <= MOST_CROSSES;
  const others = hasCrosses ? seen.filter((site) => colouring.assignment[site] !== 0) : seen;
  (seen.length > MOST_DOTS ? paintSpecks : paintDots)(pen, sites, others, colouring, view);
  if (!hasCrosses) return;
  const arm = Math.max(
    LEAST_ARM,
    CROSS_ARM * Math.min(1, view.width / FULL_WIDTH) / Math.max(FEW, unserved.length) ** CROWDING,
  );
  Object.assign(pen, { strokeStyle: colouring.colours[0], lineWidth: arm / 2.2, lineCap: "round", globalAlpha: 1 });
  strokeEach(pen, sites, unserved, view, (x, y) => {
    pen.moveTo(x - arm, y - arm);
    pen.lineTo(x + arm, y + arm);
    pen.moveTo(x + arm, y - arm);
    pen.lineTo(x - arm, y + arm);
  });
}

/** Faint triangles. Where they are many, they would only blot the map, so they wait for a nearer view. */
export function paintCandidates(pen: Pen, candidates: Spots, colour: string, view: View): void {
  const seen = sitesInView(candidates, view);
  if (seen.length > MOST_DOTS) return;
  Object.assign(pen, { strokeStyle: colour, lineWidth: 1, globalAlpha: CANDIDATE_OPACITY });
  strokeEach(pen, candidates, seen, view, (x, y) => {
    pen.moveTo(x, y - CANDIDATE_SIZE);
    pen.lineTo(x + CANDIDATE_SIZE, y + 0.7 * CANDIDATE_SIZE);
    pen.lineTo(x - CANDIDATE_SIZE, y + 0.7 * CANDIDATE_SIZE);
    pen.lineTo(x, y - CANDIDATE_SIZE);
  });
  pen.globalAlpha = 1;
}

function strokeEach(
  pen: Pen,
  { left, top }: Spots,
  some: Int32Array,
  view: View,
  trace: (x: number, y: number) => void,
): void {
  for (const spot of some) {
    pen.beginPath();
    trace(view.k * left[spot] + view.x, view.k * top[spot] + view.y);
    pen.stroke();
  }
}

function sitesInView({ left, top }: Spots, { k, x, y, width, height }: View): Int32Array {
  const seen = new Int32Array(left.length);
  let count = 0;
  for (let site = 0; site < left.length; site++) {
    const across = k * left[site] + x;
    const down = k * top[site] + y;
    if (across > -REACH && down > -REACH && across < width + REACH && down < height + REACH) seen[count++] = site;
  }
  return seen.subarray(0, count);
}

function paintDots(pen: Pen, sites: Sites, seen: Int32Array, { assignment, colours }: Colouring, view: View): void {
  const { left, top, demand } = sites;
  const heaviest = demand.reduce((p, q) => Math.max(p, q)) || 1;
  const spread = demand.some((value) => value < EVEN_SHARE * heaviest) ? HEAVIEST : EVEN_HEAVIEST;
  const least = DOT_RADIUS / Math.max(FEW, seen.length) ** CROWDING;
  pen.globalAlpha = OPACITY;
  for (const site of seen) {
    const radius = least * (1 + spread * Math.sqrt(demand[site] / heaviest));
    pen.fillStyle = colours[assignment[site]];
    pen.beginPath();
    pen.arc(view.k * left[site] + view.x, view.k * top[site] + view.y, radius, 0, 2 * Math.PI);
    pen.fill();
  }
}

/** Writes the pixels itself, which is some ten times faster than the pen. Specks add up, so density shows. */
function paintSpecks(pen: Pen, sites: Sites, seen: Int32Array, { assignment, colours }: Colouring, view: View): void {
  const { width, height } = pen.canvas;
  const ratio = width / view.width;
  const side = Math.round(ratio * (seen.length < 5 * MOST_DOTS ? 2 : 1.25));
  const opacity = 255 * Math.min(OPACITY, Math.max(0.3, INK_SHARE * width * height / (seen.length * side ** 2)));
  const channels = Uint8Array.from(colours.flatMap((hex) => hex.match(/\w\w/g)!), (pair) => parseInt(pair, 16));
  const image = new ImageData(width, height);
  const { data } = image;
  for (const site of seen) {
    const column = Math.round(ratio * (view.k * sites.left[site] + view.x) - side / 2);
    const row = Math.round(ratio * (view.k * sites.top[site] + view.y) - side / 2);
    if (column < 0 || row < 0 || column + side > width || row + side > height) continue;
    const colour = 3 * assignment[site];
    for (let down = 0; down < side; down++) {
      for (let across = 0; across < side; across++) {
        const pixel = 4 * ((row + down) * width + column + across);
        data[pixel] = channels[colour];
        data[pixel + 1] = channels[colour + 1];
        data[pixel + 2] = channels[colour + 2];
        data[pixel + 3] += opacity * (1 - data[pixel + 3] / 255);
      }
    }
  }
  const layer = new OffscreenCanvas(width, height);
  layer.getContext("2d")!.putImageData(image, 0, 0);
  pen.drawImage(layer, 0, 0, view.width, view.height);
}
