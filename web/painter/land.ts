/** Natural Earth's countries, under sites on the Earth. */

// @ts-types="@types/d3-geo"
import { geoArea } from "d3-geo";
// @ts-types="@types/topojson-client"
import { feature } from "topojson-client";
import { ringsOf } from "../../formats/results/rings.ts";
import { type Frame, projectionOf } from "../map/plane.ts";
import type { View } from "../map/view.ts";

/** How far a border may stray from its great circle, in kilometres. */
const TOLERANCE = 2;
/** A corner nearer than this many pixels to the last one is left out. */
const LEAST_STEP = 1.2;

/** A polygon of longitudes and latitudes. */
export interface Country {
  readonly type: "Polygon";
  readonly coordinates: number[][][];
}

type Collection = { readonly type: "GeometryCollection" };

/** A closed border on the plane. */
export interface Ring {
  /** Left and top in turn. */
  readonly corners: Float64Array;
  readonly box: readonly [left: number, top: number, right: number, bottom: number];
}

/** Unpacks gzipped TopoJSON from base 64. */
export async function readCountries(packed: string): Promise<Country[]> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  // Not a Blob, which WebKit would not let a worker read.
  const atlas = await new Response(new Response(bytes).body!.pipeThrough(new DecompressionStream("gzip"))).json();
  const { features } = feature(atlas, atlas.objects.countries as Parameters<typeof feature>[1] & Collection);
  return features
    .flatMap(({ geometry: shape }) =>
      shape.type === "MultiPolygon" ? shape.coordinates : shape.type === "Polygon" ? [shape.coordinates] : []
    )
    .map((coordinates): Country => ({ type: "Polygon", coordinates }))
    // Rounding has turned a few islets inside out, and each would cover the globe.
    .filter((country) => geoArea(country) < 2 * Math.PI);
}

export function projectLand(countries: readonly Country[], frame: Frame): Ring[] {
  const map = projectionOf(frame)!.precision(TOLERANCE * frame.scale);
  return countries.flatMap((country) => ringsOf(country, map)).map((ring) => {
    const corners = new Float64Array(2 * ring.length);
    const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
    ring.forEach(([left, top], corner) => {
      corners[2 * corner] = left;
      corners[2 * corner + 1] = top;
      box[0] = Math.min(box[0], left);
      box[1] = Math.min(box[1], top);
      box[2] = Math.max(box[2], left);
      box[3] = Math.max(box[3], top);
    });
    return { corners, box };
  });
}

/** Adds the rings that can be seen to the pen's path. */
export function traceLand(pen: CanvasPath, rings: readonly Ring[], { k, x, y, width, height }: View): void {
  for (const { corners, box: [left, top, right, bottom] } of rings) {
    const isOutside = k * right + x < 0 || k * bottom + y < 0 || k * left + x > width || k * top + y > height;
    if (isOutside || k * Math.max(right - left, bottom - top) < LEAST_STEP) continue;
    let lastX = k * corners[0] + x;
    let lastY = k * corners[1] + y;
    pen.moveTo(lastX, lastY);
    for (let at = 2; at < corners.length; at += 2) {
      const nextX = k * corners[at] + x;
      const nextY = k * corners[at + 1] + y;
      if (Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < LEAST_STEP) continue;
      pen.lineTo(nextX, nextY);
      lastX = nextX;
      lastY = nextY;
    }
    // `closePath` takes time in proportion to the whole path.
    pen.lineTo(k * corners[0] + x, k * corners[1] + y);
  }
}
