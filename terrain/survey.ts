/** The links between some sites and any stands on a terrain. Each stand is measured once. */

import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { distanceBetween } from "../model/layout.ts";
import { LINK_COUNT, type Links } from "../model/reach.ts";
import { type Cell, mastOf, type Radio, type Relief, type Stand, type Terrain } from "../model/terrain.ts";
import { unitOf } from "../model/units.ts";
import { count } from "../model/wording.ts";
import { ANTENNA, COLUMN, packed, ROW } from "./antennas.ts";
import { Crew, type Hiring } from "./crew.ts";
import { BLUR, type Reached } from "./sight.ts";

/** About the seconds that it takes to measure a pair of a stand and a site. */
export const PAIR_SECONDS = 1.5e-7;
/** A task has about so many pairs, which take some milliseconds. */
const TASK_PAIRS = 100_000;
/** Stands are measured in strips of so many rows, so that each lies near the one before. */
const STRIP = 16;

/** The sites that a stand reaches, in rising order. */
export interface Served {
  readonly sites: Int32Array;
  readonly lengths: Float64Array;
}

export type Surveyed = Pick<Instance, "x" | "y" | "origin" | "unit" | "heights" | "maxRadius">;

export class Survey implements Terrain {
  readonly relief: Relief;
  readonly hubHeight: number;
  readonly siteHeight: number;
  readonly radio?: Radio;
  readonly sites: Surveyed;
  /** The sites' antennas. */
  readonly antennas: Float64Array;
  readonly crew: Crew;

  readonly #known = new Map<string, Served>();
  readonly #hiring?: Hiring;
  #links = 0;

  constructor(sites: Surveyed, { relief, hubHeight, siteHeight, radio }: Omit<Terrain, "linksTo">, hiring?: Hiring) {
    const { x, y, origin, heights } = this.sites = sites;
    const isOnEarth = origin !== undefined;
    [this.relief, this.hubHeight, this.siteHeight, this.radio] = [relief, hubHeight, siteHeight, radio];
    this.antennas = packed(relief, isOnEarth, x.length, (site) => (
      { x: x[site], y: y[site], height: mastOf(heights?.[site], siteHeight) }
    ));
    const grid = { width: relief.width, height: relief.height, heights: relief.heights };
    const landscape = { grid, radio, isOnEarth, kilometres: relief.kilometres };
    this.crew = new Crew({ landscape, sites: this.antennas }, this.#hiring = hiring);
  }

  /** The same terrain, for other sites on the same map. */
  for(sites: Surveyed): Survey {
    return new Survey(sites, this, this.#hiring);
  }

  /** Nothing if it has not been measured. */
  servedBy(stand: Stand): Served | undefined {
    return this.#known.get(this.#keyOf(stand));
  }

  antennasOf(stands: readonly (Stand & Partial<Cell>)[]): Float64Array {
    const { relief, sites: { origin, maxRadius }, hubHeight } = this;
    return packed(relief, origin !== undefined, stands.length, (index) => {
      const { x, y, column, row, ...own } = stands[index];
      return { x, y, column, row, height: own.height ?? hubHeight, maxRadius: own.maxRadius ?? maxRadius };
    });
  }

  /** Measures with the whole crew, while it `goesOn`. */
  async measure(stands: readonly (Stand & Partial<Cell>)[], goesOn?: () => boolean): Promise<void> {
    const batches = this.#batchesOf(stands);
    await this.crew.work(
      batches.length,
      (batch) => ({ hubs: batches[batch].hubs }),
      (reached, batch) => this.#keep(batches[batch].stands, reached as Reached),
      goesOn,
    );
  }

  linksTo(stands: readonly Stand[]): Links {
    for (const batch of this.#batchesOf(stands)) {
      this.#keep(batch.stands, this.crew.surveyor.do({ hubs: batch.hubs }) as Reached);
    }
    const served = stands.map((stand) => this.servedBy(stand)!);
    const starts = new Int32Array(this.sites.x.length + 2);
    for (const { sites } of served) for (let at = 0; at < sites.length; at++) starts[sites[at] + 2]++;
    for (let site = 1; site < starts.length; site++) starts[site] += starts[site - 1];
    const places = new Int32Array(starts[starts.length - 1]);
    const lengths = new Float64Array(places.length);
    served.forEach((own, place) => {
      for (let at = 0; at < own.sites.length; at++) {
        const link = starts[own.sites[at] + 1]++;
        places[link] = place;
        lengths[link] = own.lengths[at];
      }
    });
    const keys = stands.map((_, index) => String(index));
    return { keys, starts: starts.subarray(0, -1), places, lengths, unit: unitOf(this.sites) };
  }

  #keyOf({ x, y, height, maxRadius }: Stand): string {
    return height === undefined && maxRadius === undefined ? `${x} ${y}` : `${x} ${y} ${height} ${maxRadius}`;
  }

  #batchesOf(all: readonly Stand[]): { stands: Stand[]; hubs: Float64Array }[] {
    const stands = all.filter((stand) => !this.servedBy(stand));
    const antennas = this.antennasOf(stands);
    const ranks = stands.map((_, at) =>
      Math.floor(antennas[ANTENNA * at + ROW] / STRIP) * this.relief.width + antennas[ANTENNA * at + COLUMN] || 0
    );
    const order = [...stands.keys()].sort((p, q) => ranks[p] - ranks[q]);
    const size = Math.ceil(TASK_PAIRS / this.sites.x.length);
    return Array.from({ length: Math.ceil(order.length / size) }, (_, batch) => {
      const some = order.slice(batch * size, (batch + 1) * size);
      const hubs = new Float64Array(ANTENNA * some.length);
      some.forEach((index, at) => hubs.set(antennas.subarray(ANTENNA * index, ANTENNA * (index + 1)), ANTENNA * at));
      return { stands: some.map((index) => stands[index]), hubs };
    });
  }

  #keep(stands: readonly Stand[], { starts, sites, lengths }: Reached): void {
    const { x, y, maxRadius = Infinity } = this.sites;

    stands.forEach((stand, index) => {
      const range = stand.maxRadius ?? maxRadius;
      const first = starts[index];
      let end = first;
      for (let at = first; at < starts[index + 1]; at++) {
        const site = sites[end] = sites[at];
        const isInDoubt = lengths[at] > (1 - BLUR) * range;
        lengths[end] = isInDoubt ? distanceBetween(this.sites, { x: x[site], y: y[site] }, stand) : lengths[at];
        end += +(lengths[end] <= range);
      }
      this.#known.set(this.#keyOf(stand), { sites: sites.subarray(first, end), lengths: lengths.subarray(first, end) });
    });
    this.#links += sites.length;
    if (this.#links <= LINK_COUNT.most) return;
    throw new InputError(
      `Cannot use the terrain: there are more than ${
        count(LINK_COUNT.most, "link")
      }. Give a shorter range, or fewer places`,
    );
  }
}
