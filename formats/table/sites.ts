import { InputError } from "../../model/errors.ts";
import { AMOUNT, COORDINATE, SITE_COUNT } from "../../model/rules.ts";
import type { Cell } from "../../model/sheet.ts";
import { MAST } from "../../model/terrain.ts";
import { count, quote } from "../../model/wording.ts";
import { type Converter, converterFor } from "../crs/convert.ts";
import { shapeInCell } from "../shapes/cell.ts";
import type { Shape } from "../shapes/shape.ts";
import type { Column } from "../text/column.ts";
import { asCell, isEmpty, textOf, yesOrNo } from "./cells.ts";
import { doubtZones } from "./doubts.ts";
import { Faults } from "./faults.ts";
import { isUnplaced } from "./header/placing.ts";
import type { Columns } from "./header/roles.ts";
import { withNumbers } from "./kept.ts";
import type { Reading, Sites } from "./options.ts";
import { Shapes } from "./shaped.ts";
import { placeSound } from "./sound.ts";
import { endInTotals, totalsLabelIn } from "./totals.ts";
import { DegreeColumn } from "./values/degrees.ts";
import { NumberColumn } from "./values/numbers.ts";
import { joinAngle } from "./values/parts.ts";
import { splitPosition } from "./values/positions.ts";

/** Where the terms begin among the columns of numbers. */
const FIRST_TERM = 3;
/** Enough of a column's zones to name them in a notice. */
const MOST_ZONES = 61;

/** What sets one kind of table apart. */
export interface Style {
  /** What it calls a row. */
  readonly noun: string;
  /** Whether its cells have no types. */
  readonly isText?: boolean;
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
  readonly #shapes: Shapes;
  readonly #converter: Converter | undefined;
  readonly #zones = new Set<string>();
  readonly #names: string[] = [];
  readonly #ids: string[] = [];
  readonly #areExisting: boolean[] = [];
  /** Each site's row in the file, and its place among the rows that were met. */
  readonly #rows: number[] = [];
  readonly #places: number[] = [];
  readonly #kept: (readonly Cell[])[] = [];
  #met = 0;
  #lastCells: readonly Cell[] = [];

