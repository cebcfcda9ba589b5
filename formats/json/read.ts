/** Reads the sites of GeoJSON, of ArcGIS's JSON, and of any records that have a position. */

import { InputError } from "../../model/errors.ts";
import type { Remedy } from "../../model/remedy.ts";
import { quote } from "../../model/wording.ts";
import { type Layer, readLayer } from "../gis/features.ts";
import { listLayers, pickedLayer } from "../gis/layers.ts";
import { fromArcGis, shapeOf, systemIn } from "../shapes/shape.ts";
import type { Row } from "../table/cells.ts";
import { columnsOf } from "../table/header/columns.ts";
import {
  findHeader,
  findUnplacedHeader,
  FIRST_ROWS,
  type HeaderGuess,
  mayLackPositions,
  noHeaderIn,
  PLACING_ROLES,
} from "../table/header/header.ts";
import { Heading } from "../table/header/heading.ts";
import { list } from "../table/header/labels.ts";
import { offersOf } from "../table/header/placing.ts";
import type { Reading, Sites } from "../table/options.ts";
import { readJsonHubs } from "../table/own.ts";
import { doubt, doubtPart } from "../table/refusals.ts";
import { SiteList } from "../table/sites.ts";
import { decoderFor, piecesOf } from "../table/text.ts";
import { asObject, gatherJson, isObject, type Json, type JsonLimits } from "../text/json.ts";
import { unquantized } from "./arcgis.ts";
import { type Collection, collectionsIn } from "./collections.ts";
import { signOfPart } from "./pages.ts";
import { orderOf, parseValues } from "./parse.ts";
import { doubtInnerDemand, type Records, recordsOf } from "./records.ts";

/** What the most bytes can hold of the shortest features. Records may be keyed by their ids. */
export const LIMITS: JsonLimits = { values: 24_000_000, containers: 8_000_000, keys: 500_000 };
/** A record with no more than a position and a height is most likely the corner of a shape. */
const CORNER_KEYS = 3;

/** A collection, and the means to read it if it has sites. */
interface Source {
  readonly name: string;
  readonly size: number;
  readonly holders: readonly Json[];
  readonly labels: readonly string[];
  readonly rows: readonly Row[];
  readonly isBare?: boolean;
  readonly read?: () => Promise<Sites>;
}

export async function readJson(chunks: AsyncIterable<Uint8Array>, reading: Reading): Promise<Sites> {
  const text = await gatherJson(piecesOf(chunks, await decoderFor(reading)), "the JSON: it", LIMITS);
  const value = parseValues(text);
  const root = asObject(value);
  if (Array.isArray(root.hubs) && Array.isArray(root.assignment)) {
    if (reading.list) return await readJsonHubs(root.hubs.map(asObject), reading);
    throw new InputError("Cannot read the sites: the file is one of our results, which lists only the hubs");
  }
  if (root.type === "Topology") throw new InputError("Cannot read the sites: the file is TopoJSON. Save it as GeoJSON");
  const [features, path] = featuresOf(root);
  const collections = features ? [{ path, members: features, holders: [root] }] : collectionsIn(value, orderOf(text));
  const sources = collections.map((collection) => sourceOf(collection, reading));
  if (isObject(value) && !features && !sources.some(({ read, isBare }) => read && !isBare)) {
    sources.push(sourceOf({ path: "", members: [root], holders: [{}] }, reading, true));
  }
  const areUnplaced = mayLackPositions(reading) && !sources.some(({ read }) => read);
  const unplaced = (): Source[] => collections.map((collection) => sourceOf(collection, reading, false, true));
  const { read, size, holders } = choose(areUnplaced ? unplaced() : sources, reading);
  const sign = signOfPart([root, ...holders.slice(-1)], size);
  if (sign) doubtPart(reading, `the service has given only a part of its records, as ${sign}`, "Ask it for all");
  return await read();
}

/** The features of plain GeoJSON, which need no search. */
function featuresOf(root: Json): [features: unknown[] | undefined, path: string] {
  if (Array.isArray(root.features)) return [root.features, "features"];
  if (root.type === "MultiPoint" && Array.isArray(root.coordinates)) {
    return [root.coordinates.map((coordinates) => ({ type: "Point", coordinates })), ""];
  }
  if (root.type === "GeometryCollection" && Array.isArray(root.geometries)) return [root.geometries, "geometries"];
  return [root.type === "Feature" || isGeometry(root) ? [root] : undefined, ""];
}

function isGeometry({ type, coordinates }: Json): boolean {
  return Array.isArray(coordinates) && /^(Multi)?(Point|LineString|Polygon)$/.test(String(type));
}

