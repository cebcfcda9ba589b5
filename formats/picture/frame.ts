import type { Point } from "../../model/point.ts";
import { isDrawnLinked } from "../../model/instance.ts";
import { isCounted, type Result } from "../../model/result.ts";
import { boxOf, gapTo } from "../table/box.ts";
import { Flat } from "./flat.ts";

/** The picture's width, in its own units: fine enough that whole numbers place a dot well. */
export const WIDTH = 2000;
export const MARGIN = 80;
/** The map's least height, so that sites on a line do not give a sliver. */
const LEAST_HEIGHT = 400;

/** Where the map lies in the picture. North is up, and the sites and the used hubs' disks just fit. */
export class Frame {
  readonly flat: Flat;
  readonly height: number;
  /** The length in the plane that the picture's inner width stands for. */
  readonly span: number;
  /** The rings of each disk that the map bends. */
  readonly outlines: readonly (Point[][] | undefined)[];
  /** The point of the plane that lies in the middle, and where the map begins. */
  readonly centre: Point;
  readonly top: number;

  /** Unserved sites far from all hubs are left out, if they are no more than the `remoteShare` of the sites. */
  constructor({ instance, layout, verdict }: Result, top: number, remoteShare = 0) {
    const flat = this.flat = new Flat(instance);
    const isLinked = isDrawnLinked(instance);
    this.outlines = verdict.hubs.map((hub) => isLinked ? undefined : flat.outlineOf(hub));
    const corners = verdict.hubs.flatMap((hub, index) => {
      const [{ x, y }, radius] = [flat.place(hub), isLinked ? 0 : hub.radius];
      const square = [{ x: x - radius, y: y - radius }, { x: x + radius, y: y + radius }];
      return isCounted(hub) ? this.outlines[index]?.flat() ?? square : [];
    });
    const unserved: Point[] = [];
    for (let site = 0; site < instance.x.length; site++) {
      const isServed = layout.assignment[site] > 0;
      // Without disks, it is the sites that must fit.
      if (!isServed || isLinked) (isServed ? corners : unserved).push({ x: flat.sites.x[site], y: flat.sites.y[site] });
    }
    const ofHubs = boxAround(corners);
    const near = unserved.filter((site) => gapTo(ofHubs, site) <= ofHubs.size / 2);
    const isCropped = unserved.length - near.length <= remoteShare * instance.x.length;
    const { left, right, bottom, top: upper } = boxAround(corners.concat(isCropped ? near : unserved));
    const span = Math.max(right - left, upper - bottom);
    this.span = span > 1e-300 ? span : 1;
    this.height = Math.max(LEAST_HEIGHT, Math.round(this.length(upper - bottom)));
    this.centre = { x: (left + right) / 2, y: (bottom + upper) / 2 };
    this.top = top;
  }

  /** Whether a point of the picture lies on the map, or in its margin. */
  shows(left: number, top: number): boolean {
    return left > 0 && left < WIDTH && Math.abs(top - this.top - this.height / 2) < (this.height + MARGIN) / 2;
  }

  length(distance: number): number {
    return distance / this.span * (WIDTH - 2 * MARGIN);
  }

  /** Where a point of the sites' map lies in the picture. */
  place(x: number, y: number): [left: number, top: number] {
    const flat = this.flat.place({ x, y });
    return [this.x(flat.x), this.y(flat.y)];
  }

  /** The same for a point of `flat`, one axis each. */
  x(x: number): number {
    return WIDTH / 2 + this.length(x - this.centre.x);
  }

  y(y: number): number {
    return this.top + this.height / 2 - this.length(y - this.centre.y);
  }
}

function boxAround(points: readonly Point[]): ReturnType<typeof boxOf> {
  return boxOf({ x: points.map(({ x }) => x), y: points.map(({ y }) => y) });
}

/** The length of a scale bar: 1, 2 or 5 times a power of ten, and at most `most`. */
export function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}
