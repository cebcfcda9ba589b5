import type { Instance } from "../../model/instance.ts";
import { count } from "../../model/wording.ts";

/** What spreadsheets can open. */
export const MOST_ROWS = 1 << 20;
export const MOST_COLUMNS = 1 << 14;
/** A sheet's cells that we read, empty ones between others included. */
export const MOST_CELLS = 20_000_000;
const ADDED_COLUMNS = 3;
const LONGEST_CELL = 32_767;

/** Why no workbook can hold a result of `instance`, or nothing if one can. */
export function tooLargeForWorkbook(instance: Instance): string | undefined {
  const { x, sheet, names = [], ids = [], existing = [], candidates = [] } = instance;
  const rows = sheet?.rows ?? [names, ids];
  if ((sheet?.rows ?? x).length >= MOST_ROWS) return `XLSX has room for ${count(MOST_ROWS - 1, "site")}`;
  if (sheet && [sheet.labels, ...rows].some(({ length }) => length + ADDED_COLUMNS > MOST_COLUMNS)) {
    return `XLSX has room for ${count(MOST_COLUMNS, "column")}`;
  }
  const others = [sheet?.labels ?? [], [...existing, ...candidates].map(({ name }) => name)];
  if (
    [...rows, ...others].some((cells) => cells.some((cell) => typeof cell === "string" && cell.length > LONGEST_CELL))
  ) {
    return `XLSX has room for ${count(LONGEST_CELL, "character")} in a cell`;
  }
}
