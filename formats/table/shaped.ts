/** Which points of a row's shape are sites, and what the user should hear of that. */

import { count } from "../../model/wording.ts";
import { nameOfSystem } from "../crs/system.ts";
import type { Shape } from "../shapes/shape.ts";
import type { Columns } from "./header/roles.ts";
import type { Reading } from "./options.ts";

export class Shapes {
  readonly #columns: Columns;
  readonly #reading: Reading;
  /** The first site and the count of sites of each row that has several. */
  readonly #groups: (readonly [first: number, size: number])[] = [];
  #areas = 0;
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
  record({ isArea, points }: Shape, first: number): void {
    if (isArea) this.#areas++;
    if (points.length > 1) this.#groups.push([first, points.length]);
  }

  /** Shares each row's demand among its sites, and gives the sites whose demand has changed. */
  finish(demand: Float64Array): number[] {
    const { onNotice, list } = this.#reading;
    const noun = list?.noun ?? "site";
    const shares = this.#columns.demand !== undefined;
    if (this.#areas > 0) {
      onNotice(
        `Took ${count(this.#areas, "polygon")} as ${
          this.#areas === 1 ? `a ${noun} at its centroid` : `${noun}s at their centroids`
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
