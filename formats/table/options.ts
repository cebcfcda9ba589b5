import type { Place } from "../../model/globe.ts";
import type { Instance, Terms } from "../../model/instance.ts";
import type { NameIn, OWN_TERMS, ROLES } from "../../model/settings.ts";
import type { Vocabulary } from "../../model/wording.ts";
import type { Row } from "./cells.ts";

/** An instance without its terms. */
export type Sites = Omit<Instance, keyof Terms>;

/** What a table's column can be for. */
export type Role = typeof ROLES[number];

/** The headers that the user has picked for some roles. */
export type Picks = { readonly [role in Role]?: string };

/** What a column of hubs or of candidates can also be for, and the headers that are picked for that. */
export type TermRole = keyof typeof OWN_TERMS;
export type TermPicks = { readonly [role in TermRole]?: string };

/** The character before a number's decimals. The other one may then stand between its thousands. */
export type DecimalMark = "." | ",";

/** How to read a table. */
export interface TableOptions {
  /** The headers of columns that go by other names than the usual ones; with `noHeader`, their numbers from 1. */
  readonly columns?: Picks;
  /** The decimal mark, for a table that does not settle it. */
  readonly decimal?: DecimalMark;
  /** The code page, by a name that `TextDecoder` knows, of a table that is not UTF-8, UTF-16 or Windows-1252. */
  readonly encoding?: string;
  /** The table has no header. */
  readonly noHeader?: boolean;
  /** Leaves out the rows that cannot be read, with a notice. */
  readonly skipInvalid?: boolean;
  /** A workbook's sheet, by its name or its number from 1. */
  readonly sheet?: string;
  /** Keeps every cell, for `writeWorkbook` to give back. */
  readonly keepCells?: boolean;
  /** Hears what the user should know about how the table was read. */
  readonly onNotice?: (notice: string) => void;
}

/** How to read a table of existing hubs or of candidates. */
export interface ListOptions extends TableOptions {
  /** As for sites, and the headers of each row's own `price`, `range` and `capacity`, which are never guessed. */
  readonly columns?: Picks & TermPicks;
}

/** What a list has beside its places. An empty cell of a term is NaN. */
export interface Listed {
  readonly labels: readonly string[];
  readonly rows?: readonly number[];
  readonly terms: { readonly [role in TermRole]?: { readonly label: string; readonly values: Float64Array } };
}

/** The options that a message may advise. */
export type TableOption = NameIn<"reading">;

/** What the user has said about how to read a table. */
export interface Choices extends Pick<TableOptions, TableOption & keyof TableOptions> {
  readonly columns: Picks;
}

/** The options with their defaults filled in, and the names that the user knows them by. */
export interface Reading extends TableOptions {
  readonly columns: Picks;
  readonly onNotice: (notice: string) => void;
  readonly nameOf: Vocabulary<TableOption>;
  /** The table lists hubs or candidates, so no column is its demand. */
  readonly list?: {
    readonly noun: string;
    readonly most: number;
    readonly picks: TermPicks;
    readonly take: (listed: Listed) => void;
  };
  /** The middle of the map for places on the Earth. The default is their own. */
  readonly origin?: Place;
  /** Hears each part of the preview as it becomes known, so that a table which is then refused can still be shown. */
  readonly onPreview?: (part: Partial<Preview>) => void;
}

/** The top of a table, and what the reader makes of it. */
export interface Preview {
  readonly labels: readonly string[];
  /** The first rows below the header. */
  readonly rows: readonly Row[];
  /** The column that each role has. */
  readonly roles: { readonly [role in Role]?: number };
  /** Whether the columns of the position cannot be picked, as in GeoJSON. */
  readonly isPositionFixed: boolean;
  /** A workbook's sheets, and the one that is read. */
  readonly sheets: readonly string[];
  readonly sheet: string;
}
