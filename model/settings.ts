/**
 * All that a user can set for a run, in one table. The command's flags, the options of `plan`, the page's fields and
 * the `settings` of a JSON result follow from it.
 */

import { GOALS } from "./goals/goals.ts";
import { AMOUNT, COVERING_HUB_COUNT, PERCENT, type Rule, upTo } from "./rules.ts";
import { SEARCH_SETTINGS, SECONDS } from "./search_settings.ts";
import { FREQUENCY, LOSS, MAST, USUAL_MASTS } from "./terrain.ts";
import { capitalised } from "./wording.ts";

/**
 * Who takes a setting: the instance, as its question or as one of its terms or limits; the reader of a table, or of
 * a list or a matrix beside it; the ground that hubs stand on; the solver; or the front end itself.
 */
export type Group = "question" | "term" | "limit" | "reading" | "listing" | "ground" | "search" | "run";

export interface Setting {
  readonly group: Group;
  /** Without its dashes. */
  readonly flag: string;
  /** What help texts call its value. A setting without one is a switch. */
  readonly value?: string;
  readonly help: string;
  /** Its line in the short help, if it is one of the first that a user needs. */
  readonly brief?: string;
  /** Whether it may be given several times. `Given` then has a line for each. */
  readonly repeats?: boolean;
  /** Only a number has a rule, and only a length or a time has a unit. */
  readonly rule?: Rule;
  readonly unit?: "length" | "seconds";
  /** The one unit that any other number is in, which may follow it. */
  readonly suffix?: string;
  /** The words that it takes, each with the value that the library knows it by. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What the page calls it, and says below it. */
  readonly label: string;
  readonly hint?: string;
}

export const ROLES = ["x", "y", "latitude", "longitude", "position", "demand", "name", "id"] as const;
/** The columns that give a candidate its own terms, each with the term. An existing hub has no price. */
export const OWN_TERMS = { price: "fixedCost", range: "maxRadius", capacity: "maxLoad", height: "height" } as const;
/** The choices for reading a table that the matrix has for itself, and those that each list has. */
export const FILE_READING = ["encoding", "sheet", "layer"] as const;
export const OWN_READING = [...FILE_READING, "crs", "angles"] as const;
/** The settings that name the tables beside the sites. */
export const TABLES = ["existing", "candidates", "matrix"] as const;
/** Those that name the files of the ground, and the numbers that only terrain has a use for. */
export const GROUND_FILES = ["terrain", "avoid"] as const;
export const RADIO = ["hubHeight", "siteHeight", "frequency", "maxLoss"] as const;
/** The files that go with a shapefile's .shp, by their extensions. */
export const SHAPEFILE_PARTS = ["dbf", "prj", "cpg", "shx"] as const;
/** Those, and the log of a GeoPackage that is open in a GIS. */
export const PARTS = [...SHAPEFILE_PARTS, "wal"] as const;
/** The coordinate system of sites that are not on the Earth, and the demand column of those that count 1 each. */
export const PLANE = "plane";
export const NO_COLUMN = "none";
const ANGLES = { degrees: "degrees", radians: "radians" };
const GOAL_NAMES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.values(GOALS).sort((p, q) => p.number - q.number).map(({ word, name }) => [word, name]),
);
const MOST_REDUNDANCY = 10;
const MOST_THREADS = 64;

const COLUMNS = Object.fromEntries(ROLES.map((role) => [`columns.${role}`, {
  group: "reading",
  flag: `${role}-column`,
  value: "HEADER",
  help: `the column that holds the ${role}, by its header or number${role === "demand" ? `, or ${NO_COLUMN}` : ""}`,
  brief: role === "demand" ? "the column that holds the demand" : undefined,
  label: `${capitalised(role)} column`,
}])) as Record<`columns.${typeof ROLES[number]}`, Setting & { readonly group: "reading" }>;

type OwnSettings<File extends string, Option extends string> = Record<
  `${File}.${Option}`,
  Setting & { readonly group: "listing" }
>;

function ownSetting(file: string, title: string, flag: string, value: string, help: string): Setting {
  return { group: "listing", flag: `${file}-${flag}`, value, help, label: `The ${flag} of ${title}` };
}

