import type { Cell } from "../../model/sheet.ts";
import { textOf } from "../table/cells.ts";
import type { Heading } from "../table/header/heading.ts";
import { roughValue } from "../table/values/angles.ts";
import { keyIn, type Keys, keysOf, shareIn, type Sides } from "./keys.ts";
import type { MatrixRole } from "./reading.ts";

/** The columns at the left that may hold keys. */
const MOST_COLUMNS = 30;
/** The rows that show whether a column has numbers. */
const TELLING_ROWS = 200;

/** Whether a cell says, in some program's way, that there is no length. */
export function isNoLink(cell: Cell | undefined): boolean {
  return /^(|null|none|nan|n\/?a|#n\/a|<null>|<na>|\+?inf(inity)?|∞|-)$/i.test(textOf(cell));
}

/** What the first rows of a matrix show of its columns. */
export class Sample {
  readonly heading: Heading;
  readonly sides: Sides;
  /** The length is −1 if the user has said that there is none. */
  readonly picked: { readonly [role in MatrixRole]?: number };
  readonly width: number;
  readonly #keys = new Map<number, Keys>();
  readonly #shares = new Map<string, number>();

  constructor(heading: Heading, sides: Sides, picked: Sample["picked"]) {
    this.heading = heading;
    this.sides = sides;
    this.picked = picked;
    this.width = Math.min(MOST_COLUMNS, heading.labels.length);
  }

  keysOf(column: number): Keys {
    if (!this.#keys.has(column)) this.#keys.set(column, keysOf(this.heading.below.map(({ cells }) => cells[column])));
    return this.#keys.get(column)!;
  }

  /** The share of a column's different values that are keys of one side. */
  shareOf(column: number, side: keyof Sides): number {
    if (!this.#shares.has(column + side)) {
      this.#shares.set(column + side, shareIn(this.sides[side], this.keysOf(column)));
    }
    return this.#shares.get(column + side)!;
  }

  /** Whether most of its cells are numbers, or say that there is none. A code such as 007 is no length. */
  hasLengths(column: number): boolean {
    const { below } = this.heading;
    let balance = 0;
    for (let row = 0; row < below.length; row += Math.ceil(below.length / TELLING_ROWS)) {
      const cell = below[row].cells[column];
      if (!isNoLink(cell)) {
        balance += /^[-+]?(0\d|\p{L})/u.test(textOf(cell)) || Number.isNaN(roughValue(cell)) ? -1 : 1;
      }
    }
    return balance >= 0;
  }

  hasFractions(column: number): boolean {
    return this.hasLengths(column) && this.heading.hasNumber(column, (value) => Math.abs(value % 1) > 0);
  }

  /** Whether more of its values come again than a few rows that are there twice would explain. */
  repeats(column: number): boolean {
    return this.keysOf(column).texts.length < 0.8 * this.heading.below.length;
  }

  /** Whether it numbers the rows. */
  isCounter(column: number): boolean {
    const { below } = this.heading;
    const first = Number(below[0].cells[column]);
    return below.length > 2 && first <= 1 && below.every(({ cells }, row) => Number(cells[column]) === first + row);
  }

  /** How many different pairs of values two columns have. */
  pairsOf(one: number, other: number): number {
    const [ones, others] = [one, other].map((column) => this.keysOf(column));
    const codeOf = (cells: readonly Cell[]): number =>
      ones.indexOf(keyIn(cells[one])) * (others.texts.length + 1) + others.indexOf(keyIn(cells[other]));
    return new Set(this.heading.below.map(({ cells }) => codeOf(cells))).size;
  }

  /** Whether a column only tells more about the keys in another, as a site's demand does. */
  follows(column: number, key: number): boolean {
    return this.repeats(key) && this.pairsOf(column, key) === this.keysOf(key).texts.length;
  }
}
