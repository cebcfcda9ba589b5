/** The plane that the map is drawn on. Its y points down, and the sites span `SPAN` about its origin. */

// @ts-types="@types/d3-geo"
import { geoAzimuthalEquidistant, geoCircle, geoNaturalEarth1, geoPath, type GeoProjection } from "d3-geo";
import { meridianFor } from "../../formats/picture/world.ts";
import type { Sites } from "../../formats/table/options.ts";
import { DEGREES, EARTH_RADIUS, type LatLon, Projection } from "../../model/globe.ts";
import type { Point } from "../../model/point.ts";

export const SPAN = 1000;
/** A region's map shows the land within this many degrees. */
const HORIZON = 100;
/** Up to this radius in kilometres, a disk on the ground is an ellipse on a region's map, to 0.2%. */
const ELLIPSE_WITHIN = 50;
/** A smaller disk is drawn as a circle anywhere, as d3 cannot tell its inside from its outside. */
const LEAST_OUTLINED = 0.1;
/** The angle between an outline's corners, in degrees, and how far a side may stray, as a share of the radius. */
const CIRCLE_STEP = 4;
const TOLERANCE = 0.002;

export type Spot = readonly [left: number, top: number];
export type Box = readonly [Spot, Spot];
export type Disk = Point & { readonly radius: number };

/** All that defines a plane. */
export interface Frame {
  readonly origin?: LatLon;
  /** The middle meridian, for a map of the world. */
  readonly meridian?: number;
  /** The plane's units in one of the instance's, and the point in those that is its origin. */
  readonly scale: number;
  readonly centre: Spot;
  /** The sites' extent. */
  readonly box: Box;
}

export class Plane {
  readonly #frame: Omit<Frame, "box">;
  readonly #earth?: { readonly ground: Projection; readonly map: GeoProjection };

  constructor(frame: Omit<Frame, "box">) {
    const map = projectionOf(frame);
    this.#frame = frame;
    this.#earth = frame.origin && map && { ground: new Projection(frame.origin), map };
  }

  place(point: Point): Spot {
    const { scale, centre, meridian } = this.#frame;
    if (meridian === undefined) return [scale * (point.x - centre[0]), scale * (-point.y - centre[1])];
    return this.#earth!.map(this.#coordinates(point))!;
  }

  /** A disk as an SVG path, and its extent. */
  outline(disk: Disk): { path: string; box: Box } {
    const { scale, meridian } = this.#frame;
    const isBent = meridian !== undefined || disk.radius > ELLIPSE_WITHIN;
    const radius = scale * disk.radius;
    if (this.#earth && isBent && disk.radius >= LEAST_OUTLINED) {
      const angle = Math.min(179.9, disk.radius / EARTH_RADIUS * DEGREES);
      const circle = geoCircle().center(this.#coordinates(disk)).radius(angle).precision(CIRCLE_STEP)();
      const pen = geoPath(this.#earth.map.precision(TOLERANCE * radius));
      return { path: pen(circle) ?? "", box: pen.bounds(circle) };
    }
    const [left, top] = this.place(disk);
    // At the angle θ from its centre, the map is true towards the centre, and stretched across that by θ / sin θ.
    const angle = this.#earth && meridian === undefined ? Math.hypot(disk.x, disk.y) / EARTH_RADIUS : 0;
    const wide = radius * (angle > 0 && angle < 2 ? angle / Math.sin(angle) : 1);
    const turn = angle > 0 ? Math.atan2(-disk.y, disk.x) : 0;
    const [across, down] = [radius * Math.cos(turn), radius * Math.sin(turn)];
    const half = (way: number): string =>
      `a${radius} ${wide} ${turn * DEGREES} 0 0 ${2 * way * across} ${2 * way * down}`;
    const box: Box = [[left - wide, top - wide], [left + wide, top + wide]];
    return { path: `M${left - across} ${top - down}${half(1)}${half(-1)}z`, box };
  }

  /** The instance's point at a spot, unless that lies off the globe. */
  pointAt([left, top]: Spot): Point | undefined {
    const { scale, centre, meridian } = this.#frame;
    if (meridian === undefined) {
      const point = { x: left / scale + centre[0], y: -(top / scale + centre[1]) };
      return this.#earth && Math.hypot(point.x, point.y) > Math.PI * EARTH_RADIUS ? undefined : point;
    }
    const [longitude, latitude] = this.#earth!.map.invert!([left, top]) ?? [];
    const point = this.#earth!.ground.toPlane({ latitude: latitude!, longitude: longitude! });
    const [backLeft, backTop] = this.place(point);
    return Math.hypot(backLeft - left, backTop - top) < 1 ? point : undefined;
  }

  #coordinates(point: Point): [number, number] {
    const { longitude, latitude } = this.#earth!.ground.toSphere(point);
    return [longitude, latitude];
  }
}

/** From longitude and latitude onto the plane, for sites on the Earth. */
export function projectionOf({ origin, meridian, scale, centre }: Omit<Frame, "box">): GeoProjection | undefined {
  if (!origin) return undefined;
  const map = meridian === undefined
    ? geoAzimuthalEquidistant().rotate([-origin.longitude, -origin.latitude]).clipAngle(HORIZON)
    : geoNaturalEarth1().rotate([-meridian, 0]);
  return map.scale(scale * EARTH_RADIUS).translate([-scale * centre[0], -scale * centre[1]]);
}

/** Chooses a plane for the sites, and puts them on it. */
export function placeSites({ x, y, origin }: Sites): { frame: Frame; left: Float64Array; top: Float64Array } {
  const meridian = meridianFor({ x, y, origin });
  const unscaled = new Plane({ origin, meridian, scale: 1, centre: [0, 0] });
  const [left, top] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let site = 0; site < x.length; site++) [left[site], top[site]] = unscaled.place({ x: x[site], y: y[site] });

  const [across, down] = [left, top].map((values) => {
    const least = values.reduce((p, q) => Math.min(p, q));
    const most = values.reduce((p, q) => Math.max(p, q));
    return { middle: (least + most) / 2, half: (most - least) / 2 };
  });
  const span = 2 * Math.max(across.half, down.half);
  const scale = SPAN / (span > 1e-300 ? span : 1);
  const [wide, high] = span > 1e-300 ? [scale * across.half, scale * down.half] : [SPAN / 2, SPAN / 2];
  return {
    frame: { origin, meridian, scale, centre: [across.middle, down.middle], box: [[-wide, -high], [wide, high]] },
    left: left.map((value) => scale * (value - across.middle)),
    top: top.map((value) => scale * (value - down.middle)),
  };
}

/** The least box around `boxes`. */
export function around(boxes: readonly Box[]): Box {
  const edge = (pick: typeof Math.min, corner: number, axis: number): number =>
    boxes.reduce((end, box) => pick(end, box[corner][axis]), boxes[0][corner][axis]);
  return [[edge(Math.min, 0, 0), edge(Math.min, 0, 1)], [edge(Math.max, 1, 0), edge(Math.max, 1, 1)]];
}
