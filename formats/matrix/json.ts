/** A matrix in JSON: a router's reply, or any records. */

import { InputError } from "../../model/errors.ts";
import type { LatLon } from "../../model/globe.ts";
import { quote } from "../../model/wording.ts";
import { pickedLayer } from "../gis/layers.ts";
import { collectionsIn } from "../json/collections.ts";
import { orderOf, parseValues } from "../json/parse.ts";
import { LIMITS } from "../json/read.ts";
import { recordsOf } from "../json/records.ts";
import { isPlace } from "../stored/result.ts";
import { asCell } from "../table/cells.ts";
import { fold, list } from "../table/header/labels.ts";
import { decoderFor, piecesOf } from "../table/text.ts";
import { asObject, gatherJson, type Json } from "../text/json.ts";
import { type Grid, gridOfRecords } from "./grid.ts";
import { type MatrixReading, rivalLengths } from "./reading.ts";

/** What routers call their tables of lengths, or the length of one pair. All give times in seconds. */
const TIMES = ["durations", "times", "duration", "time"];
const DISTANCES = ["distances", "distance"];

export async function gridOfJson(chunks: AsyncIterable<Uint8Array>, reading: MatrixReading): Promise<Grid> {
  const text = await gatherJson(piecesOf(chunks, await decoderFor(reading)), "the JSON: it", LIMITS);
  const value = parseValues(text);
  const root = asObject(value);
  const tables = tablesIn(root);
  if (tables.size > 0) return gridOfReply(root, tables, reading);
  if (typeof root.code === "string" && root.code !== "Ok") {
    throw new InputError(
      `Cannot read the JSON: the router has answered ${quote(String(root.message ?? root.code), 200)}`,
    );
  }
  const collections = collectionsIn(value, orderOf(text)).sort((p, q) => q.members.length - p.members.length);
  const picked = pickedLayer(collections.map(({ path }) => path || "top"), reading);
  const collection = collections.find(({ path }) => picked === undefined || (path || "top") === picked);
  if (!collection) throw new InputError("Cannot read the JSON: it is no router's table of lengths, and has no records");
  const { labels, members, cellsOf } = recordsOf(collection, reading);
  return gridOfRecords("record", labels, members, cellsOf);
}

type Table = readonly (readonly unknown[])[];

function isTable(value: unknown): value is Table {
  return Array.isArray(value) && value.length > 0 && value.every(Array.isArray);
}

/**
 * OSRM, Mapbox, openrouteservice and GraphHopper have a table for each kind of length. Valhalla and Google have one for
 * all.
 */
function tablesIn(root: Json): Map<string, () => Table> {
  const holder = { ...root, ...asObject(root.sources_to_targets) };
  const pairs = Array.isArray(root.rows) ? root.rows.map((row) => asObject(row).elements) : root.sources_to_targets;
  const tables = new Map<string, () => Table>();
  for (const name of [...TIMES, ...DISTANCES]) {
    const own = holder[name];
    if (isTable(own)) tables.set(name, () => own);
    if (!isTable(pairs) || !pairs.some((row) => row.some((pair) => name in asObject(pair)))) continue;
    const lengthOf = (pair: unknown): unknown => asObject(asObject(pair)[name]).value ?? asObject(pair)[name];
    tables.set(name, () => pairs.map((row) => row.map(lengthOf)));
  }
  return tables;
}

function gridOfReply(root: Json, tables: Map<string, () => Table>, reading: MatrixReading): Grid {
  const { picks: { length }, nameOf } = reading;
  const names = [...tables.keys()];
  const [name, rival] = names.filter((name) => length === undefined || name === fold(length));
  if (rival) throw rivalLengths(names, reading);
  if (!name) {
    throw new InputError(`Cannot find ${quote(length!)} for ${nameOf("matrix.columns")}: the reply has ${list(names)}`);
  }
  // Other routers give distances in the unit that they were asked for.
  const unit = TIMES.includes(name) ? "s" : root.code === "Ok" || root.rows ? "m" : undefined;
  const positions = [root.sources, root.destinations ?? root.targets].map(positionsIn);
  return {
    ...gridOfRecords("row", undefined, tables.get(name)!(), (row) => row.map(asCell)),
    reply: { name, unit, positions },
  };
}

function positionsIn(points: unknown): LatLon[] | undefined {
  const places = (Array.isArray(points) ? points.flat() : []).map(asObject).map(({ location, lat, lon }) =>
    Array.isArray(location) ? { longitude: location[0], latitude: location[1] } : { latitude: lat, longitude: lon }
  );
  return places.length > 0 && places.every(isPlace) ? places : undefined;
}
