/** Hubs on a grid of staggered rows, which no search beats on a dense, even field. */

import type { Points } from "../../geometry/circle.ts";
import { type Extremes, extremesOf, indices, picked } from "../../run/arrays.ts";
import type { Random } from "../../run/random.ts";
import { UNSERVED } from "../partition/layout.ts";
import { crowdingOf } from "./grains.ts";
import { keepHeaviest } from "./packing.ts";
import { Settling } from "./settle.ts";
import type { Sites } from "./sites.ts";

/** Where a hub reaches fewer sites than this, a grid is of no use. */
const LEAST_CROWDING = 15;
/** The work that the choice of a grid is worth. */
export const GRID_STEPS = 8e6;
/** Grids are compared on this many sites for each hub, and on at least that many in all. */
const SAMPLE_PER_HUB = 20;
const LEAST_SAMPLE = 4000;
/** A grid that is fitted to the sites' box has up to this many columns more or fewer than the even one. */
const MOST_OFF = 3;
const MOST_TRIALS = 200;
/** A guess at a radius is off by this factor at most, and is halved in on this often. */
const WIDEST_MISS = 2;
const BISECTIONS = 9;
/** What it takes to find a site's cell. */
const CELL_STEPS = 3;
/** More than a row has cells. */
const ROW_STRIDE = 2 ** 26;
/** A smaller radius would give it more. */
const FINEST = 16 / ROW_STRIDE;

/** Rows that run along (east, north), `height` apart. Hubs are `width` apart, and one stands at (along, across). */
interface Grid {
  readonly east: number;
  readonly north: number;
  readonly width: number;
  readonly height: number;
  readonly along: number;
  readonly across: number;
}

export function suitsLattice(sites: Sites, radius2: number): boolean {
  return radius2 > FINEST ** 2 && radius2 < Infinity && crowdingOf(sites, sites.chordOf(radius2)) > LEAST_CROWDING;
}

/** Finds grids that put every site within a radius. No length on the ground is longer than it is on the chart. */
export class Lattice {
  readonly #sites: Sites;
  readonly #random: Random;
  readonly #sample: Points;
  readonly #box: readonly Extremes[];

  /** For about `hubs` hubs. */
  constructor(sites: Sites, hubs: number, random: Random) {
    const stride = Math.max(1, sites.count / Math.max(LEAST_SAMPLE, SAMPLE_PER_HUB * hubs));
    const sample = indices(Math.floor(sites.count / stride)).map((at) => (at + random.unit()) * stride);
    this.#sites = sites;
    this.#random = random;
    this.#sample = { x: picked(sites.x, sample), y: picked(sites.y, sample) };
    this.#box = [sites.x, sites.y].map(extremesOf);
  }

  /** The grid with the fewest hubs that is found in about `steps`, and their count on the sample. */
  best(radius: number, steps: number): { grid: Grid; hubs: number } {
    const trials = Math.min(MOST_TRIALS, Math.max(1, Math.floor(steps / (CELL_STEPS * this.#sample.x.length))));
    const grids = this.#fitted(radius).slice(0, Math.ceil(trials / 2));
    while (grids.length < trials) grids.push(this.#any(radius));
    const cells = new Int32Array(this.#sample.x.length);
    return grids.map((grid) => ({ grid, hubs: this.#number(grid, this.#sample, cells) }))
      .reduce((best, other) => other.hubs < best.hubs ? other : best);
  }

  /** A grid with about the least radius that has at most `hubs` hubs on the sample, from a guess at that radius. */
  densest(hubs: number, guess: number, steps: number): Grid | undefined {
    let [tooSmall, enough] = [guess / WIDEST_MISS, guess * WIDEST_MISS];
    let densest: Grid | undefined;
    for (let turn = 0; turn < BISECTIONS; turn++) {
      const radius = Math.sqrt(tooSmall * enough);
      const best = this.best(radius, steps / BISECTIONS);
      if (best.hubs > hubs) tooSmall = radius;
      else [enough, densest] = [radius, best.grid];
    }
    return densest;
  }

  /** Each site's hub, after the existing ones. */
  assignment(grid: Grid): Int32Array {
    const { count, problem: { existing } } = this.#sites;
    const cells = new Int32Array(count);
    this.#number(grid, this.#sites, cells);
    return cells.map((cell) => existing.length + cell);
  }

  /** The centres of the existing hubs, and of as many of the heaviest cells as the hub budget leaves room for. */
  heaviestCentres(grid: Grid): Float64Array {
    return new Settling(this.#sites, keepHeaviest(this.#sites, this.assignment(grid))).toCover().centres;
  }

  /** Grids whose rows end right at the sides of the sites' box, those with the fewest hubs in that box first. */
  #fitted(radius: number): Grid[] {
    const grids: (Grid & { hubs: number })[] = [];
    const [alongX, alongY] = this.#box;
    for (const north of [0, 1]) {
      const [[left, right], [bottom, top]] = north ? [alongY, [-alongX[1], -alongX[0]]] : [alongX, alongY];
      const even = Math.round(2 * (right - left) / (Math.sqrt(3) * radius));
      for (let halves = Math.max(1, even - 2 * MOST_OFF); halves <= even + 2 * MOST_OFF; halves++) {
        const width = 2 * (right - left) / halves;
        if (!(width > 0 && width < 2 * radius)) continue;
        // Neighbours in a row cover a strip this far to each side, and the next row reaches a radius beyond that.
        const strip = Math.sqrt(radius ** 2 - width ** 2 / 4);
        const height = strip + radius;
        const rows = 1 + Math.max(0, Math.ceil((top - bottom - 2 * strip) / height));
        const across = (bottom + top - (rows - 1) * height) / 2;
        const hubs = Math.floor(rows * (halves + 1) / 2);
        grids.push({ east: 1 - north, north, width, height, along: left + width / 2, across, hubs });
      }
    }
    return grids.sort((p, q) => p.hubs - q.hubs);
  }

  /** A hexagonal grid at any angle and offset. */
  #any(radius: number): Grid {
    const random = this.#random;
    const angle = random.angle();
    const [width, height] = [Math.sqrt(3) * radius, 1.5 * radius];
    const [along, across] = [width * random.unit(), height * random.unit()];
    return { east: Math.cos(angle), north: Math.sin(angle), width, height, along, across };
  }

  /** Numbers the hubs that are the nearest to some point, writes each point's to `cells`, and returns their count. */
  #number({ east, north, width, height, along, across }: Grid, { x, y }: Points, cells: Int32Array): number {
    const numbers = new Map<number, number>();
    let lastKey = NaN;
    let cell = UNSERVED;
    for (let point = 0; point < x.length; point++) {
      const u = (east * x[point] + north * y[point] - along) / width;
      const v = (east * y[point] - north * x[point] - across) / height;
      const below = Math.floor(v);
      const shift = (below & 1) / 2;
      const lower = Math.round(u + shift);
      const upper = Math.round(u + 0.5 - shift);
      const toLower = (width * (u + shift - lower)) ** 2 + (height * (v - below)) ** 2;
      const toUpper = (width * (u + 0.5 - shift - upper)) ** 2 + (height * (v - below - 1)) ** 2;
      const key = toLower <= toUpper ? ROW_STRIDE * below + lower : ROW_STRIDE * (below + 1) + upper;
      if (key !== lastKey) {
        if (!numbers.has(key)) numbers.set(key, numbers.size);
        cell = numbers.get(key)!;
        lastKey = key;
      }
      cells[point] = cell;
    }
    this.#sites.budget.steps += CELL_STEPS * x.length;
    return numbers.size;
  }
}
