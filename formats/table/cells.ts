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
