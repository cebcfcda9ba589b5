/** Reads the features of any GIS file as a table, with their properties as its columns. */

import { InputError } from "../../model/errors.ts";
import type { Cell } from "../../model/sheet.ts";
import { count } from "../../model/wording.ts";
import type { Shape } from "../shapes/shape.ts";
import { asCell } from "../table/cells.ts";
import { groundOf } from "../table/ground.ts";
import { FIRST_ROWS } from "../table/header/header.ts";
import { Heading } from "../table/header/heading.ts";
import { fitOf, PLAIN } from "../table/header/labels.ts";
import { assignRoles } from "../table/header/roles.ts";
import type { Reading, Sites } from "../table/options.ts";
import { asResult } from "../table/own.ts";
import { SiteList } from "../table/sites.ts";
import type { Json } from "../text/json.ts";

export const MOST_PROPERTIES = 1000;
/** What a reader may hold at once. JSON has limits of its own. */
const MOST_FEATURES = 1_000_000;

export interface Feature {
  readonly shape: Shape;
  /** A key is its column's header up to any NUL, so that two columns can have one header. */
  readonly properties: Json;
  readonly id?: unknown;
}

export interface Layer {
  /** The format's name, and what it calls a feature. */
  readonly format: string;
  readonly noun: string;
  readonly features: readonly Feature[];
  /** The coordinate system that the file names. */
  readonly system?: string;
  /** Whether the format has degrees where the file names no system. */
  readonly isInDegrees?: boolean;
  /** Whether it is meant for the Earth, though it may not say how. */
  readonly isMap?: boolean;
  /** Whether its values have no types. */
  readonly isText?: boolean;
}

/** Throws if a file has more features than it may. */
export function checkFeatureCount(features: number, format: string): void {
  if (features <= MOST_FEATURES) return;
  throw new InputError(
    `Cannot read the ${format}: it has more than ${count(MOST_FEATURES, "feature")}. Save it as CSV`,
  );
}

/** One of our own results gives its hubs to a list, and else its sites. */
export function readLayer(layer: Layer, reading: Reading): Promise<Sites> {
  const ofKind = (kind: string): Feature[] =>
    layer.features.filter(({ properties }) => properties.kind === kind && "hub" in properties);
  const [hubs, sites] = [ofKind("hub"), ofKind("site")];
  if (hubs.length === 0 || sites.length === 0) return readFeatures(layer, reading);
  if (reading.list) return readFeatures({ ...layer, features: hubs }, asResult(reading));
  reading.onNotice("The file is one of our results, so its hubs and their ranges were left out");
  return readFeatures({ ...layer, features: sites }, reading);
}

async function readFeatures(layer: Layer, reading: Reading): Promise<Sites> {
  const { format, noun, features, isText } = layer;
  const { x, y, latitude, longitude, position } = reading.columns;
  if (reading.noHeader || (x ?? y ?? latitude ?? longitude ?? position) !== undefined) {
    throw new InputError(`Cannot pick a position's columns in the ${format}: each site stands where its geometry says`);
  }
  const sample = features.slice(0, FIRST_ROWS);
  const ground = await groundOf({
    pairs: sample.flatMap(({ shape }) => shape.points.slice(0, 1)),
    isInDegrees: layer.isInDegrees ?? false,
    isMap: layer.isMap,
    named: layer.system ?? features.find(({ shape }) => shape.system)?.shape.system,
  }, reading);

  const names = propertyNames(layer);
  const hasOwnIds = features.some(({ id }) => id !== undefined) && !names.some((key) => fitOf(key, "id") === PLAIN);
  const axes = (ground.geographic ? ["longitude", "latitude"] as const : ["x", "y"] as const).map((axis) =>
    names.some((key) => fitOf(key, axis) === PLAIN) ? `geometry_${axis}` : axis
  );
  const labels = [...axes, ...hasOwnIds ? ["id"] : [], ...names.map((key) => key.split("\0")[0])];
  function cellsOf({ shape, properties, id }: Feature): Cell[] {
    const [x, y] = shape.points[0] ?? [];
    const values = names.map((key) => Object.hasOwn(properties, key) ? properties[key] : undefined);
    return [x, y, ...hasOwnIds ? [id] : [], ...values].map(asCell);
  }

  const first = sample.map((feature, index) => ({ cells: cellsOf(feature), number: index + 1 }));
  reading.onPreview?.({ labels, rows: first, isPositionFixed: true });
  const columns = assignRoles(new Heading(labels, first, reading), { ...ground, across: 0, up: 1, isFixed: true });
  const sites = new SiteList(columns, reading, { noun, isText });
  features.forEach((feature, index) => sites.addShape(cellsOf(feature), index + 1, feature.shape));
  return await sites.finish(`in the ${format}`);
}

function propertyNames({ features, format }: Layer): string[] {
  const keys = new Set<string>();
  for (const { properties } of features) {
    for (const key in properties) keys.add(key);
    if (keys.size > MOST_PROPERTIES) {
      throw new InputError(`Cannot read the ${format}: it has more than ${count(MOST_PROPERTIES, "property name")}`);
    }
  }
  return [...keys];
}
