// @ts-types="@types/d3-geo"
import type { GeoPermissibleObjects, GeoProjection } from "d3-geo";
import { loadedPackage } from "../../model/packages.ts";

/** The open rings that a shape on the globe has on a map, cut at the map's edges. */
export function ringsOf(shape: GeoPermissibleObjects, map: GeoProjection): [x: number, y: number][][] {
  const rings: [number, number][][] = [];
  loadedPackage("d3-geo").geoStream(
    shape,
    map.stream({
      lineStart: () => void rings.push([]),
      point: (x, y) => void rings[rings.length - 1].push([x, y]),
      lineEnd() {},
      polygonStart() {},
      polygonEnd() {},
    }),
  );
  return rings;
}
