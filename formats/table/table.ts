import { InputError } from "../../model/errors.ts";
import { centreOf, Projection } from "../../model/globe.ts";
import type { Instance, Terms } from "../../model/instance.ts";
import { loadPackage } from "../../model/packages.ts";
import { AMOUNT, COORDINATE, type Rule, SENSOR_COUNT } from "../../model/rules.ts";
import { count, quote } from "../../model/wording.ts";
import { peek, type Source } from "../text/source.ts";
import { findHeader, type Header, list } from "./header.ts";
import { NumberColumn } from "./numbers.ts";
import type { Reading, TableOption, TableOptions } from "./options.ts";
import { forEachRow } from "./rows.ts";
import { tableText } from "./text.ts";

/** Bytes within which the header must come. */
const HEAD_LENGTH = 1 << 16;
/** Empty rows in a row at most: all that a spreadsheet has, but not an endless stream. */
const MOST_EMPTY_ROWS = 1 << 20;
const LATITUDE: Rule = { least: -90, most: 90, whole: false };
const LONGITUDE: Rule = { least: -180, most: 360, whole: false };
const TOTALS_LABEL = /^\s*(grand |sub-?)?(totals?|totale?|totaux|totaal|sum|summe|suma|gesamt)\s*:?\s*$/i;

/** An instance without its terms. */
export type Sites = Omit<Instance, keyof Terms>;

/**
 * Reads a table of sites from CSV or TSV. Latitudes and longitudes are projected to kilometres.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readTable } from "@relay-layout/relay-layout/formats";
 *
 * const sites = await readTable("Name;X;Y;Demand (GB)\nMill;0,5;2;10\nFord;3;4;20\n");
 * assert.deepEqual(sites.names, ["Mill", "Ford"]);
 * assert.deepEqual(Array.from(sites.x), [0.5, 3]);
 * ```
 *
 * @throws {InputError} If the table cannot be read, or could be read in two ways.
 */
export async function readTable(source: Source, options: TableOptions = {}): Promise<Sites> {
  const { columns = {}, decimal, onNotice = () => {} } = options;
  if (decimal !== undefined && decimal !== "." && decimal !== ",") {
    throw new RangeError(`Cannot use options.decimal: it must be "." or ","`);
  }
  return await readTableWith(source, { ...options, columns, onNotice, nameOf: nameInLibrary });
}

function nameInLibrary(option: TableOption, value?: string): string {
  return value === undefined ? `options.${option}` : `options.${option} = ${quote(value)}`;
}

/** `readTable` for a front end that has its own names for the options. */
export async function readTableWith(source: Source, reading: Reading): Promise<Sites> {
  const { onNotice, nameOf } = reading;
  const { head, chunks } = await peek(tableText(source, reading), HEAD_LENGTH);
  const header = await findHeader(head.subarray(0, 2 * HEAD_LENGTH), reading);
  const sites = await readSites(chunks, header, reading);
  if (header.titleRows > 0) onNotice(`Skipped ${count(header.titleRows, "row")} above the header in row ${header.row}`);
  if (header.demand === undefined) {
    const advice = `${nameOf("columns.demand")} names one`;
    onNotice(`No demand column among ${list(header.labels)}, so each site counts 1; ${advice}`);
  }
  if (!header.geographic) return sites;
  // Sites on the Earth come from here alone, so whatever later meets them finds the package loaded.
  await loadPackage("d3-geo");
  return project(sites);
}

