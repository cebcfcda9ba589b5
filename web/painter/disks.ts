import { type Disk, type Frame, Plane, SPAN } from "../map/plane.ts";
import { shows, type View } from "../map/view.ts";
import type { DrawnHub } from "./rows.ts";

/** The opacity of a disk's fill and of its rim, where disks hardly overlap, and the rim's width in pixels. */
const TINT = 0.1;
const RIM_OPACITY = 0.85;
const RIM_WIDTH = 1.25;

export type Outlined = DrawnHub & { readonly path: string };

/** The widest come first. */
export function drawHubs(frame: Frame, disks: readonly Disk[]): Outlined[] {
  const plane = new Plane(frame);
  return disks.map((disk, hub) => {
    const [left, top] = plane.place(disk);
    const { path, box: [[west, north], [east, south]] } = plane.outline(disk);
    return { hub, left, top, radius: frame.scale * disk.radius, west, north, east, south, path };
  }).sort((p, q) => q.radius - p.radius);
}

/** `colours` go by the hubs' indices. The more deeply the disks overlap, the fainter each is. */
export function paintDisks(
  pen: OffscreenCanvasRenderingContext2D,
  disks: readonly Outlined[],
  colours: readonly string[],
  view: View,
): void {
  const depth = Math.max(1, disks.reduce((area, { radius }) => area + Math.PI * radius ** 2, 0) / SPAN ** 2);
  pen.transform(view.k, 0, 0, view.k, view.x, view.y);
  pen.lineWidth = RIM_WIDTH / view.k;
  for (const { hub, path, west, north, east, south } of disks) {
    if (!shows(view, [[west, north], [east, south]])) continue;
    const outline = new Path2D(path);
    pen.fillStyle = pen.strokeStyle = colours[hub];
    pen.globalAlpha = TINT / depth;
    pen.fill(outline);
    pen.globalAlpha = RIM_OPACITY / depth ** 0.3;
    pen.stroke(outline);
  }
}
