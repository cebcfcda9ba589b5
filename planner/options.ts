/** The arguments of `plan`, as the request that the command would make of the same flags. */

import type { JsonResult } from "../formats/results/json.ts";
import type { Role } from "../formats/table/options.ts";
import type { RasterFile } from "../formats/terrain/raster.ts";
import type { Source } from "../formats/text/source.ts";
import { linesOf, typed } from "../model/given.ts";
import type { GoalName } from "../model/goals/names.ts";
import {
  type FILE_READING,
  GROUND_FILES,
  type OWN_READING,
  type OWN_TERMS,
  SETTING_NAMES,
  type SettingName,
  settingOf,
  TABLES,
  wordFor,
} from "../model/settings.ts";
import { quote } from "../model/wording.ts";
import { checkListeners, type Progress } from "../solver/goals/options.ts";
import type { Request, Table } from "./request.ts";

/** A table: its rows as objects, or a file of any kind that the command reads, as its bytes or its text. */
export type Rows = readonly object[] | Source | ArrayBuffer | Blob;

/** A whole file. A `File` also has its name, and of a `Blob` only the part that is needed is read. */
export type Bytes = string | Uint8Array | ArrayBuffer | Blob;

/** A goal as the command's flag takes it, such as "most-demand". */
export type GoalWord = Hyphenated<GoalName>;

