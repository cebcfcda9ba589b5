import { InputError } from "../../../model/errors.ts";
import { Doubt, type Remedy } from "../../../model/remedy.ts";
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

  /** The columns with a header, or else the one with that number, or those that have it beside what stands in brackets. */
  named(pick: string): number[] {
    const exact = this.where((label) => fold(label) === fold(pick));
    if (exact.length > 0) return exact;
    if (/^\s*\d+\s*$/.test(pick) && Number(pick) <= this.labels.length) return this.where((_, at) => at + 1 === +pick);
    return this.where((label) => wordsOf(label).join(" ") === fold(pick));
  }

  /** What a user gives to pick a column: its header, or its number if that is not its own. */
  pickFor(column: number): string {
    const label = this.labels[column];
    return label !== "" && this.named(label).length === 1 ? label : String(column + 1);
  }

  /** The user's pick, or else the best fits among the columns that are not picked and that `suits` accepts. */
  match(role: Role, suits: (column: number, fit: number) => boolean = () => true): Match {
    const picks = this.reading.columns;
    const pick = picks[role];
    if (pick !== undefined) {
      const columns = this.named(pick);
      return { fit: columns.length > 0 ? PLAIN : NO_FIT, columns };
    }
    const taken = Object.values(picks).flatMap((picked) => picked === undefined ? [] : this.named(picked));
    const fits = this.labels.map((label, column) => {
      const fit = taken.includes(column) ? NO_FIT : fitOf(label, role);
      return fit !== NO_FIT && suits(column, fit) ? fit : NO_FIT;
    });
    const fit = fits.reduce((best, other) => Math.min(best, other), NO_FIT);
    return { fit, columns: fit === NO_FIT ? [] : this.where((_, column) => fits[column] === fit) };
  }

  /** The one column of a match, if it has any. It throws for several, or for a pick that fits none. */
  only(role: Role, { columns }: Match): number | undefined {
    if (columns.length === 0 && this.reading.columns[role] !== undefined) throw this.lacks(role);
    if (columns.length > 1) throw this.rivalry(role, columns);
    return columns[0];
  }

  rivalry(role: Role, columns: readonly number[]): Doubt {
    const remedies = columns.map((column): Remedy => [`columns.${role}`, this.pickFor(column)]);
    return new Doubt(this.describeRivals(role, columns).join(""), remedies);
  }

  describeRivals(role: Role, columns: readonly number[]): [fact: string, advice: string] {
    const rivals = columns.map((column) => `${quote(this.labels[column])} (column ${column + 1})`);
    const fit = rivals.length === 2 ? `${rivals.join(" and ")} both fit` : `${rivals.join(", ")} all fit`;
    return [
      `Cannot tell which column is the ${role}: ${fit}`,
      `. Pick one with ${this.reading.nameOf(`columns.${role}`)}, by its header or its number`,
    ];
  }

  /** The error for a pick that names no column. */
  lacks(role: Role): InputError {
    const { columns, nameOf, noHeader } = this.reading;
    const pick = columns[role] ?? "";
    const found = noHeader || /^\d+$/.test(pick) ? `columns 1 to ${this.labels.length}` : list(this.labels);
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
