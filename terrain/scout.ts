/** Looks through the sites' rough viewsheds for squares that may be worth measuring. It names each only once. */

import type { Cell } from "../model/terrain.ts";
import { ANTENNA, COLUMN, ROW } from "./antennas.ts";
import { type Lattice, latticeOf } from "./lattice.ts";
import type { Survey } from "./survey.ts";
import { type Outlook, squareOf, type Viewshed, WORD, wordCount, wordsAcross } from "./sweep.ts";

const SITES_PER_TASK = 4;

/** The scores of all squares, by their bits, and the words in which any has one. */
interface Scores {
  readonly ofBit: Float32Array;
  readonly words: number[];
  readonly isListed: Uint8Array;
}

export class Scout {
  readonly outlook: Outlook;
  readonly #survey: Survey;
  readonly #lattice: Lattice;
  readonly #viewsheds: (Viewshed | undefined)[];
  readonly #named: Int32Array;
  /** The scores that hold for all hubs, and those of one. */
  readonly #common: Scores;
  readonly #own: Scores;

  constructor(survey: Survey, outlook: Outlook) {
    this.outlook = outlook;
    this.#survey = survey;
    this.#lattice = latticeOf(survey.relief, outlook.spacing);
    this.#viewsheds = new Array(survey.sites.x.length);
    const words = wordCount(this.#lattice);
    this.#named = new Int32Array(words);
    [this.#common, this.#own] = [0, 1].map(() => (
      { ofBit: new Float32Array(WORD * words), words: [], isListed: new Uint8Array(words) }
    ));
  }

  hasSwept(site: number): boolean {
    return this.#viewsheds[site] !== undefined;
  }

  async sweep(sites: readonly number[], goesOn: () => boolean): Promise<void> {
    await this.#survey.crew.work(
      Math.ceil(sites.length / SITES_PER_TASK),
      (task) => ({ sites: sites.slice(SITES_PER_TASK * task, SITES_PER_TASK * (task + 1)), outlook: this.outlook }),
      (found, task) =>
        (found as Viewshed[]).forEach((own, at) => this.#viewsheds[sites[SITES_PER_TASK * task + at]] = own),
      goesOn,
    );
  }

  /** Gives each square the sum of the `prizes` of the sites that it sees within so many kilometres. */
  score(prizes: Float64Array, reach: number): void {
    const least = prizes.reduce((sum, prize) => sum + prize, 0) / prizes.length / 20;
    clear(this.#common);
    for (let site = 0; site < prizes.length; site++) {
      if (prizes[site] > least) this.#add(this.#common, site, prizes[site], reach);
    }
  }

  /** The squares with the highest scores, of which no two lie in one word. */
  best(count: number): Cell[] {
    return this.#top(this.#common.words, count, (bit) => this.#common.ofBit[bit]);
  }

  /** The square with the highest score among those that one site sees. */
  bestFor(site: number): Cell[] {
    const [viewshed = [], scores] = [this.#viewsheds[site], this.#common.ofBit];
    let [best, most] = [-1, 0];
    for (let at = 0; at < viewshed.length; at += 2) {
      for (let bits = viewshed[at + 1] & ~this.#named[viewshed[at]]; bits !== 0; bits &= bits - 1) {
        const bit = WORD * viewshed[at] + 31 - Math.clz32(bits & -bits);
        if (scores[bit] <= most) continue;
        best = bit;
        most = scores[bit];
      }
    }
    return best < 0 ? [] : [this.#name(best)];
  }

  /**
   * Squares that could take a hub's place. Each of the sites in its `duty` adds its worth to their scores. With a
   * `target`, nearness to that counts in place of the other sites.
   */
  inPlaceOf(duty: readonly number[], worths: ArrayLike<number>, reach: number, count: number, target?: Cell): Cell[] {
    const { ofBit: own, words } = this.#own;
    const [common, { width }, { cells }] = [this.#common.ofBit, this.#survey.relief, this.#lattice];
    clear(this.#own);
    for (const site of duty) this.#add(this.#own, site, worths[site], reach);
    if (!target) return this.#top(words, count, (bit) => own[bit] + common[bit], Infinity);
    return this.#top(words, count, (bit) => {
      const cell = own[bit] > 0 ? cells[squareOf(this.#lattice, bit)] : 0;
      return own[bit] + 1 / (2 + Math.hypot(cell % width - target.column, Math.floor(cell / width) - target.row));
    }, Infinity);
  }

  #add({ ofBit, words, isListed }: Scores, site: number, prize: number, reach: number): void {
    const viewshed = this.#viewsheds[site];
    if (!viewshed) return;
    const { spacing, wide, high, range } = this.outlook;
    const across = wordsAcross(this.#lattice);
    const column = this.#survey.antennas[ANTENNA * site + COLUMN];
    const row = this.#survey.antennas[ANTENNA * site + ROW];
    for (let at = 0; at < viewshed.length; at += 2) {
      const word = viewshed[at];
      if (reach < range) {
        const east = (spacing * (8 * (word % across) + 4) - column) * wide;
        const south = (spacing * (4 * Math.floor(word / across) + 2) - row) * high;
        if (east * east + south * south > reach * reach) continue;
      }
      if (isListed[word] === 0) words.push(word);
      isListed[word] = 1;
      for (let bits = viewshed[at + 1]; bits !== 0; bits &= bits - 1) {
        ofBit[WORD * word + 31 - Math.clz32(bits & -bits)] += prize;
      }
    }
  }

  /** The highest in some words, with at most so many from each. */
  #top(words: readonly number[], count: number, scoreOf: (bit: number) => number, perWord = 1): Cell[] {
    let found: { bit: number; score: number }[] = [];
    let least = 0;
    const prune = (): void => {
      found = found.sort((p, q) => q.score - p.score).slice(0, count);
      if (found.length === count) least = found[count - 1].score;
    };
    for (const word of words) {
      const first = found.length;
      for (let bits = ~this.#named[word]; bits !== 0; bits &= bits - 1) {
        const bit = WORD * word + 31 - Math.clz32(bits & -bits);
        const score = scoreOf(bit);
        if (score <= least) continue;
        if (found.length - first < perWord) found.push({ bit, score });
        else if (score > found[first].score) found[first] = { bit, score };
      }
      if (found.length > 4 * count) prune();
    }
    prune();
    return found.map(({ bit }) => this.#name(bit));
  }

  #name(bit: number): Cell {
    const [cell, { width }] = [this.#lattice.cells[squareOf(this.#lattice, bit)] ?? 0, this.#survey.relief];
    this.#named[bit >> 5] |= 1 << (bit & 31);
    return { column: cell % width, row: Math.floor(cell / width) };
  }
}

function clear({ ofBit, words, isListed }: Scores): void {
  for (const word of words.splice(0)) {
    ofBit.fill(0, WORD * word, WORD * (word + 1));
    isListed[word] = 0;
  }
}