  constructor(columns: Columns, reading: Reading, style: Style) {
    const { labels, geographic, across, up, demand, system, angles } = columns;
    this.#columns = columns;
    this.#reading = reading;
    this.#style = style;
    this.#faults = new Faults(
      style.noun,
      demand === undefined || reading.columns.demand ? undefined : this.#title(demand),
    );
    this.#shapes = new Shapes(columns, reading);
    this.#converter = system && converterFor(system);
    this.#numbers = [
      ...([[across, "longitude"], [up, "latitude"]] as const).map(([column, axis]) =>
        geographic
          ? new DegreeColumn(this.#title(column), labels[column], axis, { ...reading, angles })
          : new NumberColumn(this.#title(column), COORDINATE, reading)
      ),
      new NumberColumn(this.#title(demand ?? 0), AMOUNT, reading),
      ...columns.terms.map(([role, column]) =>
        new NumberColumn(this.#title(column), role === "height" ? MAST : AMOUNT, reading)
      ),
    ];
  }

  #title(column: number): string {
    return `column ${this.#reading.noHeader ? column + 1 : quote(this.#columns.labels[column] ?? "")}`;
  }

  /** Takes a row that is not empty. `fault` is what its file's reader has found wrong with it. */
  add(cells: readonly Cell[], row: number, fault?: string): void {
    const { across, up, parts } = this.#columns;
    if (fault) this.#refuse(cells, row, fault);
    else if (isUnplaced(this.#columns)) this.#addSite(cells, row, 0, 0);
    else if (across === up) this.#addCombined(cells, row);
    else if (parts) this.#addSpread(cells, row, parts);
    else this.#addSite(cells, row, cells[across] ?? "", cells[up] ?? "");
  }

  /** Takes a row whose sites are the points of `shape`. */
  addShape(cells: readonly Cell[], row: number, shape: Shape): void {
    const { across, up, geographic } = this.#columns;
    const fault = this.#shapes.faultIn(shape);
    if (fault) return this.#refuse(cells, row, fault, across === up ? this.#title(up) : undefined);
    const first = this.#rows.length;
    for (const point of geographic && shape.wrapped ? [shape.wrapped] : shape.points) {
      const [x, y] = [asCell(point[0]), asCell(point[1])];
      // Each site has a row of its own to give back.
      const own = across === up ? [...cells] : cells.with(across, x).with(up, y);
      if (!this.#addSite(own, row, x, y)) return this.#truncate(first);
    }
    this.#shapes.record(shape, first);
  }

  #addCombined(cells: readonly Cell[], row: number): void {
    const { up, longitudeFirst } = this.#columns;
    const text = textOf(cells[up]);
    const both = splitPosition(text, longitudeFirst);
    if (both) return void this.#addSite(cells, row, both[1], both[0]);
    const shape = shapeInCell(text);
    if (shape) return this.addShape(cells, row, shape);
    const wanted = 'a position such as "48.85, 2.35" or "POINT (2.35 48.85)"';
    this.#meet(cells, row);
    this.#accepts(cells, row, this.#numbers[1], `it is ${text ? quote(text) : "empty"}, but it must be ${wanted}`);
  }

  #addSpread(cells: readonly Cell[], row: number, parts: NonNullable<Columns["parts"]>): void {
    const { across, up } = this.#columns;
    const [x, y] = [joinAngle(cells, across, parts[0], "longitude"), joinAngle(cells, up, parts[1], "latitude")];
    const fault = y.fault ?? x.fault;
    if (fault) this.#refuse(cells, row, fault, this.#title(y.fault ? up : across));
    else this.#addSite(cells, row, x.text, y.text);
  }

  #meet(cells: readonly Cell[], row: number): void {
    const most = this.#reading.list?.most ?? SITE_COUNT.most;
    if (++this.#met > most) {
      const limit = `a table may have at most ${count(most, this.#reading.list?.noun ?? "site")}`;
      throw new InputError(`Cannot read ${this.#style.noun} ${row}: ${limit}`);
    }
    if (this.#reading.keepCells) this.#kept.push(cells);
  }

  #refuse(cells: readonly Cell[], row: number, fault: string, title?: string): void {
    this.#meet(cells, row);
    this.#faults.add(row, fault, title);
  }

  #addSite(cells: readonly Cell[], row: number, x: Cell, y: Cell): boolean {
    this.#meet(cells, row);
    if (!this.#addNumbers(cells, row, x, y)) {
      this.#truncate(this.#rows.length);
      return false;
    }
    const { name, id, zone, existing } = this.#columns;
    if (existing !== undefined) this.#areExisting.push(yesOrNo(cells[existing])!);
    if (name !== undefined) this.#names.push(textOf(cells[name]));
    if (id !== undefined) this.#ids.push(textOf(cells[id]));
    if (zone !== undefined && this.#zones.size < MOST_ZONES && !isEmpty(cells[zone])) {
      // The letter of a band of latitude makes no other zone.
      this.#zones.add(textOf(cells[zone]).replace(/(?<=\d) ?[a-z]$/i, ""));
    }
    this.#rows.push(row);
    this.#places.push(this.#met - 1);
    this.#lastCells = cells;
    return true;
  }