async function readSites(chunks: AsyncIterable<Uint8Array>, header: Header, reading: Reading): Promise<Sites> {
  const { labels, geographic, name, id } = header;
  const swapped = geographic ? ". Are latitude and longitude swapped?" : "";
  const x = new NumberColumn(labels[header.across], geographic ? LONGITUDE : COORDINATE, reading);
  const y = new NumberColumn(labels[header.up], geographic ? LATITUDE : COORDINATE, reading, swapped);
  const demand = new NumberColumn(header.demand === undefined ? "" : labels[header.demand], AMOUNT, reading);
  const names: string[] = [];
  const ids: string[] = [];
  let size = 0;
  let lastRow = header.row;
  let lastFields: string[] = [];

  await forEachRow(chunks, header.delimiter, (fields, row) => {
    const width = fields.findLastIndex((field) => field.trim() !== "") + 1;
    const refuse = (cause: string): InputError => new InputError(`Cannot read row ${row}: ${cause}`);
    if (row - lastRow > MOST_EMPTY_ROWS) {
      throw refuse(`there are more than ${count(MOST_EMPTY_ROWS, "empty row")} above it`);
    }
    if (row <= header.row || width === 0) return true;
    if (++size > SENSOR_COUNT.most) throw refuse(`a table may have at most ${count(SENSOR_COUNT.most, "site")}`);
    if (width > labels.length) {
      const found = `${quote(fields[width - 1])} is in column ${width}`;
      const room = count(labels.length, "column");
      const advice = `A value that holds ${quote(header.delimiter)} needs quotation marks`;
      throw refuse(`${found}, but the header has ${room}. ${advice}`);
    }
    try {
      x.add(fields[header.across] ?? "", row);
      y.add(fields[header.up] ?? "", row);
      demand.add(header.demand === undefined ? "1" : fields[header.demand] ?? "", row);
    } catch (error) {
      throw totalsRow(header, fields, row) ?? error;
    }
    if (name !== undefined) names.push(fields[name]?.trim() ?? "");
    if (id !== undefined) ids.push(fields[id]?.trim() ?? "");
    lastRow = row;
    lastFields = fields;
    return true;
  });
  if (size === 0) {
    throw new InputError(`Cannot read the table: there are no sites below the header in row ${header.row}`);
  }

  // Semicolons usually go with decimal commas, so there 1.234 needs some proof.
  const marks = [x.mark, y.mark, demand.mark];
  const pointIsLikely = !marks.includes(",") && (header.delimiter !== ";" || marks.includes("."));
  const columns = [x, y, demand].map((column) => column.finish(pointIsLikely));
  const labelled = totalsRow(header, lastFields, lastRow);
  if (labelled) throw labelled;
  if (columns.slice(0, header.demand === undefined ? 2 : 3).every(({ values }) => endsInSum(values))) {
    const cause = "each number is the sum of its column, as in a totals row";
    throw new InputError(`Cannot read row ${lastRow}: ${cause}. Delete it, or move it up if it is a site`);
  }
  return {
    x: columns[0].values,
    y: columns[1].values,
    demand: columns[2].values,
    names: name === undefined ? undefined : names,
    ids: id === undefined ? undefined : ids,
    written: { x: columns[0].written, y: columns[1].written, demand: columns[2].written },
  };
}

/** The error for a row that calls itself a total, if it does. */
function totalsRow({ labels }: Header, fields: readonly string[], row: number): InputError | undefined {
  const column = fields.findIndex((field) => TOTALS_LABEL.test(field));
  if (column < 0) return undefined;
  const place = `row ${row}, column ${quote(labels[column])}`;
  return new InputError(
    `Cannot read ${place}: ${quote(fields[column])} marks a totals row, not a site. Delete the row`,
  );
}

/** Whether the last of four numbers or more is the sum of the others. With fewer, that is too often chance. */
function endsInSum(values: Float64Array): boolean {
  const last = values[values.length - 1];
  const sum = values.subarray(0, -1).reduce((total, value) => total + value, 0);
  return values.length >= 4 && Math.abs(last - sum) < 1e-9 * Math.abs(last);
}

/** Turns sites whose x and y are longitude and latitude into kilometres about their centre. */
function project(sites: Sites): Sites {
  const x = new Float64Array(sites.x);
  const y = new Float64Array(sites.y);
  const origin = centreOf(y, x);
  const map = new Projection(origin);
  for (let site = 0; site < x.length; site++) {
    ({ x: x[site], y: y[site] } = map.toPlane({ latitude: y[site], longitude: x[site] }));
  }
  return { ...sites, x, y, origin, written: { demand: sites.written?.demand } };
}
