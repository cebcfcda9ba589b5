import { colourHubs } from "../../formats/picture/colours.ts";
import { type Box, type Disk, type Frame, Plane, SPAN } from "../map/plane.ts";
import { shows, type View } from "../map/view.ts";

/** The opacity of a disk's fill and of its rim, where disks hardly overlap, and the rim's width in pixels. */
const TINT = 0.1;
const RIM_OPACITY = 0.85;
const RIM_WIDTH = 1.25;

/** A hub and its disk's extent, in the plane's units. It is flat, as ten thousand are sent at a time. */
export interface DrawnHub {
  /** Its index in the layout. */
  readonly hub: number;
  readonly left: number;
  readonly top: number;
  readonly radius: number;
  readonly colour: string;
  readonly west: number;
  readonly north: number;
  readonly east: number;
  readonly south: number;
}

export type Outlined = Omit<DrawnHub, "west" | "north" | "east" | "south"> & {
  readonly path: string;
  readonly box: Box;
};

export function drawHubs(frame: Frame, disks: readonly Disk[], given?: readonly string[]): Outlined[] {
  const plane = new Plane(frame);
  const colours = colourHubs(disks, given);
  return disks.map((disk, hub) => {
    const [left, top] = plane.place(disk);
    return { hub, left, top, radius: frame.scale * disk.radius, ...plane.outline(disk), colour: colours[hub] };
  });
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
  for (const { hub, path, box } of disks) {
    if (!shows(view, box)) continue;
    const outline = new Path2D(path);
    pen.fillStyle = pen.strokeStyle = colours[hub];
    pen.globalAlpha = TINT / depth;
    pen.fill(outline);
    pen.globalAlpha = RIM_OPACITY / depth ** 0.3;
    pen.stroke(outline);
  }
}
