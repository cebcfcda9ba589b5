import { InputError } from "../../model/errors.ts";
import { AMOUNT, COORDINATE, SENSOR_COUNT } from "../../model/rules.ts";
import type { Cell } from "../../model/sheet.ts";
import { count, quote } from "../../model/wording.ts";
import type { Column } from "../text/column.ts";
import { isEmpty, textOf } from "./cells.ts";
import { onEarth } from "./earth.ts";
import { Faults } from "./faults.ts";
import type { Columns } from "./header/roles.ts";
import { lengthUnitOf } from "./header/units.ts";
import { withNumbers } from "./kept.ts";
import type { Reading, Sites } from "./options.ts";
import { noticeDegrees, noticeSlips } from "./slips.ts";
import { DegreeColumn } from "./values/degrees.ts";
import { NumberColumn } from "./values/numbers.ts";
import { splitPosition } from "./values/positions.ts";

/** Where the terms begin among the columns of numbers. */
const FIRST_TERM = 3;
const TOTALS_LABEL = /^\s*(grand |sub-?)?(totals?|totale?|totaux|totaal|sum|summe|suma|gesamt)\s*:?\s*$/i;

/** What sets one kind of table apart. */
export interface Style {
  /** What it calls a row. */
  readonly noun: string;
  /** For a text table, whose cells have no types. */
  readonly delimiter?: string;
}

/** Gathers the sites of any kind of table, row by row. */
export class SiteList {
  readonly #columns: Columns;
  readonly #reading: Reading;
  readonly #style: Style;
  /** x or the longitude, y or the latitude, the demand, and the terms of a list. */
  readonly #numbers: readonly NumberColumn[];
  readonly #faults: Faults;
  readonly #names: string[] = [];
  readonly #ids: string[] = [];
  /** Each site's row in the file, and its place among the rows that were met. */
  readonly #rows: number[] = [];
  readonly #places: number[] = [];
  readonly #kept: (readonly Cell[])[] = [];
  #met = 0;
  #lastCells: readonly Cell[] = [];

