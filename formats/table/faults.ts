import { Doubt, type Remedy } from "../../model/remedy.ts";
import { NO_COLUMN } from "../../model/settings.ts";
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
  readonly #demand?: string;
  #ofDemand = 0;

  /** `noun` is what the file calls a row, and `demand` names the column that was taken for that unasked. */
  constructor(noun: string, demand?: string) {
    this.#noun = noun;
    this.#demand = demand;
  }

  /** `column` names the cell, if one is at fault. */
  add(row: number, cause: string, column?: string): void {
    if (column !== undefined && column === this.#demand) this.#ofDemand++;
    if (++this.count > MOST_LISTED) return;
    this.#rows.push(row);
    this.#lines.push(`${this.#noun} ${row}${column ? `, ${column}` : ""}: ${cause}`);
  }

  /**
   * Refuses the rows, or says that they were skipped. Skipping must leave some `sites`. Rows that `mayBeRight` can also
   * be taken as they are.
   */
  report(sites: number, { skipInvalid, asIs, nameOf, onNotice }: Reading, mayBeRight = false): void {
    if (this.count === 0) return;
    const rows = count(this.count, this.#noun);
    if (mayBeRight && asIs) return onNotice(`Kept ${rows} in doubt. The first is ${this.#lines[0]}`);
    if (skipInvalid && sites > 0) {
      const which = `${this.#noun}${this.count === 1 ? "" : "s"} ${series(this.#rows, MOST_LISTED, this.count)}`;
      return onNotice(`Skipped ${rows} that cannot be read: ${which}. The first is ${this.#lines[0]}`);
    }
    const mayBeNoDemand = this.#ofDemand > sites;
    const end = `${nameOf("skipInvalid")} ${sites > 0 ? `leaves out such ${this.#noun}s` : "would leave no site"}${
      mayBeRight ? `, and ${nameOf("asIs")} keeps them` : ""
    }${mayBeNoDemand ? `. If the column is no demand, give ${nameOf("columns.demand", NO_COLUMN)}` : ""}`;
    const remedies: Remedy[] = [
      ...mayBeNoDemand ? [["columns.demand", NO_COLUMN] as const] : [],
      ...sites > 0 ? [["skipInvalid"] as const] : [],
      ...mayBeRight ? [["asIs"] as const] : [],
    ];
    if (this.count === 1) throw new Doubt(`Cannot read ${this.#lines[0].replace(/[^?]$/, "$&.")} ${end}`, remedies);
    const more = this.count > MOST_LISTED ? [`and ${grouped(this.count - MOST_LISTED)} more`] : [];
    throw new Doubt([`Cannot read ${rows}:`, ...this.#lines, ...more, end].join("\n  "), remedies);
  }
}

/** A site that can be read, but is hardly what was meant. */
export interface Suspect {
  readonly site: number;
  readonly cause: string;
}

/** Refuses the suspects' `rows` as bad ones. Where the user says to go on, it gives the sites that are to be left out. */
export function screen(
  suspects: readonly Suspect[],
  noun: string,
  rows: readonly number[],
  reading: Reading,
): Set<number> {
  const faults = new Faults(noun);
  const causes = new Map(suspects.toSorted((p, q) => p.site - q.site).map(({ site, cause }) => [site, cause]));
  for (const [site, cause] of causes) faults.add(rows[site], cause);
  faults.report(rows.length - causes.size, reading, true);
  return new Set(reading.asIs ? [] : causes.keys());
}
