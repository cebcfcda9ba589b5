import { InputError } from "../../model/errors.ts";
import { count, grouped, series } from "../../model/wording.ts";
import type { Reading } from "./options.ts";

/** Rows that a message names, before it only counts. */
const MOST_LISTED = 20;

/** The rows of some sites, for a message. */
export function listRows(sites: readonly number[], rowOf: (site: number) => number): string {
  return series(sites.slice(0, MOST_LISTED).map(rowOf), MOST_LISTED, sites.length);
}

/** The rows that cannot be read. */
export class Faults {
  count = 0;
  readonly #noun: string;
  readonly #rows: number[] = [];
  readonly #lines: string[] = [];

  /** `noun` is what the file calls a row. */
  constructor(noun: string) {
    this.#noun = noun;
  }

  /** `column` names the cell, if one is at fault. */
  add(row: number, cause: string, column?: string): void {
    if (++this.count > MOST_LISTED) return;
    this.#rows.push(row);
    this.#lines.push(`${this.#noun} ${row}${column ? `, ${column}` : ""}: ${cause}`);
  }

  /** Refuses the rows, or says that they were skipped. Skipping must leave some `sites`. */
  report(sites: number, { skipInvalid, nameOf, onNotice }: Reading): void {
    if (this.count === 0) return;
    const rows = count(this.count, this.#noun);
    if (skipInvalid && sites > 0) {
      const which = `${this.#noun}${this.count === 1 ? "" : "s"} ${series(this.#rows, MOST_LISTED, this.count)}`;
      return onNotice(`Skipped ${rows} that cannot be read: ${which}. The first is ${this.#lines[0]}`);
    }
    const end = `${nameOf("skipInvalid")} ${sites > 0 ? `leaves out such ${this.#noun}s` : "would leave no site"}`;
    if (this.count === 1) throw new InputError(`Cannot read ${this.#lines[0].replace(/[^?]$/, "$&.")} ${end}`);
    const more = this.count > MOST_LISTED ? [`and ${grouped(this.count - MOST_LISTED)} more`] : [];
    throw new InputError([`Cannot read ${rows}:`, ...this.#lines, ...more, end].join("\n  "));
  }
}
