import type { Cell } from "../../model/sheet.ts";

/** A row's cells, and its number as a spreadsheet counts. */
export interface Row {
  readonly cells: readonly Cell[];
  readonly number: number;
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? "").trim();
}

export function isEmpty(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** The count of cells, without the empty ones at the end. */
export function widthOf(cells: readonly Cell[]): number {
  let width = cells.length;
  while (width > 0 && isEmpty(cells[width - 1])) width--;
  return width;
}

/** A row's texts, as headers. */
export function labelsOf({ cells }: Row): string[] {
  return cells.slice(0, widthOf(cells)).map(textOf);
}

/** The number of a cell that a workbook or GeoJSON holds as one. A date is none. */
export function numberIn(cell: Cell): number | undefined {
  return typeof cell === "number" ? cell : typeof cell === "object" && !cell.isDate ? cell.value : undefined;
}

/** A value of JSON or of a database as a cell. Binary data has no text. */
export function asCell(value: unknown): Cell {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  return value === undefined || value === null || value instanceof Uint8Array ? "" : JSON.stringify(value);
}

/** Whether a cell holds a formula in place of its result. */
export function isFormula(cell: Cell | undefined): boolean {
  return typeof cell === "string" && /^=./.test(cell);
}

/** What a cell of a yes-or-no column says, if anything. An empty one says no. */
export function yesOrNo(cell: Cell | undefined): boolean | undefined {
  const text = textOf(cell);
  if (/^(y|yes|t|true|1|x|✓|j|ja|wahr|oui|vrai|s[iíì]m?|tak|да|是|はい|예)$/i.test(text)) return true;
  return /^(|n|no|f|false|0|-|nein|nee|falsch|non|faux|n[aã]o|nie|нет|否|いいえ|아니오)$/i.test(text)
    ? false
    : undefined;
}
