/** Lays the members of a JSON collection out as a table. */

import { InputError } from "../../model/errors.ts";
import { NO_COLUMN } from "../../model/settings.ts";
import type { Cell } from "../../model/sheet.ts";
import { count, quote } from "../../model/wording.ts";
import { MOST_PROPERTIES } from "../gis/features.ts";
import { asCell } from "../table/cells.ts";
import { likelyDemands } from "../table/header/demand.ts";
import type { Heading } from "../table/header/heading.ts";
import { fold } from "../table/header/labels.ts";
import type { Columns } from "../table/header/roles.ts";
import type { Reading } from "../table/options.ts";
import { doubt } from "../table/refusals.ts";
import { asObject, isObject, type Json } from "../text/json.ts";
import type { Collection } from "./collections.ts";

/** Objects within a record, beyond which one is a cell of JSON. */
const DEEPEST = 4;

/** A record's own key, or one within objects that only wrap its own. */
const OWN_PATH = /^((properties|attributes|tags|fields|data|record|_source)\.)*[^.]*$/;

export interface Records {
  /** Lists that came without their columns' names have none. */
  readonly labels?: readonly string[];
  readonly members: readonly unknown[];
  /** For each column that comes from an inner object about something else, its path. */
  readonly owners?: readonly (string | undefined)[];
  cellsOf(member: unknown): Cell[];
}

export function recordsOf({ members, holders }: Collection, reading: Reading): Records {
  const [first] = members;
  if (!Array.isArray(first)) return flattened(members, reading);
  const labels = reading.noHeader ? undefined : namesFor(first.length, holders[0], 0);
  return { labels, members, cellsOf: (member) => Array.isArray(member) ? member.map(asCell) : [asCell(member)] };
}

/** The names of a table's columns, from a list of their length under a key such as "columns". */
function namesFor(width: number, holder: Json, depth: number): string[] | undefined {
  for (const [key, value] of Object.entries(holder)) {
    const isList = Array.isArray(value) && value.length === width && /column|field|header|^cols$/i.test(key);
    const names = isList
      ? value.map((column) => String(asCell(isObject(column) ? column.name ?? column.id ?? column.label : column)))
      : isObject(value) && depth < DEEPEST && namesFor(width, value, depth + 1);
    if (names) return names;
  }
}

function forEachLeaf(
  object: Json,
  visit: (path: string, key: string, value: unknown) => void,
  at = "",
  depth = 0,
): void {
  for (const key in object) {
    const value = object[key];
    const isGeometry = isObject(value) && (("type" in value && "coordinates" in value) || "rings" in value);
    if (isObject(value) && !isGeometry && depth < DEEPEST) forEachLeaf(value, visit, `${at}${key}.`, depth + 1);
    else if (value !== null) visit(at + key, key, value);
  }
}

/**
 * A value within an inner object goes by its last key, so that "center.lat" of one record and "lat" of another are one
 * column. It keeps its whole path if some record has that key twice, or if the user has named the path.
 */
function flattened(members: readonly unknown[], { columns: picks, list }: Reading): Records {
  const keyOf = new Map<string, string>();
  const lastSeen = new Map<string, number>();
  const doubled = new Set<string>();
  members.forEach((member, index) => {
    forEachLeaf(asObject(member), (path, key) => {
      if (lastSeen.get(key) === index) doubled.add(key);
      lastSeen.set(key, index);
      keyOf.set(path, key);
    });
    if (keyOf.size <= MOST_PROPERTIES) return;
    throw new InputError(`Cannot read the JSON: its records have more than ${count(MOST_PROPERTIES, "property name")}`);
  });
  const picked = Object.values({ ...picks, ...list?.picks }).map((pick) => pick && fold(pick));
  const labelOf = ([path, key]: [string, string]): string =>
    doubled.has(key) || picked.includes(fold(path)) ? path : key;
  const labels = [...new Set(Array.from(keyOf, labelOf))];
  const columns = new Map(Array.from(keyOf, (entry) => [entry[0], labels.indexOf(labelOf(entry))]));
  function cellsOf(member: unknown): Cell[] {
    const cells = new Array<Cell>(labels.length).fill("");
    // A text in several languages is a list of {"text", "language"}.
    forEachLeaf(asObject(member), (path, _, value) => {
      cells[columns.get(path)!] = asCell(Array.isArray(value) ? asObject(value[0]).text ?? value : value);
    });
    return cells;
  }
  const owners = labels.map((_, column) =>
    [...keyOf.keys()].find((path) => columns.get(path) === column && !OWN_PATH.test(path))
  );
  return { labels, members, owners, cellsOf };
}

/** "district.population" is taken for a site's own only if nothing else may be that, and the sites do not share it. */
export function doubtInnerDemand(heading: Heading, columns: Columns, path: string | undefined): void {
  const { below, reading, reading: { nameOf, columns: picks } } = heading;
  if (path === undefined || picks.demand !== undefined) return;
  const rivals = likelyDemands(heading, columns).filter((column) => column !== columns.demand);
  const isShared = 2 * new Set(below.map(({ cells }) => cells[columns.demand!])).size <= below.length;
  if (rivals.length === 0 && !isShared) return;
  const choices = [path, ...rivals.map((column) => heading.pickFor(column)), NO_COLUMN];
  doubt(
    reading,
    `the demand would be ${quote(path)}, which may not be each site's own`,
    `Give ${choices.map((pick) => nameOf("columns.demand", pick)).join(" or ")}`,
    choices.map((pick) => ["columns.demand", pick]),
  );
}
