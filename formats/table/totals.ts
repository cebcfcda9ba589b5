/** The signs of a row of totals. */

import type { Cell } from "../../model/sheet.ts";

const LABEL = /^\s*(grand |sub-?)?(totals?|totale?|totaux|totaal|sum|summe|suma|gesamt)\s*:?\s*$/i;

/** The column of a word such as "Total", or −1. */
export function totalsLabelIn(cells: readonly Cell[]): number {
  return cells.findIndex((cell) => typeof cell === "string" && LABEL.test(cell));
}

/** Whether each column ends in its sum. The last corner of a square does too, but it stands out in no column. */
export function endInTotals(columns: readonly Float64Array[]): boolean {
  return columns.every(endsInSum) &&
    columns.some((values) => values.indexOf(values[values.length - 1]) === values.length - 1);
}

/** Whether the last of four numbers or more is the sum of the others. With fewer, that is too often chance. */
function endsInSum(values: Float64Array): boolean {
  const last = values[values.length - 1];
  const sum = values.subarray(0, -1).reduce((total, value) => total + value, 0);
  return values.length >= 4 && Math.abs(last - sum) < 1e-9 * Math.abs(last);
}