/** How to read a file beside the sites, where that differs from those. */
function fileSettings<File extends string>(
  file: File,
  title: string,
  example: string,
): OwnSettings<File, "columns" | typeof FILE_READING[number]> {
  const own = ownSetting.bind(null, file, title);
  return {
    [`${file}.columns`]: {
      ...own("column", "ROLE=HEADER", `a column of ${title}, such as ${example}; may repeat`),
      repeats: true,
    },
    [`${file}.encoding`]: own("encoding", "NAME", `the code page of ${title}`),
    [`${file}.sheet`]: own("sheet", "NAME", `the sheet of ${title}`),
    [`${file}.layer`]: own("layer", "NAME", `the layer of ${title}`),
  } as ReturnType<typeof fileSettings<File>>;
}

/** The same for a list, which also has positions. */
function listSettings<List extends string>(
  list: List,
  title: string,
): OwnSettings<List, "columns" | typeof OWN_READING[number]> {
  const own = ownSetting.bind(null, list, title);
  return {
    ...fileSettings(list, title, "x=EAST"),
    [`${list}.crs`]: own("crs", "CODE", `the coordinate system of ${title}`),
    [`${list}.angles`]: { ...own("angles", "UNIT", `degrees or radians, for ${title}`), choices: ANGLES },
  } as ReturnType<typeof listSettings<List>>;
}

