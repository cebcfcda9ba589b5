/** Reads the points of GeoJSON as a table, with their properties as its columns. */

import { InputError } from "../../model/errors.ts";
import type { Cell } from "../../model/sheet.ts";
import { count, printable, quote } from "../../model/wording.ts";
import { gatherJson, type JsonLimits } from "../text/json.ts";
import { FIRST_ROWS } from "./header/header.ts";
import { Heading } from "./header/heading.ts";
import { fitOf, PLAIN } from "./header/labels.ts";
import { assignRoles } from "./header/roles.ts";
import type { Reading, Sites } from "./options.ts";
import { asResult, readJsonHubs } from "./own.ts";
import { SiteList } from "./sites.ts";
import { decodeWhole, markDecoder } from "./text.ts";
import { isWithin } from "./values/angles.ts";

/** What the most bytes can hold of the shortest features. */
const LIMITS: JsonLimits = { values: 24_000_000, containers: 8_000_000 };
const MOST_PROPERTIES = 1000;

type Json = { readonly [key: string]: unknown };

function asObject(value: unknown): Json {
  return typeof value === "object" && value !== null ? value as Json : {};
}

export async function readGeoJson(chunks: AsyncIterable<Uint8Array>, reading: Reading): Promise<Sites> {
  const root = parse(decodeWhole(await gatherJson(chunks, "the GeoJSON: it", LIMITS, markDecoder(reading)), reading));
  if (reading.list && Array.isArray(root.hubs) && Array.isArray(root.assignment)) {
    return await readJsonHubs(root.hubs.map(asObject), reading);
  }
  const features = featuresOf(root);
  const ofKind = (kind: string): Json[] =>
    features.filter(({ properties }) => asObject(properties).kind === kind && "hub" in asObject(properties));
  const isResult = reading.list && ofKind("hub").length > 0 && ofKind("site").length > 0;
  return await (isResult
    ? readFeatures(root, ofKind("hub"), asResult(reading))
    : readFeatures(root, features, reading));
}

async function readFeatures(root: Json, features: readonly Json[], reading: Reading): Promise<Sites> {
  const { x, y, latitude, longitude, position } = reading.columns;
  if (reading.noHeader || (x ?? y ?? latitude ?? longitude ?? position) !== undefined) {
    throw new InputError("Cannot pick a position's columns in GeoJSON: each site stands where its geometry says");
  }
  refuseGrid(root, features);

  const keys = new Set<string>();
  for (const { properties } of features) {
    for (const key in asObject(properties)) keys.add(key);
    if (keys.size > MOST_PROPERTIES) {
      throw new InputError(`Cannot read the GeoJSON: it has more than ${count(MOST_PROPERTIES, "property name")}`);
    }
  }
  const names = [...keys];
  const hasOwnIds = features.some(({ id }) => id !== undefined) && !names.some((key) => fitOf(key, "id") === PLAIN);
  const axes = (["longitude", "latitude"] as const).map((axis) =>
    names.some((key) => fitOf(key, axis) === PLAIN) ? `geometry_${axis}` : axis
  );
  const labels = [...axes, ...hasOwnIds ? ["id"] : [], ...names];
  function cellsOf(feature: Json): Cell[] {
    const properties = asObject(feature.properties);
    const values = names.map((key) => Object.hasOwn(properties, key) ? properties[key] : undefined);
    return [...pointOf(feature) ?? ["", ""], ...hasOwnIds ? [feature.id] : [], ...values].map(asCell);
  }

  const first = features.slice(0, FIRST_ROWS).map((feature, index) => ({ cells: cellsOf(feature), number: index + 1 }));
  reading.onPreview?.({ labels, rows: first, isPositionFixed: true });
  const columns = assignRoles(new Heading(labels, first, reading), { geographic: true, across: 0, up: 1 });
  const sites = new SiteList(columns, reading, { noun: "feature" });
  features.forEach((feature, index) => {
    const { type } = asObject(feature.geometry);
    const found = typeof type !== "string" ? "missing" : type === "Point" ? "empty" : `a ${quote(type)}`;
    sites.add(cellsOf(feature), index + 1, pointOf(feature) ? undefined : `its geometry is ${found}, not one point`);
  });
  return await sites.finish("among the features");
}

function parse(text: string): Json {
  try {
    return asObject(JSON.parse(text.trim()));
  } catch (error) {
    throw new InputError(`Cannot read the GeoJSON: ${printable((error as Error).message)}`);
  }
}

function featuresOf(root: Json): Json[] {
  if (Array.isArray(root.features)) return root.features.map(asObject);
  if (root.type === "Feature") return [root];
  if (root.type === "Point") return [{ geometry: root }];
  if (root.type === "MultiPoint" && Array.isArray(root.coordinates)) {
    return root.coordinates.map((coordinates) => ({ geometry: { type: "Point", coordinates } }));
  }
  throw new InputError('Cannot read the sites: the text is JSON, but not GeoJSON with "features"');
}

/** A feature's longitude and latitude. A GIS often writes a point as a "MultiPoint" of one. */
function pointOf({ geometry }: Json): unknown[] | undefined {
  const { type, coordinates } = asObject(geometry);
  if (!Array.isArray(coordinates)) return undefined;
  const point = type === "Point" ? coordinates : type === "MultiPoint" && coordinates.length === 1 && coordinates[0];
  return Array.isArray(point) && point.length >= 2 ? point.slice(0, 2) : undefined;
}

/** Older GeoJSON may be in the metres of a map, whose scale we cannot know. */
function refuseGrid({ crs }: Json, features: readonly Json[]): void {
  const { name } = asObject(asObject(crs).properties);
  const isFar = (value: unknown): boolean => typeof value === "number" && !isWithin("longitude", value);
  if (typeof name !== "string" || /CRS84|\b4326$/.test(name)) return;
  if (!features.some((feature) => pointOf(feature)?.some(isFar))) return;
  throw new InputError(`Cannot read the GeoJSON: its "crs" is ${quote(name)}, not degrees. Save it as WGS 84`);
}

function asCell(value: unknown): Cell {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  return value === undefined || value === null ? "" : JSON.stringify(value);
}