type Hyphenated<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Hyphenated<Rest>}`
  : "";

/** A column's header, or its number from 1. */
export type Header = string | number;

/** The command's flags in camel case, with the same words for values. */
export interface PlanOptions {
  /** What to find. Without it, the goal follows from the other options. */
  readonly goal?: GoalWord;
  /** The most hubs that may be used. */
  readonly hubs?: number;
  /** The same without the existing ones. */
  readonly newHubs?: number;
  /** The farthest that a hub reaches: a number in the sites' unit, or a text such as "500m". */
  readonly maxRadius?: number | string;
  /** The most demand that a hub carries. */
  readonly maxLoad?: number;
  /** The percentage of the demand that must be served. */
  readonly serve?: number;
  /** The cost of each new hub. */
  readonly fixedCost?: number;
  /** A hub's cost for each unit of its radius squared. */
  readonly radiusCost?: number;
  /** A hub's cost for each unit of its load squared. */
  readonly loadCost?: number;
  /** The most that the new hubs' prices may add up to. */
  readonly budget?: number;
  /** Each served site lies within the range of this many hubs. */
  readonly redundancy?: number;
  /** The hubs that already stand, or an earlier result whose hubs all do. */
  readonly existing?: Rows | JsonResult;
  /** The only places where new hubs may stand. */
  readonly candidates?: Rows;
  /**
   * The length from each site to each candidate and existing hub, in place of straight lines: a table, or a router's
   * reply.
   */
  readonly matrix?: Rows | object;
  /** What the result calls the unit of the matrix. */
  readonly unit?: string;
  /** Elevations that each link must get over: a raster, or its tiles and any .prj files. An .hgt needs its name. */
  readonly terrain?: Bytes | readonly Bytes[];
  /** The coordinate system of a terrain that names none, such as "EPSG:32611". */
  readonly terrainCrs?: string | number;
  /** On terrain: a hub's antenna above the ground, in metres. The default is 10. */
  readonly hubHeight?: number;
  /** The same for a site. The default is 2. */
  readonly siteHeight?: number;
  /** The column that gives a site, a candidate or an existing hub its own antenna's height. */
  readonly heightColumn?: string;
  /** In megahertz. With `maxLoss`, a link needs a path loss within that, in place of a line of sight. */
  readonly frequency?: number;
  /** In decibels. */
  readonly maxLoss?: number;
  /** Polygons in which no new hub may stand: one or more files, or GeoJSON as objects. */
  readonly avoid?: Rows | object;
  /** Lets new hubs stand in the sea, though the sites are on land. */
  readonly allowSea?: boolean;
  /** An earlier result to continue from. */
  readonly start?: JsonResult | Exclude<Rows, readonly object[]>;
  /** Seconds from the call, without those of a proof. The default is 4. */
  readonly timeLimit?: number;
  /** A whole number from 0. The default is 1. */
  readonly seed?: number;
  /** A count of work that replaces the time limit, for the same plan on every run. */
  readonly iterations?: number;
  /** Seconds for a proof after the search. */
  readonly prove?: number;
  /** Called about ten times a second during the search. */
  readonly onProgress?: (progress: Progress) => void;
  /** Hears what the user should know. */
  readonly onNotice?: (notice: string) => void;
  /** Ends the work early. The promise still resolves, with the best plan so far. */
  readonly signal?: AbortSignal;
  /** The decimal mark, for a table that leaves it open. */
  readonly decimal?: "point" | "comma";
  /** The table has no header. */
  readonly noHeader?: boolean;
  /** Leaves out the rows that cannot be read, with a notice. */
  readonly skipInvalid?: boolean;
  /** Takes the table as it stands where it seems to be mistaken, with a notice. */
  readonly asIs?: boolean;
  /** A column of the existing hubs as "ROLE=HEADER", or several. */
  readonly existingColumn?: string | readonly string[];
  /** The same for the candidates. */
  readonly candidateColumn?: string | readonly string[];
  /** The same for the matrix, whose roles are site, place and length. */
  readonly matrixColumn?: string | readonly string[];
}

/** The options that name a column, such as `demandColumn`, and those that say how a file is read, such as `sheet`. */
export type ReadingOptions =
  & { readonly [role in Role | keyof typeof OWN_TERMS as `${role}Column`]?: Header }
  & { readonly [option in OwnReading | `${"existing" | "candidate"}${Capitalize<OwnReading>}`]?: string | number }
  & { readonly [option in typeof FILE_READING[number] as `matrix${Capitalize<option>}`]?: string | number };

type OwnReading = typeof OWN_READING[number];

/** The settings that only the command has. */
const COMMAND_ONLY: readonly SettingName[] = ["threads", "curve", "backdrop"];
const FILES: readonly SettingName[] = [...TABLES, ...GROUND_FILES, "start"];
const NAMES = SETTING_NAMES.filter((name) => !COMMAND_ONLY.includes(name));

function keyOf(name: SettingName): string {
  return settingOf(name).flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
}

function asOption(name: SettingName, value?: string): string {
  const key = `options.${keyOf(name)}`;
  if (value === undefined || FILES.includes(name)) return key;
  return `${key} = ${settingOf(name).rule ? value : quote(wordFor(name, value), Infinity)}`;
}

/** @throws {TypeError | RangeError} If an option is unknown, is not of its kind, or is out of range. */
export function requestFor(sites: Rows, options: PlanOptions & ReadingOptions): Request {
  checkListeners(options, NAMES.map(keyOf));
  const { candidates, matrix, start, terrain, avoid, onNotice = () => {} } = options;
  // No rows are no hubs, where an empty file would be a mistake.
  const existing = Array.isArray(options.existing) && options.existing.length === 0 ? undefined : options.existing;
  const values: Readonly<Record<string, unknown>> = { ...options, existing };
  const given = NAMES.filter((name) => values[keyOf(name)] !== undefined).map((
    name,
  ) => [name, textOf(name, values[keyOf(name)])]);
  const tableOf = (rows: Rows | object, argument: string): Table => ({
    source: sourceOf(rows, argument),
    again: rows instanceof Blob ? () => rows.stream() : undefined,
    name: rows === sites ? "sites" : undefined,
  });
  const own = tableOf(sites, "the sites");
  return {
    given: Object.fromEntries(given),
    sites: own,
    existing: existing === undefined ? undefined : tableOf(existing, asOption("existing")),
    candidates: candidates === undefined ? undefined : tableOf(candidates, asOption("candidates")),
    matrix: matrix === undefined ? undefined : tableOf(matrix, asOption("matrix")),
    start: start === undefined ? undefined : sourceOf(start, asOption("start")),
    terrain: terrain === undefined
      ? undefined
      : { files: () => Promise.resolve(eachOf(terrain, "terrain").map(rasterFileOf)) },
    avoid: avoid === undefined ? undefined : eachOf(avoid, "avoid").map((file) => tableOf(file, asOption("avoid"))),
    nameOf: asOption,
    onNotice,
  };
}

function eachOf<File>(files: File | readonly File[], name: SettingName): File[] {
  const all = [files].flat() as File[];
  if (all.length === 0) throw new RangeError(`Cannot use ${asOption(name)}: it has no file`);
  return all;
}

function rasterFileOf(file: Bytes, index: number): RasterFile {
  const name = (file as File)?.name ?? `number ${index + 1}`;
  if (typeof file === "string") sourceOf(file, asOption("terrain"));
  else if (![Uint8Array, ArrayBuffer, Blob].some((kind) => file instanceof kind)) {
    throw new TypeError(`Cannot use ${asOption("terrain")}: it must be the bytes of a file, a Blob or a File`);
  }
  const blob = file instanceof Blob ? file : new Blob([file as BlobPart]);
  return { name, size: blob.size, read: async (from, to) => new Uint8Array(await blob.slice(from, to).arrayBuffer()) };
}

/** An option's value as the command would be given it. */
function textOf(name: SettingName, value: unknown): string | true | undefined {
  const { value: takesValue, repeats } = settingOf(name);
  const refusal = (cause: string): string => `Cannot use ${asOption(name)}: ${cause}`;
  if (FILES.includes(name)) return true;
  if (!takesValue) {
    if (typeof value !== "boolean") throw new TypeError(refusal("it must be true or false"));
    return value || undefined;
  }
  const parts: readonly unknown[] = repeats && Array.isArray(value) ? value : [value];
  if (!parts.every((part) => typeof part === "string" || typeof part === "number")) {
    throw new TypeError(refusal(`it must be ${settingOf(name).rule ? "a number" : "a text"}`));
  }
  const text = repeats ? linesOf(parts.map(String)) : String(value);
  const { value: checked, fault } = typed(name, text);
  if (fault) throw new RangeError(refusal(`it is ${typeof value === "number" ? text : quote(text)}, but ${fault}`));
  return checked;
}

/** Objects go through the reader of JSON, so that their keys are found and their values checked as a file's are. */
function sourceOf(rows: Rows | object, argument: string): Source {
  if (typeof rows === "string" && /^[^\n\r{[<]*\.[a-z]{2,7}$/i.test(rows)) {
    throw new TypeError(`Cannot use ${argument}: ${quote(rows)} is the name of a file. Read it, and pass its bytes`);
  }
  if (typeof rows === "string" || rows instanceof Uint8Array) return rows;
  if (rows instanceof ArrayBuffer) return new Uint8Array(rows);
  if (typeof rows !== "object" || rows === null || rows instanceof Promise) {
    throw new TypeError(`Cannot use ${argument}: it must be an array of objects, or the bytes or the text of a file`);
  }
  if (rows instanceof Blob) return rows.stream();
  return Symbol.asyncIterator in rows
    ? rows as Source
    : JSON.stringify(rows, (_, value) => typeof value === "bigint" ? String(value) : value);
}
