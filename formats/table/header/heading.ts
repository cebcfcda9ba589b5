import { InputError } from "../../../model/errors.ts";
import { quote } from "../../../model/wording.ts";
import { isEmpty, type Row } from "../cells.ts";
import type { Reading, Role } from "../options.ts";
import { roughValue } from "../values/angles.ts";
import { fitOf, fold, list, NO_FIT, PLAIN, wordsOf } from "./labels.ts";

/** The columns that fit a role best, and how well. */
export interface Match {
  readonly fit: number;
  readonly columns: readonly number[];
}

/** A row that may be the header, and the first rows below it. */
export class Heading {
  readonly labels: readonly string[];
  readonly below: readonly Row[];
  readonly reading: Reading;

  constructor(labels: readonly string[], below: readonly Row[], reading: Reading) {
    this.labels = labels;
    this.below = below;
    this.reading = reading;
  }

  where(fits: (label: string, column: number) => boolean): number[] {
    return this.labels.flatMap((label, column) => fits(label, column) ? [column] : []);
  }

  /** The columns with a header, or else those that have it beside what stands in brackets. */
  named(pick: string): number[] {
    const exact = this.where((label) => fold(label) === fold(pick));
    return exact.length > 0 ? exact : this.where((label) => wordsOf(label).join(" ") === fold(pick));
  }

  /** The user's pick, or else the best fits among the columns that are not picked and that `suits` accepts. */
  match(role: Role, suits: (column: number, fit: number) => boolean = () => true): Match {
    const picks = this.reading.columns;
    const pick = picks[role];
    if (pick !== undefined) {
      const columns = this.named(pick);
      return { fit: columns.length > 0 ? PLAIN : NO_FIT, columns };
    }
    const taken = Object.values(picks).map((picked) => picked && fold(picked));
    const fits = this.labels.map((label, column) => {
      const fit = taken.includes(fold(label)) ? NO_FIT : fitOf(label, role);
      return fit !== NO_FIT && suits(column, fit) ? fit : NO_FIT;
    });
    const fit = fits.reduce((best, other) => Math.min(best, other), NO_FIT);
    return { fit, columns: fit === NO_FIT ? [] : this.where((_, column) => fits[column] === fit) };
  }

  /** The one column of a match, if it has any. It throws for several, or for a pick that fits none. */
  only(role: Role, { columns }: Match): number | undefined {
    if (columns.length === 0 && this.reading.columns[role] !== undefined) throw this.lacks(role);
    if (columns.length > 1) throw new InputError(this.describeRivals(role, columns));
    return columns[0];
  }

  describeRivals(role: Role, columns: readonly number[]): string {
    const rivals = columns.map((column) => `${quote(this.labels[column])} (column ${column + 1})`);
    const fit = rivals.length === 2 ? `${rivals.join(" and ")} both fit` : `${rivals.join(", ")} all fit`;
    return `Cannot tell which column is the ${role}: ${fit}. Pick one with ${this.reading.nameOf(`columns.${role}`)}`;
  }

  /** The error for a pick that names no column. */
  lacks(role: Role): InputError {
    const { columns, nameOf, noHeader } = this.reading;
    const pick = columns[role] ?? "";
    const advice = /^\d+$/.test(pick) ? `. Columns go by number only with ${nameOf("noHeader")}` : "";
    const found = noHeader ? `columns 1 to ${this.labels.length}` : list(this.labels) + advice;
    return new InputError(
      `Cannot find the column ${quote(pick)} for ${nameOf(`columns.${role}`)}: the table has ${found}`,
    );
  }

  /** Whether some row below has a number in this column that `accepts` takes. */
  hasNumber(column: number, accepts: (value: number) => boolean = Number.isFinite): boolean {
    return this.below.some(({ cells }) => accepts(roughValue(cells[column])));
  }

  isBlank(column: number): boolean {
    return this.below.every(({ cells }) => isEmpty(cells[column]));
  }
}
