import type { Cell, Sheet } from "../../model/sheet.ts";
import { isEmpty } from "./cells.ts";
import type { Columns } from "./header/roles.ts";

const DECIMAL = /^\s*-?\d+([.,]\d+)?\s*$/;

/**
 * Gives the cells of a text table their types. What was read as a number becomes one. Any other column stays text
 * unless each cell is a number that a spreadsheet shows just as it was written, which 007, 1E5 and 1.10 are not.
 */
export function withNumbers(sheet: Sheet, columns: Columns, read: readonly ArrayLike<number>[]): Sheet {
  const { geographic, across, up, demand, name, id } = columns;
  const rows = sheet.rows as Cell[][];
  sheet.labels.forEach((_, column) => {
    const role = [across, up, demand].indexOf(column);
    if (role >= 0 && (column === demand || (!geographic && across !== up))) {
      sheet.rowOf.forEach((row, site) => rows[row][column] = read[role][site]);
    } else if (role >= 0) {
      // Degrees keep the sign that their header gives a meaning to.
      for (const cells of across === up ? [] : rows) {
        if (DECIMAL.test(String(cells[column]))) cells[column] = Number(String(cells[column]).replace(",", "."));
      }
    } else if (column !== name && column !== id && rows.every((cells) => survives(cells[column]))) {
      for (const cells of rows) if (!isEmpty(cells[column])) cells[column] = Number(cells[column]);
    }
  });
  return sheet;
}

/** A spreadsheet shows a longer number with an exponent, or rounded. */
function survives(cell: Cell): boolean {
  return isEmpty(cell) || (/^-?[\d.]{1,11}$/.test(String(cell)) && String(Number(cell)) === cell);
}
