/** Works out what a map shows of a terrain, and keeps it for as long as hubs stay where they are. */

import { type Coverage, type Mesh, pointOn, type Shading } from "../model/hills.ts";
import type { Stand } from "../model/terrain.ts";
import { packed } from "./antennas.ts";
import { areaOf, cellsUnder, type Extent, extentOf, meshOver } from "./mesh.ts";
import { shadingOf } from "./shading.ts";
import type { Survey } from "./survey.ts";

/** The links from hubs to pixels that a coverage may measure. Its pixels are halved until they are so few. */
const MOST_PAIRS = 2.5e6;
const MOST_PIXELS = 250_000;
const LEAST_PIXELS = 1000;
/** What a link by its path loss takes, and a pixel out of range, beside a line of sight. */
const WITH_RADIO = 2.5;
const OUT_OF_RANGE = 0.03;

export class Mapper {
  readonly #survey: Survey;
  #shaded?: { readonly key: string; readonly shading: Shading };
  #covered?: { readonly key: string; readonly pixels: Float64Array; reached: Map<string, Int32Array> };

  constructor(survey: Survey) {
    this.#survey = survey;
  }

  shading(hubs: readonly Stand[]): Shading {
    const extent = this.#extentFor(hubs);
    const key = JSON.stringify(extent);
    if (this.#shaded?.key !== key) this.#shaded = { key, shading: shadingOf(this.#survey.relief, extent) };
    return this.#shaded.shading;
  }

  coverage(hubs: readonly Stand[]): Coverage {
    const survey = this.#survey;
    const mesh = this.#meshFor(hubs);
    const key = JSON.stringify(mesh);
    if (this.#covered?.key !== key) this.#covered = { key, pixels: this.#antennasOn(mesh), reached: new Map() };
    const { pixels, reached: known } = this.#covered;
    const keys = hubs.map(({ x, y, height, maxRadius }) => `${x} ${y} ${height} ${maxRadius}`);
    const reached = hubs.map((hub, index) =>
      known.get(keys[index]) ?? survey.crew.surveyor.sight.reached(pixels, survey.antennasOf([hub])).sites
    );
    this.#covered.reached = new Map(keys.map((key, index) => [key, reached[index]]));
    return { ...mesh, reached };
  }

  #extentFor(hubs: readonly Stand[]): Extent {
    return extentOf(this.#survey.relief, this.#survey.sites, hubs);
  }

  #meshFor(hubs: readonly Stand[]): Mesh {
    const { radio, sites: { maxRadius: range = Infinity } } = this.#survey;
    const extent = this.#extentFor(hubs);
    const shares = hubs.map(({ maxRadius = range }) => Math.min(1, Math.PI * maxRadius ** 2 / areaOf(extent)));
    const effort = shares.reduce((sum, share) => sum + OUT_OF_RANGE + share * (radio ? WITH_RADIO : 1), 0);
    let pixels = MOST_PIXELS;
    while (pixels > LEAST_PIXELS && pixels * effort > MOST_PAIRS) pixels /= 2;
    return meshOver(extent, pixels);
  }

  #antennasOn(mesh: Mesh): Float64Array {
    const { relief, siteHeight: height, sites: { origin } } = this.#survey;
    const cells = cellsUnder(mesh, relief);
    return packed(relief, origin !== undefined, cells.length / 2, (pixel) => {
      const { x, y } = pointOn(mesh, pixel % mesh.columns + 0.5, Math.floor(pixel / mesh.columns) + 0.5);
      return { x, y, height, column: cells[2 * pixel], row: cells[2 * pixel + 1] };
    });
  }
}
