/** Gathers the pairs of a matrix, row by row. */

import { LEAST_LENGTH, LINK_COUNT } from "../../model/reach.ts";
import { AMOUNT } from "../../model/rules.ts";
import type { Cell } from "../../model/sheet.ts";
import { count, quote } from "../../model/wording.ts";
import { textOf, widthOf } from "../table/cells.ts";
import { Faults } from "../table/faults.ts";
import { NumberColumn } from "../table/values/numbers.ts";
import type { Grid } from "./grid.ts";
import { Keys } from "./keys.ts";
import type { MatrixReading } from "./reading.ts";
import { isNoLink } from "./sample.ts";
import type { Long, Shape, Wide } from "./shape.ts";
import { tooManyLinks } from "./text.ts";

/** A pair's entries: its key on each axis, and its row. */
export const PAIR_STRIDE = 3;
export const ROW = 2;
/** Room that is never written takes no memory, so growing fast only saves copies. */
const GROWTH = 4;
const NO_KEY = "it is empty, but it must be a key";

/** A length is a double, whatever digits it was written with. */
class LengthColumn extends NumberColumn {
  protected override meaningOf(value: number): number {
    return value < LEAST_LENGTH ? 0 : value;
  }

  protected override digitsOf(): undefined {}
}

export class Pairs {
  readonly shape: Shape;
  readonly axes = [new Keys(), new Keys()] as const;
  /** What each axis goes by: its column's header, or nothing for the header itself. */
  readonly labels: readonly (string | undefined)[];
  readonly faults: Faults;
  entries = new Int32Array(PAIR_STRIDE << 10);
  count = 0;
  /** Whether some pair has no link. */
  hasHoles = false;
  /** For each axis, while the column of the demand has one cell for each of its keys: those cells. */
  readonly demands: (Cell[] | undefined)[];
  readonly #lengths: LengthColumn;
  readonly #grid: Grid;
  readonly #reading: MatrixReading;
  /** For a wide matrix: the key of each of its columns of lengths. */
  readonly #columnKeys: readonly number[] = [];

  constructor(shape: Shape, grid: Grid, reading: MatrixReading) {
    const { labels, top } = shape;
    this.shape = shape;
    this.faults = new Faults(grid.noun);
    this.#grid = grid;
    this.#reading = reading;
    this.demands = shape.demand === undefined ? [] : "keys" in shape ? [[], []] : [[]];
    this.labels = "keys" in shape ? shape.keys.map((column) => labels[column]) : [labels[shape.key ?? -1], undefined];
    const title = "keys" in shape ? this.#title(shape.length ?? 0) : "a length";
    this.#lengths = new LengthColumn(title, AMOUNT, { ...reading, decimal: undefined });
    if ("keys" in shape) return;
    this.#columnKeys = shape.lengths.map((column) => this.axes[1].add(labels[column], top));
    const { rows = 0, cells = 0 } = grid.census ?? {};
    if (cells - (rows + 1) * (labels.length - shape.lengths.length) - labels.length > LINK_COUNT.most) {
      throw tooManyLinks();
    }
  }

  #title(column: number): string {
    const label = this.shape.labels[column];
    return `column ${label && this.shape.top > 0 && !this.#grid.reply ? quote(label) : column + 1}`;
  }

  add(cells: readonly Cell[], row: number): void {
    const { shape, shape: { labels } } = this;
    if (cells.length > labels.length && widthOf(cells) > labels.length) {
      const last = `${quote(textOf(cells[widthOf(cells) - 1]))} is in column ${widthOf(cells)}`;
      this.faults.add(row, `${last}, but the table has ${count(labels.length, "column")}`);
    } else if ("keys" in shape) this.#addLong(shape, cells, row);
    else this.#addWide(shape, cells, row);
  }

  #addLong({ keys, length }: Long, cells: readonly Cell[], row: number): void {
    const first = this.axes[0].add(cells[keys[0]], row);
    const second = this.axes[1].add(cells[keys[1]], row);
    if (first < 0 || second < 0) return this.faults.add(row, NO_KEY, this.#title(keys[first < 0 ? 0 : 1]));
    if (this.demands.length > 0) [first, second].forEach((key, axis) => this.#noteDemand(axis, key, cells));
    if (length === undefined) return this.#push(first, second, row);
    // QGIS ends the row from a point to itself after one 0, whichever column that is in.
    const isCutShort = !cells[length] && cells[keys[0]] === cells[keys[1]] &&
      /^0([.,]0*)?$/.test(textOf(cells[Math.max(...keys) + 1]));
    this.#addLength(first, second, isCutShort ? 0 : cells[length], row, length);
  }

  #addWide({ key, lengths }: Wide, cells: readonly Cell[], row: number): void {
    const first = this.axes[0].add(key === undefined ? this.axes[0].texts.length + 1 : cells[key], row);
    if (first < 0) return this.faults.add(row, NO_KEY, this.#title(key!));
    if (this.demands.length > 0) this.#noteDemand(0, first, cells);
    for (let at = 0; at < lengths.length; at++) {
      const second = this.#columnKeys[at];
      if (second >= 0) this.#addLength(first, second, cells[lengths[at]], row, lengths[at]);
      else if (!isNoLink(cells[lengths[at]])) {
        this.faults.add(row, "its header is empty, but it must be a key", this.#title(lengths[at]));
      }
    }
  }

  #noteDemand(axis: number, key: number, cells: readonly Cell[]): void {
    const [own, cell] = [this.demands[axis], cells[this.shape.demand!] ?? ""];
    if (own && (own[key] ??= cell) !== cell) this.demands[axis] = undefined;
  }

  #addLength(first: number, second: number, cell: Cell | undefined, row: number, column: number): void {
    const fault = cell === undefined || cell === "" ? "" : this.#lengths.add(cell, row);
    if (fault === undefined) this.#push(first, second, row);
    else if (fault === "" || isNoLink(cell)) this.hasHoles = true;
    else this.faults.add(row, fault, this.#title(column));
  }

  #push(first: number, second: number, row: number): void {
    const at = PAIR_STRIDE * this.count;
    if (++this.count > LINK_COUNT.most) throw tooManyLinks();
    if (at === this.entries.length) {
      const longer = new Int32Array(Math.min(GROWTH * at, PAIR_STRIDE * LINK_COUNT.most));
      longer.set(this.entries);
      this.entries = longer;
    }
    this.entries[at] = first;
    this.entries[at + 1] = second;
    this.entries[at + ROW] = row;
  }

  /** Each pair's length, if the matrix has any. The sites' decimal mark only settles a doubt. */
  finishLengths(): Float64Array | undefined {
    if ("keys" in this.shape && this.shape.length === undefined) return undefined;
    return this.#lengths.finish(this.#grid.delimiter !== ";", this.#reading.decimal).values;
  }
}
