/** Which points of a row's shape are sites, and what the user should hear of that. */

import { count } from "../../model/wording.ts";
import { nameOfSystem } from "../crs/system.ts";
import type { Shape } from "../shapes/shape.ts";
import type { Suspect } from "./faults.ts";
import type { Columns } from "./header/roles.ts";
import type { Reading } from "./options.ts";
import type { Positions } from "./slips.ts";

/** The points that show whether polygons are drawn around them. */
const SAMPLE = 200;

export class Shapes {
  readonly #columns: Columns;
  readonly #reading: Reading;
  /** The first site and the count of sites of each row that has several. */
  readonly #groups: (readonly [first: number, size: number])[] = [];
  /** The site of each polygon, and its extent. */
  readonly #areas = new Map<number, NonNullable<Shape["extent"]>>();
  #agreed: string | undefined;

  constructor(columns: Columns, reading: Reading) {
    this.#columns = columns;
    this.#reading = reading;
  }

  /** Why a shape gives no sites, if so. */
  faultIn({ fault, system }: Shape): string | undefined {
    const { system: given } = this.#reading;
    if (fault) return fault;
    if (system !== undefined && system !== this.#agreed && !given) {
      const [own, common] = [system, this.#columns.named ?? "EPSG:4326"].map(nameOfSystem);
      if (own !== common) return `its geometry is in ${own}, but the first ones are in ${common}`;
      this.#agreed = system;
    }
  }

  /** Hears of a shape whose sites begin at `first`. */
  record({ extent, points }: Shape, first: number): void {
    if (extent) this.#areas.set(first, extent);
    if (points.length > 1) this.#groups.push([first, points.length]);
  }

  /** Where most points lie within polygons, those that hold any are the outlines of areas, and no sites. */
  outlinesAmong({ x, y }: Positions): Suspect[] {
    if (this.#areas.size === 0) return [];
    const points = [...x.keys()].filter((site) => !this.#areas.has(site));
    const sample = points.filter((_, at) => at % Math.ceil(points.length / SAMPLE) === 0);
    const held = new Set<number>();
    const outlines = [...this.#areas].filter(([, [left, bottom, right, top]]) => {
      const own = sample.filter((site) => x[site] >= left && x[site] <= right && y[site] >= bottom && y[site] <= top);
      own.forEach((site) => held.add(site));
      return own.length > 0;
    });
    const cause = "it is a polygon around other sites, and so seems to be the outline of an area";
    return 2 * held.size > sample.length ? outlines.map(([site]) => ({ site, cause })) : [];
  }

  /** Shares each row's demand among its sites, and gives the sites whose demand has changed. */
  finish(demand: Float64Array): number[] {
    const { onNotice, list } = this.#reading;
    const noun = list?.noun ?? "site";
    const shares = this.#columns.demand !== undefined;
    if (this.#areas.size > 0) {
      onNotice(
        `Took ${count(this.#areas.size, "polygon")} as ${
          this.#areas.size === 1 ? `a ${noun} at its centroid` : `${noun}s at their centroids`
        }`,
      );
    }
    if (this.#groups.length > 0) {
      const sites = this.#groups.reduce((sum, [, size]) => sum + size, 0);
      onNotice(
        `Took ${count(this.#groups.length, "MultiPoint")} as ${count(sites, noun)}${
          shares ? ", which share the demand" : ""
        }`,
      );
    }
    const changed: number[] = [];
    for (const [first, size] of shares ? this.#groups : []) {
      for (let site = first; site < Math.min(first + size, demand.length); site++) {
        demand[site] /= size;
        changed.push(site);
      }
    }
    return changed;
  }
}