/** The picked collection, or else the only one with sites. */
function choose(sources: readonly Source[], reading: Reading): Source & Required<Pick<Source, "read">> {
  const bySize = sources.toSorted((one, other) => +!!one.isBare - +!!other.isBare || other.size - one.size);
  const placed = bySize.filter(({ read }) => read);
  const picked = pickedLayer([...new Set((placed.length > 0 ? placed : bySize).map(({ name }) => name))], reading);
  const [chosen, ...others] = placed.filter(({ name }) => picked === undefined || name === picked);
  if (!chosen?.read) throw noSitesIn(bySize.find(({ name }) => name === picked) ?? bySize[0], reading);
  const rivals = [chosen, ...others.filter(({ isBare }) => !isBare)].map(({ name }) => name);
  const remedies = rivals.map((name): Remedy => ["layer", name]);
  if (rivals.length > 1) {
    const cause = `there are places in ${listLayers(rivals)}, of which the first has the most`;
    doubt(reading, cause, `Pick one with ${reading.nameOf("layer")}`, remedies);
  }
  const larger = bySize.find(({ read, size, isBare }) => !read && !isBare && size > chosen.size);
  if (larger && picked === undefined && chosen.size === 1) {
    const cause = `it has one place, in ${quote(chosen.name)}, and the records in ${
      quote(larger.name)
    } show no position`;
    doubt(reading, cause, `Name their position's keys, or give ${reading.nameOf("layer", chosen.name)}`, remedies);
  }
  return { ...chosen, read: chosen.read };
}

function noSitesIn(source: Source | undefined, reading: Reading): InputError {
  const { nameOf, columns, onPreview } = reading;
  if (!source) return new InputError("Cannot read the sites: the text is JSON, but not GeoJSON, and has no records");
  const { labels, rows } = source;
  if (labels.length === 0 && rows.length > 0) return noHeaderIn(rows, reading);
  onPreview?.({ labels, rows, lacksPositions: true });
  const heading = new Heading(labels, rows, reading);
  const lacking = PLACING_ROLES.find((role) => columns[role] !== undefined && heading.match(role).columns.length === 0);
  return lacking ? heading.lacks(lacking) : new InputError(
    `Cannot read the sites: the text is JSON, but not GeoJSON, and its records show no position. They have ` +
      `${list(labels)}. Name the keys with ${nameOf("columns.latitude")} and ${nameOf("columns.longitude")}, or ` +
      `${nameOf("columns.x")} and ${nameOf("columns.y")}`,
  );
}

function sourceOf(collection: Collection, reading: Reading, isBare = false, isUnplaced = false): Source {
  const { path, members, holders } = collection;
  const about = { name: path || "top", size: members.length, holders };
  const hasGeometry = (member: Json): boolean =>
    isGeometry(member) ||
    (isObject(member.geometry) && (path === "features" || member.type === "Feature" || "attributes" in member));
  const asLayer = { ...about, labels: [], rows: [], read: () => readLayer(layerOf(collection), reading) };
  if (members.some((member) => hasGeometry(asObject(member)))) return asLayer;

  const records = recordsOf(collection, reading);
  const { labels = [], cellsOf } = records;
  const rows = members.slice(0, FIRST_ROWS).map((member, index) => ({ cells: cellsOf(member), number: index + 1 }));
  const heading = new Heading(labels, rows, reading);
  const offers = offersOf(heading);
  const header = records.labels
    ? (offers.length > 0 || isUnplaced) && { heading, offers, row: 0, titles: [], demerits: [] }
    : (isUnplaced ? findUnplacedHeader : findHeader)(rows, reading);
  // Features that have neither a geometry nor a position are refused as features.
  if (!header && path === "features" && members.every((member) => "geometry" in asObject(member))) return asLayer;
  const read = header ? () => readRecords(records, header, systemOfAll(collection), reading) : undefined;
  return { ...about, labels, rows, read, isBare: isBare || (path !== "" && labels.length < CORNER_KEYS) };
}

function systemOfAll({ holders }: Collection): string | undefined {
  const [system, other] = new Set(holders.flatMap((holder) => systemIn(holder) ?? []));
  if (other === undefined) return system;
  throw new InputError(
    `Cannot read the JSON: its parts are in different systems, ${quote(system)} and ${quote(other)}`,
  );
}

function layerOf(collection: Collection): Layer {
  const members = collection.members.map(asObject);
  const isArcGis = members.some(({ attributes, type }) => attributes !== undefined && type === undefined) &&
    !members.some(({ geometry }) => "type" in asObject(geometry));
  const [transform, other] = new Set(collection.holders.map(({ transform }) => JSON.stringify(transform ?? null)));
  if (other) {
    throw new InputError('Cannot read the JSON: its parts differ in their "transform". Ask for them without one');
  }
  const grid = JSON.parse(transform);
  const features = members.map((member) => ({
    shape: shapeOf(isGeometry(member) ? member : fromArcGis(unquantized(asObject(member.geometry), grid))),
    properties: asObject(isArcGis ? member.attributes : member.properties),
    id: member.id,
  }));
  const system = systemOfAll({ ...collection, holders: [...collection.holders, ...members] });
  return { format: isArcGis ? "JSON" : "GeoJSON", noun: "feature", features, system, isInDegrees: !isArcGis };
}

async function readRecords(
  { members, cellsOf, owners }: Records,
  header: HeaderGuess,
  system: string | undefined,
  reading: Reading,
): Promise<Sites> {
  const columns = await columnsOf(header, { named: system });
  doubtInnerDemand(header.heading, columns, owners?.[columns.demand!]);
  const sites = new SiteList(columns, reading, { noun: "record" });
  for (let index = header.row; index < members.length; index++) sites.add(cellsOf(members[index]), index + 1);
  return await sites.finish("among the records");
}