export const SETTINGS = {
  goal: {
    group: "question",
    flag: "goal",
    value: "GOAL",
    choices: GOAL_NAMES,
    help: `what to find: ${Object.keys(GOAL_NAMES).join(", ")}`,
    brief: "what to find, such as least-distance",
    label: "Goal",
  },
  serve: {
    group: "question",
    flag: "serve",
    value: "PERCENT",
    rule: PERCENT,
    help: "for fewest-hubs and least-range: leave sites out, but serve this share of the demand",
    label: "Share to serve",
    hint: "Below 100, remote sites may be left out",
  },
  newHubs: {
    group: "question",
    flag: "new-hubs",
    value: "N",
    rule: { ...COVERING_HUB_COUNT, least: 0 },
    help: "like --hubs, without counting the existing ones",
    label: "New hubs",
  },
  budget: {
    group: "question",
    flag: "budget",
    value: "MONEY",
    rule: AMOUNT,
    help: "for most-demand on candidates: the most that their prices may add up to",
    label: "Budget",
    hint: "The most that the new hubs may cost together",
  },
  redundancy: {
    group: "question",
    flag: "redundancy",
    value: "N",
    rule: upTo(MOST_REDUNDANCY),
    help: "on candidates: each served site lies within the range of N hubs",
    label: "Redundancy",
    hint: "With 2, every site is in range of two hubs",
  },
  maxHubs: {
    group: "term",
    flag: "hubs",
    value: "K",
    rule: COVERING_HUB_COUNT,
    help: "the most hubs that may be used",
    brief: "a count: finds the least range",
    label: "Hubs",
  },
  fixedCost: {
    group: "term",
    flag: "fixed-cost",
    value: "P",
    rule: AMOUNT,
    help: "the cost of each hub that is used",
    brief: "a price for each hub: finds the least cost",
    label: "Per hub",
  },
  radiusCost: {
    group: "term",
    flag: "radius-cost",
    value: "A",
    rule: AMOUNT,
    help: "a hub's cost for each unit of its radius squared",
    label: "Per radius²",
  },
  loadCost: {
    group: "term",
    flag: "load-cost",
    value: "B",
    rule: AMOUNT,
    help: "a hub's cost for each unit of its load squared",
    label: "Per load²",
  },
  maxRadius: {
    group: "limit",
    flag: "max-radius",
    value: "R",
    rule: AMOUNT,
    unit: "length",
    help: "the farthest that a hub reaches, such as 2km, 500m or 3mi",
    brief: "a range, such as 2km: finds the fewest hubs",
    label: "Range",
  },
  maxLoad: {
    group: "limit",
    flag: "max-load",
    value: "L",
    rule: AMOUNT,
    help: "the most demand that a hub carries",
    brief: "a capacity: likewise. With a count, the most demand",
    label: "Capacity",
    hint: "The most demand that one hub carries",
  },
  ...COLUMNS,
  heightColumn: {
    group: "reading",
    flag: "height-column",
    value: "HEADER",
    help: "on terrain: the column that gives each site, candidate or existing hub its own antenna's height",
    label: "Height column",
  },
  decimal: {
    group: "reading",
    flag: "decimal",
    value: "MARK",
    choices: { point: ".", comma: "," },
    help: "point or comma: the decimal mark, for a table that leaves it open",
    label: "Decimal mark",
  },
  encoding: {
    group: "reading",
    flag: "encoding",
    value: "NAME",
    help: "the code page of a table that is not UTF-8, such as windows-1252 or shift_jis",
    label: "Encoding",
  },
  sheet: {
    group: "reading",
    flag: "sheet",
    value: "NAME",
    help: "a workbook's sheet, by its name or number",
    label: "Sheet",
  },
  layer: {
    group: "reading",
    flag: "layer",
    value: "NAME",
    help: "a layer of a GeoPackage or a zip file, a folder of KML, or the records of JSON",
    label: "Layer",
  },
  crs: {
    group: "reading",
    flag: "crs",
    value: "CODE",
    help: `the coordinate system that the positions are in, such as EPSG:27700, or ${PLANE}`,
    label: "Coordinate system",
  },
  angles: {
    group: "reading",
    flag: "angles",
    value: "UNIT",
    choices: ANGLES,
    help: "degrees or radians: the unit of latitude and longitude",
    label: "Angles",
  },
  noHeader: {
    group: "reading",
    flag: "no-header",
    help: "the table has no header, so give its columns by number, from 1",
    label: "No header row",
  },
  skipInvalid: {
    group: "reading",
    flag: "skip-invalid",
    help: "go on without bad rows, or the missing part of a file, with a notice",
    label: "Skip bad rows",
  },
  asIs: {
    group: "reading",
    flag: "as-is",
    help: "take the table as it stands where it seems to be mistaken, with a notice",
    label: "Take it as it is",
  },
  existing: {
    group: "run",
    flag: "existing",
    value: "FILE",
    help: "a table of hubs that already stand: they never move, and pay no fixed cost",
    brief: "the hubs that already stand",
    label: "Existing hubs",
    hint: "Masts that already stand. They never move",
  },
  candidates: {
    group: "run",
    flag: "candidates",
    value: "FILE",
    help: "a table of the only places where new hubs may stand, one on each",
    brief: "the only places where a new hub may stand",
    label: "Candidates",
    hint: "The only places for a new hub",
  },
  matrix: {
    group: "run",
    flag: "matrix",
    value: "FILE",
    help: "the length from each site to each candidate and existing hub, in place of straight lines",
    brief: "travel times or distances, in place of straight lines",
    label: "Matrix",
    hint: "Travel times or distances by road",
  },
  terrain: {
    group: "run",
    flag: "terrain",
    value: "FILE",
    repeats: true,
    help: "elevations as GeoTIFF, SRTM's .hgt or an ASCII grid: a link must get over them; may repeat",
    brief: "elevations: each link needs a line of sight",
    label: "Terrain",
    hint: "Elevations, for links that get over the hills",
  },
  terrainCrs: {
    group: "ground",
    flag: "terrain-crs",
    value: "CODE",
    help: "the coordinate system of a terrain that names none, or the wrong one",
    label: "The terrain's system",
  },
  hubHeight: {
    group: "ground",
    flag: "hub-height",
    value: "METRES",
    rule: MAST,
    suffix: "m",
    help: `a hub's antenna above the ground (default ${USUAL_MASTS.hubHeight})`,
    label: "Hub height",
    hint: "A hub's antenna above the ground",
  },
  siteHeight: {
    group: "ground",
    flag: "site-height",
    value: "METRES",
    rule: MAST,
    suffix: "m",
    help: `a site's antenna above the ground (default ${USUAL_MASTS.siteHeight})`,
    label: "Site height",
    hint: "A site's antenna above the ground",
  },
  frequency: {
    group: "ground",
    flag: "frequency",
    value: "MHZ",
    rule: FREQUENCY,
    suffix: "MHz",
    help: "with --max-loss: a link needs a path loss within that, in place of a line of sight",
    label: "Frequency",
    hint: "Without one, a link needs a line of sight",
  },
  maxLoss: {
    group: "ground",
    flag: "max-loss",
    value: "DB",
    rule: LOSS,
    suffix: "dB",
    help: "the most path loss that a link may have",
    label: "Loss budget",
    hint: "The most path loss that a link may have",
  },
  avoid: {
    group: "run",
    flag: "avoid",
    value: "FILE",
    repeats: true,
    help: "polygons in which no new hub may stand; may repeat",
    label: "Closed to hubs",
  },
  allowSea: {
    group: "ground",
    flag: "allow-sea",
    help: "let new hubs stand in the sea, though the sites are on land",
    label: "Hubs may stand in the sea",
  },
  unit: {
    group: "listing",
    flag: "unit",
    value: "NAME",
    help: "what the outputs call the unit of the matrix, such as min",
    label: "Unit",
  },
  priceColumn: {
    group: "listing",
    flag: "price-column",
    value: "HEADER",
    help: "the column that gives each candidate its own fixed cost",
    label: "Price column",
  },
  rangeColumn: {
    group: "listing",
    flag: "range-column",
    value: "HEADER",
    help: "the column that gives each candidate or existing hub its own range",
    label: "Range column",
  },
  capacityColumn: {
    group: "listing",
    flag: "capacity-column",
    value: "HEADER",
    help: "the column that gives each candidate or existing hub its own capacity",
    label: "Capacity column",
  },
  ...listSettings("existing", "the existing hubs"),
  ...listSettings("candidate", "the candidates"),
  ...fileSettings("matrix", "the matrix", "length=minutes"),
  start: {
    group: "run",
    flag: "start",
    value: "LAYOUT",
    help: "continue from an earlier plan, even if the sites have changed",
    label: "Earlier plan",
    hint: "A saved result to continue from",
  },
  ...SEARCH_SETTINGS,
  threads: {
    group: "run",
    flag: "threads",
    value: "N",
    rule: upTo(MOST_THREADS),
    help: "run N searches that share what they find",
    label: "Threads",
  },
  prove: {
    group: "run",
    flag: "prove",
    ...SECONDS,
    help: "then spend this long on proving how far the layout can be from the optimum",
    brief: "then prove how far from the best the plan can be",
    label: "Proof",
  },
  curve: {
    group: "run",
    flag: "curve",
    ...SECONDS,
    help: "for a report: then spend this long on the curve over the hub counts nearby",
    label: "Curve",
  },
  backdrop: {
    group: "run",
    flag: "backdrop",
    value: "FILE",
    repeats: true,
    help: "lines or polygons to draw under the sites, in a picture or a report; may repeat",
    label: "Backdrop",
    hint: "Streets, districts or lakes to draw",
  },
} as const satisfies Record<string, Setting>;

