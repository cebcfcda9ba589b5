/** Finds the links that `Path` would, without walking most of the ground. */

import { bulgeOf, edgeLoss, freeSpaceLoss, wavelengthOf } from "../model/radio.ts";
import { type Grid, heightAt, LINK_ROUNDING, Path, type Radio, stepsOver } from "../model/terrain.ts";
import { ANTENNA, arcOf, chord2Between, COLUMN, MAST, RANGE, ROW, TOP } from "./antennas.ts";
import { LEVELS, Peaks, SHORTEST } from "./peaks.ts";

/** The search takes less for rounding than the judge does. */
const SLACK = LINK_ROUNDING / 2;
/** A length may be off by this share of itself, so one that is as near to a range is measured again. */
export const BLUR = 1e-9;
/** The table of `leewayAt` has so many entries, for lengths whose roots rise by this. */
const LENGTHS = 1024;
const ROOT_STEP = 0.025;
/** No edge is worth a diffraction parameter above this. */
const MOST_NU = 1e12;

/** All that links depend on. It can be posted between threads. */
export interface Landscape {
  readonly grid: Grid;
  readonly radio?: Radio;
  readonly isOnEarth: boolean;
  /** The kilometres in the unit of the sites' map. */
  readonly kilometres: number;
}

/** The sites that each of some hubs reaches, in rising order: those from its entry in `starts` up to the next one's. */
export interface Reached {
  readonly starts: Int32Array;
  readonly sites: Int32Array;
  readonly lengths: Float64Array;
}

export class Sight {
  readonly landscape: Landscape;
  readonly peaks: Peaks;
  readonly #path: Path;
  readonly #leeways?: Float64Array;
  /** How many steps from its site and from its hub the last blocked ray met its obstacle. */
  #fromSite = 0;
  #fromHub = 0;

  constructor(landscape: Landscape) {
    this.landscape = landscape;
    this.peaks = new Peaks(landscape.grid);
    this.#path = new Path(landscape.grid);
    this.#leeways = landscape.radio && leewaysFor(landscape.radio);
  }

  /**
   * On a link of so many kilometres, no ground can rise above the ray by more than this times √(near · far / length).
   * It is 0 for a line of sight, and −Infinity where free space alone costs too much.
   */
  leewayAt(kilometres: number): number {
    return this.#leeways ? this.#leeways[Math.min(LENGTHS - 1, Math.sqrt(kilometres) / ROOT_STEP) | 0] : 0;
  }

  /** It is fastest where each hub, and each site, lies near the one before. */
  reached(sites: Float64Array, hubs: Float64Array): Reached {
    const { isOnEarth, kilometres } = this.landscape;
    const count = sites.length / ANTENNA;
    const starts = new Int32Array(hubs.length / ANTENNA + 1);
    let found = new Int32Array(count);
    let lengths = new Float64Array(count);
    // What hid a site from one hub mostly hides it from the next.
    const obstacles = new Int32Array(count);
    let size = 0;
    for (let hub = 0; hub + 1 < starts.length; starts[++hub] = size) {
      if (size + count > found.length) {
        found = grown(found, new Int32Array(2 * (size + count)));
        lengths = grown(lengths, new Float64Array(found.length));
      }
      const range = (1 + BLUR) * hubs[ANTENNA * hub + RANGE];
      for (let site = 0; site < count; site++) {
        const chord2 = chord2Between(sites, ANTENNA * site, hubs, ANTENNA * hub);
        if (chord2 > range * range) continue;
        const length = isOnEarth ? arcOf(chord2) : Math.sqrt(chord2);
        this.#fromSite = obstacles[site];
        if (length <= range && this.#links(sites, ANTENNA * site, hubs, ANTENNA * hub, kilometres * length)) {
          found[size] = site;
          lengths[size++] = length;
        } else obstacles[site] = this.#fromSite;
      }
    }
    return { starts, sites: found.slice(0, size), lengths: lengths.slice(0, size) };
  }

  #links(sites: Float64Array, site: number, hubs: Float64Array, hub: number, kilometres: number): boolean {
    const { grid, radio } = this.landscape;
    const column = sites[site + COLUMN];
    const row = sites[site + ROW];
    const top = sites[site + TOP];
    const leeway = this.leewayAt(kilometres);
    if (!(top + hubs[hub + TOP] + leeway > -Infinity)) return false;
    const wide = hubs[hub + COLUMN] - column;
    const high = hubs[hub + ROW] - row;
    const steps = stepsOver(wide, high);
    const share = 1 / steps;
    const across = wide * share;
    const down = high * share;
    const climb = (hubs[hub + TOP] - top) * share;
    const sag = bulgeOf(kilometres * share, kilometres * share);
    const zone2 = leeway * Math.abs(leeway) * kilometres * share * share;

    for (let turn = 0; turn < 2; turn++) {
      const step = turn === 0 ? this.#fromSite : steps - this.#fromHub;
      if (step <= 0 || step >= steps) continue;
      const both = step * (steps - step);
      const rise = heightAt(grid, column + across * step, row + down * step) + sag * both - top - climb * step - SLACK;
      if (!(rise * Math.abs(rise) <= zone2 * both)) return false;
    }
    let level = 0;
    for (let first = 1; first < steps;) {
      const last = Math.min(steps - 1, first + (SHORTEST << level));
      const ray = top - sag * (last - first) * (last - first) / 4 +
        Math.min(first * (climb - sag * (steps - first)), last * (climb - sag * (steps - last)));
      const left = column + across * (across < 0 ? last : first);
      if (this.peaks.from(level, left, row + down * (down < 0 ? last : first)) <= ray) {
        first = last + 1;
        level += +(level + 1 < LEVELS);
      } else if (level > 0) level--;
      else {
        for (; first <= last; first++) {
          const both = first * (steps - first);
          const rise = heightAt(grid, column + across * first, row + down * first) + sag * both - top - climb * first -
            SLACK;
          if (rise * Math.abs(rise) <= zone2 * both) continue;
          // An obstacle goes on a little, and the next ray may meet it later.
          this.#fromSite = first + 1;
          this.#fromHub = steps - first - 1;
          return false;
        }
      }
    }
    if (!radio) return true;
    const path = this.#path.trace(hubs[hub + COLUMN], hubs[hub + ROW], -wide, -high, kilometres);
    return path.marginFor(hubs[hub + MAST], sites[site + MAST], radio) >= -SLACK;
  }
}

function grown<Values extends Int32Array | Float64Array>(values: Values, longer: Values): Values {
  longer.set(values);
  return longer;
}

/** The loss is at least that of free space and of any one point as a knife edge. Each entry is for its shortest link. */
function leewaysFor({ gigahertz, maxLoss }: Radio): Float64Array {
  return new Float64Array(LENGTHS).map((_, entry) => {
    const length = (ROOT_STEP * entry) ** 2;
    const spare = maxLoss + SLACK - freeSpaceLoss(length, gigahertz);
    if (spare < 0) return -Infinity;
    let [low, high] = [0, MOST_NU];
    while (high - low > 1e-3 * (1 + low)) {
      const middle = Math.sqrt((1 + low) * (1 + high)) - 1;
      if (edgeLoss(middle, length) > spare) high = middle;
      else low = middle;
    }
    return high * Math.sqrt(wavelengthOf(gigahertz) / 0.002);
  });
}
