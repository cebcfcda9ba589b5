import type { Vocabulary } from "../../model/wording.ts";

export const ROLES = ["x", "y", "latitude", "longitude", "demand", "name"] as const;

/** What a table's column can be for. */
export type Role = typeof ROLES[number];

/** The headers that the user has picked for some roles. */
export type Picks = { readonly [role in Role]?: string };

/** The character before a number's decimals. The other one may then stand between its thousands. */
export type DecimalMark = "." | ",";

/** How to read a table. */
export interface TableOptions {
  /** The headers of columns that go by other names than the usual ones. */
  readonly columns?: Picks;
  /** The decimal mark, for a table that does not settle it. */
  readonly decimal?: DecimalMark;
  /** The code page, by a name that `TextDecoder` knows, of a table that is not UTF-8, UTF-16 or Windows-1252. */
  readonly encoding?: string;
  /** Hears what the user should know about how the table was read. */
  readonly onNotice?: (notice: string) => void;
}

/** The options that a message may advise. */
export type TableOption = `columns.${Role}` | "decimal" | "encoding";

/** The options with their defaults filled in, and the names that the user knows them by. */
export interface Reading extends TableOptions {
  readonly columns: Picks;
  readonly onNotice: (notice: string) => void;
  readonly nameOf: Vocabulary<TableOption>;
}