export type SettingName = keyof typeof SETTINGS;
export type NameIn<Some extends Group> = {
  [name in SettingName]: typeof SETTINGS[name]["group"] extends Some ? name : never;
}[SettingName];

/** What a user has set, as it is typed: a number with all of its digits, a choice by its word, a switch as `true`. */
export type Given = { readonly [name in SettingName]?: string | true };

export const SETTING_NAMES = Object.keys(SETTINGS) as readonly SettingName[];

export function settingOf(name: SettingName): Setting {
  return SETTINGS[name];
}

export function namesIn<Some extends Group>(...groups: Some[]): NameIn<Some>[] {
  return SETTING_NAMES.filter((name): name is NameIn<Some> => groups.includes(SETTINGS[name].group as Some));
}

export const TERMS: readonly NameIn<"term">[] = namesIn("term");
export const LIMITS: readonly NameIn<"limit">[] = namesIn("limit");

/** The table whose own way of reading a setting is, if any. */
export function tableOf(name: SettingName): typeof TABLES[number] | undefined {
  return name === "unit" ? "matrix" : TABLES.find((table) => name.startsWith(`${table.replace(/s$/, "")}.`));
}

/** The word that a user types for a value, which for most settings is the value itself. */
export function wordFor(name: SettingName, value: string): string {
  return Object.entries(settingOf(name).choices ?? {}).find(([, meant]) => meant === value)?.[0] ?? value;
}