  constructor(columns: Columns, reading: Reading, style: Style) {
    const { labels, geographic, across, up, demand } = columns;
    this.#columns = columns;
    this.#reading = reading;
    this.#style = style;
    this.#faults = new Faults(style.noun);
    this.#numbers = [
      ...([[across, "longitude"], [up, "latitude"]] as const).map(([column, axis]) =>
        geographic
          ? new DegreeColumn(this.#title(column), labels[column], axis, reading)
          : new NumberColumn(this.#title(column), COORDINATE, reading)
      ),
      new NumberColumn(this.#title(demand ?? 0), AMOUNT, reading),
      ...columns.terms.map(([, column]) => new NumberColumn(this.#title(column), AMOUNT, reading)),
    ];
  }

  #title(column: number): string {
    return `column ${this.#reading.noHeader ? column + 1 : quote(this.#columns.labels[column] ?? "")}`;
  }

  /** Takes a row that is not empty. `fault` is what its file's reader has found wrong with it. */
  add(cells: readonly Cell[], row: number, fault?: string): void {
    const most = this.#reading.list?.most ?? SENSOR_COUNT.most;
    if (++this.#met > most) {
      const limit = `a table may have at most ${count(most, this.#reading.list?.noun ?? "site")}`;
      throw new InputError(`Cannot read ${this.#style.noun} ${row}: ${limit}`);
    }
    if (this.#reading.keepCells) this.#kept.push(cells);
    if (fault) return this.#faults.add(row, fault);
    if (!this.#addNumbers(cells, row)) return this.#truncate(this.#rows.length);
    const { name, id } = this.#columns;
    if (name !== undefined) this.#names.push(textOf(cells[name]));
    if (id !== undefined) this.#ids.push(textOf(cells[id]));
    this.#rows.push(row);
    this.#places.push(this.#met - 1);
    this.#lastCells = cells;
  }

  #addNumbers(cells: readonly Cell[], row: number): boolean {
    const { across, up, demand, longitudeFirst } = this.#columns;
    const [x, y, load] = this.#numbers;
    const both = across === up ? splitPosition(textOf(cells[up]), longitudeFirst) : undefined;
    if (across === up && !both) {
      const found = isEmpty(cells[up]) ? "empty" : quote(textOf(cells[up]));
      const wanted = 'a position such as "48.85, 2.35" or "POINT (2.35 48.85)"';
      return this.#accepts(cells, row, y, `it is ${found}, but it must be ${wanted}`);
    }
    return this.#accepts(cells, row, x, x.add(both?.[1] ?? cells[across] ?? "", row)) &&
      this.#accepts(cells, row, y, y.add(both?.[0] ?? cells[up] ?? "", row)) &&
      this.#accepts(cells, row, load, load.add(demand === undefined ? 1 : cells[demand] ?? "", row)) &&
      (this.#columns.terms.length === 0 || this.#addTerms(cells, row));
  }

  #addTerms(cells: readonly Cell[], row: number): boolean {
    return this.#columns.terms.every(([, column], term) => {
      const numbers = this.#numbers[FIRST_TERM + term];
      return this.#accepts(
        cells,
        row,
        numbers,
        isEmpty(cells[column]) ? numbers.skip() : numbers.add(cells[column], row),
      );
    });
  }

  #accepts(cells: readonly Cell[], row: number, column: NumberColumn, fault: string | undefined): boolean {
    if (fault && !this.#refusesAsTotal(cells, row)) this.#faults.add(row, fault, column.title);
    return fault === undefined;
  }

  #refusesAsTotal(cells: readonly Cell[], row: number): boolean {
    const column = cells.findIndex((cell) => typeof cell === "string" && TOTALS_LABEL.test(cell));
    if (column < 0 || this.#style.noun !== "row") return false;
    this.#faults.add(row, `${quote(String(cells[column]))} marks a totals row, not a site`, this.#title(column));
    return true;
  }

  #truncate(size: number): void {
    for (const column of this.#numbers) column.truncate(size);
    for (const list of [this.#names, this.#ids, this.#rows, this.#places]) list.length = Math.min(size, list.length);
  }

  /** The sites. `where` says where none were found, if so. */
  async finish(where: string): Promise<Sites> {
    const { labels, geographic, across, up, name, id } = this.#columns;
    const reading = this.#reading;
    const rows = this.#rows;
    if (this.#met === 0) throw new InputError(`Cannot read the table: there are no sites ${where}`);
    const [x, y, demand, ...terms] = this.#finishNumbers();
    this.#faults.report(rows.length, reading);
    const own = this.#columns.terms.map((
      [role, column],
      term,
    ) => [role, { label: labels[column], values: terms[term].values }]);
    reading.list?.take({ labels, rows, terms: Object.fromEntries(own) });
    const unit = geographic ? undefined : lengthUnitOf(labels[across]) ?? lengthUnitOf(labels[up]);

    const numbers = { x: x.values, y: y.values, demand: demand.values };
    const kept = { labels, rows: this.#kept, rowOf: this.#places };
    const isText = this.#style.delimiter !== undefined;
    // A site without a name goes by its number, which a skipped row must not shift.
    const unnamed = this.#faults.count > 0 ? this.#places.map((place) => String(place + 1)) : undefined;
    const sites = {
      ...numbers,
      ...unit && { unit },
      names: name === undefined ? unnamed : this.#names,
      ids: id === undefined ? undefined : this.#ids,
      written: { x: x.written, y: y.written, demand: demand.written },
      ...reading.keepCells && { sheet: isText ? withNumbers(kept, this.#columns, Object.values(numbers)) : kept },
    };
    const placed = geographic ? await onEarth(sites, reading.origin) : sites;
    if (!geographic) noticeDegrees(numbers, this.#columns, reading);
    noticeSlips(numbers, placed, { noun: this.#style.noun, rows }, reading.onNotice);
    return placed;
  }

  /** The columns of numbers, without a last row of totals. */
  #finishNumbers(): Column[] {
    const rows = this.#rows;
    if (this.#refusesAsTotal(this.#lastCells, rows[rows.length - 1])) this.#truncate(rows.length - 1);
    // Semicolons usually go with decimal commas, so there 1.234 needs some proof.
    const marks = this.#numbers.map(({ mark }) => mark);
    const pointIsLikely = !marks.includes(",") && (this.#style.delimiter !== ";" || marks.includes("."));
    const columns = this.#numbers.map((column) => column.finish(pointIsLikely));
    const given = columns.slice(0, this.#columns.demand === undefined ? 2 : 3).map(({ values }) => values);
    // The last corner of a square is the sum of the others too, but it stands out in no column.
    if (
      given.every(endsInSum) && given.some((values) => values.indexOf(values[values.length - 1]) === values.length - 1)
    ) {
      const cause = "each number is the sum of its column, as in a totals row. Move it up if it is a site";
      this.#faults.add(rows[rows.length - 1], cause);
      this.#truncate(rows.length - 1);
    }
    return columns;
  }
}

/** Whether the last of four numbers or more is the sum of the others. With fewer, that is too often chance. */
function endsInSum(values: Float64Array): boolean {
  const last = values[values.length - 1];
  const sum = values.subarray(0, -1).reduce((total, value) => total + value, 0);
  return values.length >= 4 && Math.abs(last - sum) < 1e-9 * Math.abs(last);
}
