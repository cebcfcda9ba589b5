/** Natural Earth's countries, under sites on the Earth. */

// @ts-types="@types/d3-geo"
import { geoArea } from "d3-geo";
// @ts-types="@types/topojson-client"
import { feature } from "topojson-client";
import { ringsOf } from "../../formats/results/rings.ts";
import { type Box, type Frame, projectionOf } from "../map/plane.ts";
import { shows, type View } from "../map/view.ts";
import { unpackJson } from "../packed.ts";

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
  readonly box: Box;
}

/** Unpacks gzipped TopoJSON from base 64. */
export async function readCountries(packed: string): Promise<Country[]> {
  const atlas = await unpackJson<Parameters<typeof feature>[0]>(packed);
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
    const least: [number, number] = [Infinity, Infinity];
    const most: [number, number] = [-Infinity, -Infinity];
    ring.forEach(([left, top], corner) => {
      corners[2 * corner] = left;
      corners[2 * corner + 1] = top;
      least[0] = Math.min(least[0], left);
      least[1] = Math.min(least[1], top);
      most[0] = Math.max(most[0], left);
      most[1] = Math.max(most[1], top);
    });
    return { corners, box: [least, most] };
  });
}

/** Adds the rings that can be seen to the pen's path. */
export function traceLand(pen: CanvasPath, rings: readonly Ring[], view: View): void {
  const { k, x, y } = view;
  for (const { corners, box } of rings) {
    const [[left, top], [right, bottom]] = box;
    if (!shows(view, box) || k * Math.max(right - left, bottom - top) < LEAST_STEP) continue;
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
