/** A user's table as it was, for a result that gives it back. */

/** A number that a workbook shows in a format of its own, such as a date or 007. */
export interface Formatted {
  /** The number. A date counts days, as workbooks do from 1900. */
  readonly value: number;
  /** The workbook's code for the format. */
  readonly format: string;
  /** Whether it is shown as a date or a time. */
  readonly isDate: boolean;
  /** The text that is shown. */
  toString(): string;
}

/** What a cell holds. `String(cell)` is its text. */
export type Cell = string | number | boolean | Formatted;

/** The rows below a table's header. */
export interface Sheet {
  /** The columns' headers. */
  readonly labels: readonly string[];
  /** The rows that are not empty. */
  readonly rows: readonly (readonly Cell[])[];
  /** The place in `rows` of each site. The other rows were skipped. */
  readonly rowOf: readonly number[];
  /** The columns and the places in `rows` that a workbook hides. They stay hidden in a result. */
  readonly hidden?: { readonly columns: readonly number[]; readonly rows: readonly number[] };
}
