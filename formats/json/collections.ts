/** Finds the collections of like things in a JSON value, wherever they stand and however they are laid out. */

import { asObject, isObject, type Json } from "../text/json.ts";

const DEEPEST = 8;
const MOST_COLLECTIONS = 200;
/** The members that show what all are like. */
const SAMPLE = 20;
/** Below these keys stand the corners of one shape. */
const GEOMETRY_KEYS = ["geometry", "coordinates", "rings", "paths", "arcs", "bbox"];

export interface Collection {
  /** The keys that lead to it, such as "data.stations". */
  readonly path: string;
  /** Objects, or the rows of a table as lists. */
  readonly members: unknown[];
  /** The objects that hold it: several, if it comes in pieces. */
  readonly holders: Json[];
}

/** `inOrder` sorts an object's keys as the file has them. */
export function collectionsIn(root: unknown, inOrder: (keys: string[]) => string[]): Collection[] {
  const found = new Map<string, Collection>();
  function add(path: string, members: readonly unknown[], holder: Json): void {
    if (!found.has(path) && found.size < MOST_COLLECTIONS) found.set(path, { path, members: [], holders: [] });
    const collection = found.get(path);
    for (const member of members) collection?.members.push(member);
    collection?.holders.push(holder);
  }
  function visitKeys(object: Json, path: string, depth: number): void {
    for (const key in object) {
      if (typeof object[key] !== "object" || GEOMETRY_KEYS.includes(key)) continue;
      visit(object[key], path ? `${path}.${key}` : key, object, depth + 1);
    }
  }
  function visit(value: unknown, path: string, holder: Json, depth: number): void {
    if (depth > DEEPEST) return;
    if (Array.isArray(value)) {
      if (!value.slice(0, SAMPLE).some((member) => typeof member === "object" && member !== null)) return;
      add(path, value, holder);
      for (const member of value) if (isObject(member) && member.type !== "Feature") visitKeys(member, path, depth);
    } else if (isObject(value)) {
      const members = byColumn(value) ?? byKey(value, inOrder);
      // A few keys may as well be the parts of something else, so each is searched under its own name.
      if (members && Object.keys(value).length > SAMPLE) return visit(members, path, holder, depth);
      if (members) add(path, members, holder);
      visitKeys(value, path, depth);
    }
  }
  visit(root, "", {}, 0);
  return [...found.values()];
}

/** The records of {"lat": [1, 2], "lon": [3, 4]}. */
function byColumn(object: Json): Json[] | undefined {
  const columns = Object.entries(object).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const isFlat = ([, values]: [string, unknown[]]): boolean =>
    values.length === columns[0][1].length && values.every((value) => typeof value !== "object" || value === null);
  if (columns.length < 2 || columns.length > SAMPLE * SAMPLE || !columns.every(isFlat)) return undefined;
  return columns[0][1].map((_, row) => Object.fromEntries(columns.map(([key, values]) => [key, values[row]])));
}

/** The records of {"a": {"lat": 1}, "b": {"lat": 2}}, or of pandas' {"lat": {"0": 1, "1": 2}}. */
function byKey(object: Json, inOrder: (keys: string[]) => string[]): Json[] | undefined {
  const keys = Object.keys(object);
  if (keys.length === 0 || !keys.every((key) => isObject(object[key]))) return undefined;
  const [first, second = first] = keys.slice(0, 2).map((key) => asObject(object[key]));
  const inner = Object.keys(first);
  if (!inner.some((key) => key in second)) return undefined;
  if (inner.every((key) => /^\d+$/.test(key)) && !isObject(first[inner[0]]) && keys.length <= SAMPLE * SAMPLE) {
    return inner.map((row) => Object.fromEntries(keys.map((key) => [key, asObject(object[key])[row]])));
  }
  return inOrder(keys).map((key) => {
    const record = asObject(object[key]);
    return { [Object.keys(record).some((own) => /^id$/i.test(own)) ? "key" : "id"]: key, ...record };
  });
}