  #addNumbers(cells: readonly Cell[], row: number, across: Cell, up: Cell): boolean {
    const { demand, system } = this.#columns;
    const [x, y, load] = this.#numbers;
    if (!this.#accepts(cells, row, x, x.add(across, row)) || !this.#accepts(cells, row, y, y.add(up, row))) {
      return false;
    }
    if (this.#converter?.hasPlace({ x: x.last, y: y.last }) === false) {
      return this.#accepts(cells, row, x, `${system!.name} has no place at ${x.last}, ${y.last}`);
    }
    return this.#accepts(cells, row, load, load.add(demand === undefined ? 1 : cells[demand] ?? "", row)) &&
      ((!this.#reading.list && this.#columns.terms.length === 0) || this.#addTerms(cells, row));
  }

  #addTerms(cells: readonly Cell[], row: number): boolean {
    const { terms, existing } = this.#columns;
    const { list, asIs } = this.#reading;
    const isExisting = existing === undefined ? false : yesOrNo(cells[existing]);
    if (isExisting === undefined) {
      this.#faults.add(
        row,
        `it is ${quote(textOf(cells[existing!]))}, but it must be yes or no`,
        this.#title(existing!),
      );
      return false;
    }
    const unpriced = isExisting || asIs ? undefined : list?.unpriced;
    return terms.every(([role, column], term) => {
      const numbers = this.#numbers[FIRST_TERM + term];
      const fault = !isEmpty(cells[column])
        ? numbers.add(cells[column], row)
        : role === "price" && unpriced || numbers.skip();
      return this.#accepts(cells, row, numbers, fault);
    });
  }

  #accepts(cells: readonly Cell[], row: number, column: NumberColumn, fault: string | undefined): boolean {
    if (fault && !this.#refusesAsTotal(cells, row)) this.#faults.add(row, fault, column.title);
    return fault === undefined;
  }

  #refusesAsTotal(cells: readonly Cell[], row: number): boolean {
    const column = totalsLabelIn(cells);
    if (column < 0 || this.#style.noun !== "row") return false;
    this.#faults.add(row, `${quote(String(cells[column]))} marks a totals row, not a site`, this.#title(column));
    return true;
  }

  #truncate(size: number): void {
    for (const column of this.#numbers) column.truncate(size);
    for (const list of [this.#names, this.#ids, this.#areExisting, this.#rows, this.#places]) {
      list.length = Math.min(size, list.length);
    }
  }

  /** The sites. `where` says where none were found, if so. */
  async finish(where: string): Promise<Sites> {
    const { labels, name, id, zone, existing } = this.#columns;
    const reading = this.#reading;
    if (this.#met === 0) throw new InputError(`Cannot read the table: there are no sites ${where}`);
    const [x, y, demand, ...terms] = this.#finishNumbers();
    this.#faults.report(this.#rows.length, reading);
    const numbers = { x: x.values, y: y.values, demand: demand.values };
    const written = { x: x.written, y: y.written, demand: demand.written.slice() };
    const outlines = this.#shapes.outlinesAmong(numbers);
    for (const site of this.#shapes.finish(numbers.demand)) {
      written.demand[site] = undefined;
      const cells = this.#kept[this.#places[site]] as Cell[] | undefined;
      if (cells) cells[this.#columns.demand!] = numbers.demand[site];
    }
    if (zone !== undefined) doubtZones(numbers, labels[zone], this.#zones, reading);
    const kept = { labels, rows: this.#kept, rowOf: this.#places };
    const { isText, noun } = this.#style;
    const sites = {
      ...numbers,
      names: name === undefined ? undefined : this.#names,
      ids: id === undefined ? undefined : this.#ids,
      written,
      ...this.#columns.demand === undefined && { countsSites: true },
      ...reading.keepCells && { sheet: isText ? withNumbers(kept, this.#columns, Object.values(numbers)) : kept },
    };
    const listed = {
      labels,
      rows: this.#rows,
      areExisting: existing === undefined ? undefined : this.#areExisting,
      terms: Object.fromEntries(
        this.#columns.terms.map((
          [role, column],
          term,
        ) => [role, { label: labels[column], values: terms[term].values }]),
      ),
    };
    return await placeSound({ sites, listed, places: this.#places, hasGaps: this.#faults.count > 0 }, outlines, {
      columns: this.#columns,
      noun,
      reading,
    });
  }

  /** The columns of numbers, without a last row of totals. */
  #finishNumbers(): Column[] {
    const rows = this.#rows;
    if (this.#refusesAsTotal(this.#lastCells, rows[rows.length - 1])) this.#truncate(rows.length - 1);
    // Semicolons usually go with decimal commas, so there 1.234 needs some proof.
    // Only x and y come from one source, and so prove it for one another.
    const marks = this.#numbers.map(({ mark }) => mark);
    const isProved = (column: number): boolean => column < 2 && marks.slice(0, 2).includes(".");
    const columns = this.#numbers.map((numbers, column) =>
      numbers.finish(!marks.includes(",") && (this.#style.delimiter !== ";" || isProved(column)))
    );
    const given = columns.slice(0, this.#columns.demand === undefined ? 2 : 3).map(({ values }) => values);
    if (endInTotals(given)) {
      const cause = "each number is the sum of its column, as in a totals row. Move it up if it is a site";
      this.#faults.add(rows[rows.length - 1], cause);
      this.#truncate(rows.length - 1);
    }
    return columns;
  }
}
