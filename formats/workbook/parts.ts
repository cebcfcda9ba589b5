/** The XML of a plain workbook. Libraries build an object for each cell first, and so take 1 GB for 200,000 rows. */

import type { Cell, Sheet } from "../../model/sheet.ts";
import { withEntities } from "../text/xml.ts";

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = "application/vnd.openxmlformats";
/** The styles that come before those of number formats: plain, bold, and text that stays text when it is edited. */
const FIXED_STYLES = [
  '<xf numFmtId="0"/>',
  '<xf numFmtId="0" fontId="1" applyFont="1"/>',
  '<xf numFmtId="49" applyNumberFormat="1"/>',
];
const BOLD = 1;
const TEXT = 2;
const FIRST_FORMAT_ID = 164;
/** A column's width, in characters, follows this many first rows. */
const WIDTH_ROWS = 100;
const WIDTHS = { least: 10, most: 40, margin: 2 };
const ROWS_PER_TEXT = 1000;

export interface Table {
  readonly name: string;
  readonly labels: readonly string[];
  readonly size: number;
  readonly hidden?: Sheet["hidden"];
  row(index: number): readonly Cell[];
}

/** Each part's name, and its text in pieces. The parts must be taken in order, as the sheets define the styles. */
export function* partsOf(tables: readonly Table[]): Generator<[string, Iterable<string>]> {
  const paths = tables.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const override = (path: string, kind: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${TYPE}-officedocument.spreadsheetml.${kind}+xml"/>`;
  yield ["[Content_Types].xml", [
    `${PROLOGUE}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    `<Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/>`,
    override("workbook.xml", "sheet.main"),
    override("styles.xml", "styles"),
    ...paths.map((path) => override(path, "worksheet")),
    "</Types>",
  ]];
  yield ["_rels/.rels", relations([["officeDocument", "xl/workbook.xml"]])];
  yield [
    "xl/_rels/workbook.xml.rels",
    relations([...paths.map((path) => ["worksheet", path]), ["styles", "styles.xml"]]),
  ];
  yield ["xl/workbook.xml", [
    `${PROLOGUE}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...tables.map(({ name }, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`),
    "</sheets></workbook>",
  ]];
  const formats = new Map<string, number>();
  for (const [index, table] of tables.entries()) yield [`xl/${paths[index]}`, sheet(table, formats)];
  yield ["xl/styles.xml", styles([...formats.keys()])];
}

function relations(targets: readonly string[][]): string[] {
  return [
    `${PROLOGUE}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
    ...targets.map(([kind, path], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`
    ),
    "</Relationships>",
  ];
}

function* sheet(table: Table, formats: Map<string, number>): Generator<string> {
  const { labels, size } = table;
  const [hiddenColumns, hiddenRows] = [new Set(table.hidden?.columns), new Set(table.hidden?.rows)];
  const hiding = (isHidden: boolean): string => isHidden ? ' hidden="1"' : "";
  const letters = labels.map((_, column) => lettersOf(column));
  const first = [labels, ...Array.from({ length: Math.min(size, WIDTH_ROWS) }, (_, index) => table.row(index))];
  const columns = labels.map((_, column) => {
    const longest = Math.max(WIDTHS.least, ...first.map((cells) => String(cells[column] ?? "").length));
    const width = Math.min(WIDTHS.most, longest) + WIDTHS.margin;
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"${
      hiding(hiddenColumns.has(column))
    }/>`;
  });
  const rowOf = (cells: readonly Cell[], row: number): string =>
    `<row r="${row}"${hiding(hiddenRows.has(row - 2))}>${
      cells.map((cell, column) => cellOf(cell, letters[column] + row, row === 1 ? BOLD : TEXT, formats)).join("")
    }</row>`;

  yield `${PROLOGUE}<worksheet xmlns="${MAIN}"><dimension ref="A1:${letters.at(-1)}${size + 1}"/>` +
    '<sheetViews><sheetView workbookViewId="0">' +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${columns.join("")}</cols><sheetData>${rowOf(labels, 1)}`;
  for (let from = 0; from < size; from += ROWS_PER_TEXT) {
    const length = Math.min(ROWS_PER_TEXT, size - from);
    yield Array.from({ length }, (_, k) => rowOf(table.row(from + k), from + k + 2)).join("");
  }
  yield "</sheetData></worksheet>";
}

function lettersOf(column: number): string {
  return (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + column % 26);
}

function cellOf(cell: Cell, place: string, textStyle: number, formats: Map<string, number>): string {
  if (cell === "") return "";
  if (typeof cell === "boolean") return `<c r="${place}" t="b"><v>${+cell}</v></c>`;
  if (typeof cell === "number" && Number.isFinite(cell)) return `<c r="${place}"><v>${cell}</v></c>`;
  if (typeof cell === "object" && Number.isFinite(cell.value)) {
    const style = formats.get(cell.format) ?? FIXED_STYLES.length + formats.size;
    formats.set(cell.format, style);
    return `<c r="${place}" s="${style}"><v>${cell.value}</v></c>`;
  }
  const text = String(cell);
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : "";
  return `<c r="${place}" s="${textStyle}" t="inlineStr"><is><t${space}>${escape(text)}</t></is></c>`;
}

/** What XML cannot hold is written as _xHHHH_, and so is the underscore of a text that only looks like that. */
function escape(text: string): string {
  return withEntities(text)
    .replace(
      /(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)/gu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    );
}

function styles(formats: readonly string[]): string[] {
  const group = (name: string, items: readonly string[]): string =>
    items.length === 0 ? "" : `<${name} count="${items.length}">${items.join("")}</${name}>`;
  const font = '<sz val="11"/><name val="Calibri"/>';
  return [
    `${PROLOGUE}<styleSheet xmlns="${MAIN}">`,
    group(
      "numFmts",
      formats.map((code, k) => `<numFmt numFmtId="${FIRST_FORMAT_ID + k}" formatCode="${escape(code)}"/>`),
    ),
    group("fonts", [`<font>${font}</font>`, `<font><b/>${font}</font>`]),
    group("fills", ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`)),
    group("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    group("cellStyleXfs", ['<xf numFmtId="0"/>']),
    group("cellXfs", [
      ...FIXED_STYLES,
      ...formats.map((_, k) => `<xf numFmtId="${FIRST_FORMAT_ID + k}" applyNumberFormat="1"/>`),
    ]),
    "</styleSheet>",
  ];
}
