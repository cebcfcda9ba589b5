/** Roughly which squares of a lattice a site can be reached from, for a small share of the work of measuring each. */

import { bulgeOf } from "../model/radio.ts";
import { heightAt } from "../model/terrain.ts";
import { COLUMN, ROW, TOP } from "./antennas.ts";
import { type Lattice, latticeOf } from "./lattice.ts";
import { LEVELS, SHORTEST } from "./peaks.ts";
import type { Sight } from "./sight.ts";

/** A word has a bit for each square of a patch that is 8 wide and 4 high. */
export const WORD = 32;

/** What a sweep looks for. Lengths are in kilometres. */
export interface Outlook {
  readonly spacing: number;
  readonly hubHeight: number;
  readonly range: number;
  /** The size of a cell. */
  readonly wide: number;
  readonly high: number;
}

/** The words that have any square, each as its number and then its bits. */
export type Viewshed = Int32Array;

export function wordsAcross({ columns }: Lattice): number {
  return (columns + 7) >> 3;
}

export function wordCount(lattice: Lattice): number {
  return wordsAcross(lattice) * ((lattice.rows + 3) >> 2);
}

/** The square that a bit stands for, where the bits of all words are counted in a row. */
export function squareOf(lattice: Lattice, bit: number): number {
  const word = bit >> 5;
  const across = wordsAcross(lattice);
  return (4 * Math.floor(word / across) + (bit >> 3 & 3)) * lattice.columns + 8 * (word % across) + (bit & 7);
}

/**
 * Follows wedges outwards from a site, each under the horizon that it has met so far. One passes whole over ground that
 * is hidden, and is halved where there is more to see.
 */
export class Sweep {
  readonly outlook: Outlook;
  readonly #sight: Sight;
  readonly #lattice: Lattice;
  readonly #words: Int32Array;
  #column = 0;
  #row = 0;
  #top = 0;
  /** The way of the quarter that is swept: one of these is 1 or −1, and the other 0. */
  #east = 0;
  #south = 0;

  constructor(sight: Sight, outlook: Outlook) {
    this.outlook = outlook;
    this.#sight = sight;
    this.#lattice = latticeOf(sight.landscape.grid, outlook.spacing);
    this.#words = new Int32Array(wordCount(this.#lattice));
  }

  /** For the site whose record begins at `at`. */
  from(sites: Float64Array, at: number): Viewshed {
    [this.#column, this.#row, this.#top] = [sites[at + COLUMN], sites[at + ROW], sites[at + TOP]];
    for ([this.#east, this.#south] of [[1, 0], [-1, 0], [0, 1], [0, -1]]) {
      // Each step ends on a line of cells.
      const start = this.#east * this.#column + this.#south * this.#row;
      this.#follow(0, 1, Math.floor(start + 1.5) - start, -Infinity, 0, 0, -Infinity);
    }
    const words = this.#words;
    const viewshed = new Int32Array(2 * words.reduce((count, bits) => count + +(bits !== 0), 0));
    let size = 0;
    for (let word = 0; size < viewshed.length; word++) {
      if (words[word] === 0) continue;
      viewshed[size++] = word;
      viewshed[size++] = words[word];
      words[word] = 0;
    }
    return viewshed;
  }

  /**
   * The wedge goes `slant` ± `half` cells aside for each cell onwards, and has come so far as `step`. Its `horizon` is
   * the steepest climb to any ground yet, which lay at `crest`. The ground that hides most from a hub here is the
   * `ridge`, at that height above the site.
   */
  #follow(
    slant: number,
    half: number,
    step: number,
    horizon: number,
    crest: number,
    ridge: number,
    ridgeHeight: number,
  ): void {
    const sight = this.#sight;
    const { grid, grid: { width, height, heights }, radio } = sight.landscape;
    const { spacing, hubHeight, range, wide, high } = this.outlook;
    const { cells, columns } = this.#lattice;
    const isUpright = this.#east === 0;
    const across = isUpright ? slant : this.#east;
    const down = isUpright ? this.#south : slant;
    const kilometres = Math.sqrt((across * wide) ** 2 + (down * high) ** 2);
    const drop = bulgeOf(kilometres, kilometres);
    // Only a narrow wedge knows well how far its range is.
    const end = range / Math.max(isUpright ? high : wide, kilometres - half * (isUpright ? wide : high));
    for (let level = 0; step <= end;) {
      const column = this.#column + across * step;
      const row = this.#row + down * step;
      const aside = half * step;
      const left = isUpright ? column - aside : column;
      const top = isUpright ? row : row - aside;
      if (left > width - 1.5 || top > height - 1.5 || 2 * column - left < 0.5 || 2 * row - top < 0.5) return;
      const leeway = radio ? sight.leewayAt(kilometres * step) * Math.sqrt(kilometres) : 0;
      if (leeway < 0) return;

      const stretch = SHORTEST << level;
      const leap = Math.floor(stretch - 2 * half * (step + stretch));
      if (leap > 1 && crest > 0) {
        const far = step + leap;
        const farLeft = this.#column + (isUpright ? slant - half : across) * far;
        const farTop = this.#row + (isUpright ? down : slant - half) * far;
        const peak = sight.peaks.from(level, Math.max(0, Math.min(left, farLeft)), Math.max(0, Math.min(top, farTop)));
        const hidden = horizon - leeway / Math.sqrt(crest);
        if (peak + hubHeight - this.#top - drop * step * step <= hidden * (hidden < 0 ? far : step)) {
          step = far + 1;
          level += +(level + 1 < LEVELS);
          continue;
        }
      }
      if (level > 0) {
        level--;
        continue;
      }
      if (2 * aside > spacing) {
        this.#follow(slant - half / 2, half / 2, step, horizon, crest, ridge, ridgeHeight);
        half /= 2;
        return this.#follow(slant + half, half, step, horizon, crest, ridge, ridgeHeight);
      }
      if (column < 0.5 || row < 0.5 || column >= width - 1.5 || row >= height - 1.5) return;

      const squareColumn = (column - 0.5) / spacing | 0;
      const squareRow = (row - 0.5) / spacing | 0;
      const base = this.#top + drop * step * step;
      const climb = (heights[cells[squareRow * columns + squareColumn]] + hubHeight - base) / step;
      const ground = heightAt(grid, column, row) - base;
      // Bullington's edge, from the horizons of the site and of the hub.
      const fall = Math.max((horizon - climb) * crest / (step - crest), (ridgeHeight - climb * ridge) / (step - ridge));
      if (climb >= horizon || (horizon - climb) * fall * step <= leeway * leeway) {
        this.#words[(squareRow >> 2) * ((columns + 7) >> 3) + (squareColumn >> 3)] |= 1 <<
          (8 * (squareRow & 3) + (squareColumn & 7));
      }
      if (ground !== ground) return;
      if (ground > horizon * step) {
        horizon = ground / step;
        crest = step;
      }
      const next = step + Math.min(spacing, 1 + (step >> 3));
      if (radio && (ground - climb * step) * (next - ridge) > (ridgeHeight - climb * ridge) * (next - step)) {
        ridge = step;
        ridgeHeight = ground;
      }
      step = next;
    }
  }
}
