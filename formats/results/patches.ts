/** The ground that each hub covers on terrain, as polygons. */

import type { Projection } from "../../model/globe.ts";
import { type Coverage, pointOn } from "../../model/hills.ts";
import { loadedPackage } from "../../model/packages.ts";
import { type Position, signedArea } from "./coverage.ts";

/** Decimals of a degree that are kept: a tenth of a metre, which is far less than a pixel. */
const PER_DEGREE = 1e6;

/** They are wound as RFC 7946 asks, and none crosses the 180th meridian. */
export function patchesOf(coverage: Coverage, hub: number, map: Projection): Position[][][] {
  const { columns, reached: { [hub]: pixels } } = coverage;
  const longitudeAt = (pixel: number): number =>
    map.toSphere(pointOn(coverage, pixel % columns + 0.5, Math.floor(pixel / columns) + 0.5)).longitude;
  const isCut = [0, columns * (coverage.rows - 1)].some((first) =>
    longitudeAt(first) > longitudeAt(first + columns - 1)
  );
  const sides = isCut
    ? [1, -1].map((side) => ({ side, own: pixels.filter((pixel) => side * longitudeAt(pixel) >= 0) }))
    : [{ side: 0, own: pixels }];
  return sides.flatMap(({ side, own }) =>
    outlinesOf(own, columns).map((rings) =>
      rings.map((ring, index) => {
        const positions = ring.map(([column, row]): Position => {
          const { longitude, latitude } = map.toSphere(pointOn(coverage, column, row));
          const degrees = [side * longitude < -90 ? 180 * side : longitude, latitude];
          return degrees.map((value) => Math.round(value * PER_DEGREE) / PER_DEGREE) as Position;
        });
        return signedArea(positions) > 0 === (index === 0) ? positions : positions.reverse();
      })
    )
  );
}

/** The polygons about some pixels, in columns and rows. */
function outlinesOf(pixels: Int32Array, columns: number): number[][][][] {
  if (pixels.length === 0) return [];
  const [left, right] = [Math.min, Math.max].map((pick) =>
    pixels.reduce((end, pixel) => pick(end, pixel % columns), pixels[0] % columns)
  );
  const [top, bottom] = [pixels[0], pixels[pixels.length - 1]].map((pixel) => Math.floor(pixel / columns));
  const size: [number, number] = [right + 1 - left, bottom + 1 - top];
  const values = new Array<number>(size[0] * size[1]).fill(0);
  for (const pixel of pixels) values[(Math.floor(pixel / columns) - top) * size[0] + pixel % columns - left] = 1;
  const { coordinates } = loadedPackage("d3-contour").contours().size(size).smooth(false).contour(values, 0.5);
  return coordinates.map((rings) =>
    rings.map((ring) => cornersOf(ring).map(([column, row]) => [left + column, top + row]))
  );
}

/** A closed ring without the points along its straight sides. */
function cornersOf(ring: readonly number[][]): number[][] {
  return ring.filter(([x, y], at) => {
    const [before, after] = [ring[at - 1], ring[at + 1]];
    return !before || !after || (x - before[0]) * (after[1] - y) !== (y - before[1]) * (after[0] - x);
  });
}
