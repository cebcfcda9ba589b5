/** The hills and the coverage as images, for the page and for a picture alike. */

import { BRIGHTEST, type Coverage, type Mesh, type Shading } from "../../model/hills.ts";
import type { Point } from "../../model/point.ts";

/** The opacity of the hills' greys and of covered ground, which lie over a light map or a dark one. */
const RELIEF = 0.37;
const TINT = 0.3;
const CLEAR = [0, 0, 0, 0];

/** Each pixel is an entry of the palette: red, green, blue and opacity, up to 255. */
export interface Image extends Mesh {
  readonly pixels: Uint8Array;
  readonly palette: number[][];
}

export function imageOfHills({ light, ...mesh }: Shading): Image {
  const palette = Array.from({ length: BRIGHTEST }, (_, level) => {
    const grey = Math.round(255 * level / (BRIGHTEST - 1));
    return [grey, grey, grey, Math.round(255 * RELIEF)];
  });
  return { ...mesh, pixels: light, palette: [CLEAR, ...palette] };
}

/** Each pixel has the colour, "#rrggbb", of the nearest hub that reaches it. */
export function imageOfCoverage(
  { reached, ...mesh }: Coverage,
  hubs: readonly Point[],
  colours: readonly string[],
): Image {
  const { left, top, step, columns, rows } = mesh;
  const distinct = [...new Set(colours)];
  const pixels = new Uint8Array(columns * rows);
  const least2 = new Float32Array(pixels.length).fill(Infinity);
  reached.forEach((own, hub) => {
    const [column, row] = [(hubs[hub].x - left) / step - 0.5, (top - hubs[hub].y) / step - 0.5];
    const entry = 1 + distinct.indexOf(colours[hub]);
    for (let at = 0; at < own.length; at++) {
      const pixel = own[at];
      const distance2 = (pixel % columns - column) ** 2 + ((pixel / columns | 0) - row) ** 2;
      if (distance2 >= least2[pixel]) continue;
      least2[pixel] = distance2;
      pixels[pixel] = entry;
    }
  });
  const tints = distinct.map((
    colour,
  ) => [...colour.match(/\w\w/g)!.map((pair) => parseInt(pair, 16)), Math.round(255 * TINT)]);
  return { ...mesh, pixels, palette: [CLEAR, ...tints] };
}
