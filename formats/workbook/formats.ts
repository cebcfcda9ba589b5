/** A workbook's number formats. numfmt must be loaded. */

import { loadedPackage } from "../../model/packages.ts";
import type { Cell, Formatted } from "../../model/sheet.ts";

/** Days between the two epochs that workbooks count dates from. */
const DAYS_TO_1904 = 1462;
/** The most characters that spreadsheets allow in a code. */
const LONGEST_CODE = 255;
const DATE = "m/d/yy";
/** The formats that a workbook names only by number, as first and last number and the code. */
const BUILT_IN: readonly (readonly [first: number, last: number, code: string])[] = [
  ...["0", "0.00", "#,##0", "#,##0.00"].map(from(1)),
  ...['"$"#,##0_);("$"#,##0)', '"$"#,##0.00_);("$"#,##0.00)'].map((code, k) => [5 + 2 * k, 6 + 2 * k, code] as const),
  ...["0%", "0.00%", "0.00E+00", "# ?/?", "# ??/??", DATE, "d-mmm-yy", "d-mmm", "mmm-yy"].map(from(9)),
  ...["h:mm AM/PM", "h:mm:ss AM/PM", "h:mm", "h:mm:ss", "m/d/yy h:mm"].map(from(18)),
  [37, 38, "#,##0 ;(#,##0)"],
  [39, 40, "#,##0.00;(#,##0.00)"],
  [41, 42, "#,##0"],
  [43, 44, "#,##0.00"],
  ...["mm:ss", "[h]:mm:ss", "mm:ss.0", "##0.0E+0", "@"].map(from(45)),
  // The dates and times of East Asia and Thailand, whose look depends on the reader's language.
  [32, 35, "h:mm:ss"],
  [27, 36, DATE],
  [50, 58, DATE],
  [75, 80, "h:mm:ss"],
  [71, 81, DATE],
];

function from(first: number): (code: string, index: number) => readonly [number, number, string] {
  return (code, index) => [first + index, first + index, code];
}

/** Makes a cell of a number in one format. */
export type NumberReader = (value: number) => Cell;

export class FormattedNumber implements Formatted {
  readonly value: number;
  readonly format: string;
  readonly isDate: boolean;

  constructor(value: number, format: string, isDate: boolean) {
    this.value = value;
    this.format = format;
    this.isDate = isDate;
  }

  toString(): string {
    // A format such as 0 would round the last digits of a long id away.
    if (/^[0@]$/.test(this.format) && Number.isInteger(this.value)) return String(this.value);
    try {
      return loadedPackage("numfmt").format(this.format, this.value, { nbsp: false });
    } catch {
      return String(this.value);
    }
  }
}

/** `own` is the code that the workbook gives the format with this `id`, if any. */
export function numberReader(id: number, own: string | undefined, is1904: boolean): NumberReader {
  const format = own?.slice(0, LONGEST_CODE) ?? BUILT_IN.find(([first, last]) => first <= id && id <= last)?.[2];
  if (!format || /^general$/i.test(format)) return (value) => value;
  // What is left without quoted, escaped and padding characters, colours and conditions.
  const marks = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|g\/\p{L}+|AM\/PM|e[+-]/giu, "");
  const isDate = /[ymdhs]|^[ge]/i.test(marks);
  // A duration counts from no epoch.
  const epoch = is1904 && isDate && !marks.includes("[") ? DAYS_TO_1904 : 0;
  return (value) => new FormattedNumber(value + (value >= 1 ? epoch : 0), format, isDate);
}
