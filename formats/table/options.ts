import { InputError } from "../../model/errors.ts";
import type { LatLon } from "../../model/globe.ts";
import type { Instance, Terms } from "../../model/instance.ts";
import type { NameIn, OWN_TERMS, PARTS, ROLES } from "../../model/settings.ts";
import type { Vocabulary } from "../../model/wording.ts";
import type { System } from "../crs/system.ts";
import type { Source } from "../text/source.ts";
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

export type Part = typeof PARTS[number];

/** How to read a table. */
export interface TableOptions {
  /**
   * The headers of columns that go by other names than the usual ones, or their numbers from 1. A `demand` may be
   * "none".
   */
  readonly columns?: Picks;
  /** For a plan on terrain: the column of each row's own antenna's height. */
  readonly heightColumn?: string;
  /** The decimal mark, for a table that does not settle it. */
  readonly decimal?: DecimalMark;
  /** The code page, by a name such as "shift_jis" or "cp932", of a table that declares none and is not UTF-8. */
  readonly encoding?: string;
  /** The table has no header. */
  readonly noHeader?: boolean;
  /** Leaves out the rows that cannot be read, with a notice. */
  readonly skipInvalid?: boolean;
  /** Takes the table as it stands where it seems to be mistaken, with a notice. */
  readonly asIs?: boolean;
  /** A workbook's sheet, by its name or its number from 1. */
  readonly sheet?: string;
  /** A layer of a GeoPackage or of a zip file, a folder of KML, or the path to the records in JSON. */
  readonly layer?: string;
  /**
   * The coordinate system that the positions are in: a code such as "EPSG:27700", well-known text, a PROJ string or
   * "plane".
   */
  readonly crs?: string;
  /** The unit of latitude and longitude. The default is degrees, unless their headers say radians. */
  readonly angles?: "degrees" | "radians";
  /**
   * The other files of a shapefile that is not zipped, or a GeoPackage's -wal file, which is empty if there is none.
   */
  readonly parts?: {
    readonly dbf?: Source;
    readonly prj?: Source;
    readonly cpg?: Source;
    readonly shx?: Source;
    readonly wal?: Source;
  };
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
  /** Whether each row is a hub that already stands, if a column says so. */
  readonly areExisting?: readonly boolean[];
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
  /** Hears the ending of a notice that advises on settings. */
  readonly onAdvice?: (advice: string) => void;
  readonly nameOf: Vocabulary<TableOption>;
  /** The table lists hubs or candidates, so no column is its demand. */
  readonly list?: {
    readonly noun: string;
    readonly most: number;
    readonly picks: TermPicks;
    readonly take: (listed: Listed) => void;
    /** What is wrong with a row that leaves its price empty, where there is no common one. */
    readonly unpriced?: string;
    /** Whether it is one of our results, all of whose hubs count. */
    readonly isResult?: boolean;
    /** Whether the sites are on a plane, and whether the user has said so. */
    readonly areSitesOnPlane: boolean;
    readonly isPlaneNamed?: boolean;
    /** Those of the sites, which hold for a list that could be in them and does not say otherwise. */
    readonly system?: System;
    readonly angles?: TableOptions["angles"];
  };
  /** Set where a matrix gives the lengths, so that the table may lack positions. */
  readonly matrix?: { readonly unit?: string };
  /** What `crs` stands for, unless it says that the table `isOnPlane`. */
  readonly system?: System;
  readonly isOnPlane?: boolean;
  /** The middle of the map for places on the Earth. The default is their own. */
  readonly origin?: LatLon;
  /** That of an earlier plan. Where their own differs from it by rounding alone, as in sorted rows, it is kept. */
  readonly formerOrigin?: LatLon;
  /** Hears each part of the preview as it becomes known, so that a table which is then refused can still be shown. */
  readonly onPreview?: (part: Partial<Preview>) => void;
  /** Hears each geometry of a GIS's layer in GeoJSON's form, lines included. */
  readonly onGeometry?: (geometry: unknown) => void;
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
  /** Whether the table has no positions, which a matrix would make up for. */
  readonly lacksPositions: boolean;
  /** A workbook's sheets, and the one that is read. */
  readonly sheets: readonly string[];
  readonly sheet: string;
  /** A file's layers, if it has several. */
  readonly layers: readonly string[];
  /** Where no column is the demand: how to pick each of those that may be. */
  readonly likelyDemands: readonly string[];
  /** Whether the sites were put on a plane for want of any word on where they are. */
  readonly isPlaneAssumed: boolean;
  /** Whether it is a shapefile that came without the part that names its system. */
  readonly lacksPrj: boolean;
}

/** Gives a notice that ends in `advice` on the settings, which is of no use to those who only read the result. */
export function advise(
  { onNotice, onAdvice }: Pick<Reading, "onNotice" | "onAdvice">,
  fact: string,
  advice: string,
): void {
  onAdvice?.(advice);
  onNotice(fact + advice);
}

/** Throws if the user has picked a sheet or a layer, unless that is what the table `has`. */
export function refuseUnless(has: "sheet" | "layer" | undefined, reading: Reading): void {
  for (const [option, cause] of [["sheet", "is no workbook"], ["layer", "has no layers"]] as const) {
    if (option === has || reading[option] === undefined) continue;
    throw new InputError(`Cannot use ${reading.nameOf(option)}: the table ${cause}`);
  }
}
