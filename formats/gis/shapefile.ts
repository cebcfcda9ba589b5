/** Reads a shapefile, zipped or beside its other parts. */

import { InputError } from "../../model/errors.ts";
import { loadPackage } from "../../model/packages.ts";
import { count, grouped } from "../../model/wording.ts";
import { type Shape, shapeOf } from "../shapes/shape.ts";
import type { Part, Reading } from "../table/options.ts";
import { chunksOf, concat, gather, MOST_BYTES, textBytes } from "../text/source.ts";
import type { Archive } from "../text/zip.ts";
import { readDbase } from "./dbase.ts";
import { checkFeatureCount, type Layer } from "./features.ts";
import { onlyLayer } from "./layers.ts";

const HEADER = 100;
const RECORD_HEADER = 8;
/** The bytes that are parsed at a time, so that only their corners are held. */
const BATCH = 1 << 20;
const MULTIPATCH = 31;

type PartReader = (part: Part) => Promise<Uint8Array | undefined>;

export async function layerOfShapefile(chunks: AsyncIterable<Uint8Array>, reading: Reading): Promise<Layer> {
  const bytes = await gather(chunks, MOST_BYTES, "the shapefile: it");
  return await readParts(bytes, reading, async (part) => {
    const source = reading.parts?.[part];
    return source === undefined ? undefined : await gather(chunksOf(source), MOST_BYTES, `the shapefile: its .${part}`);
  });
}

export async function layerOfZippedShapefile(archive: Archive, reading: Reading): Promise<Layer> {
  const stems = archive.names.filter((name) => /\.shp$/i.test(name)).map((name) => name.slice(0, -4));
  const short = stems.map((stem) => stem.slice(stem.lastIndexOf("/") + 1));
  const layers = new Set(short).size === stems.length ? short : stems;
  const stem = stems[layers.indexOf(onlyLayer(layers, reading))];
  async function read(extension: string): Promise<Uint8Array | undefined> {
    const name = archive.names.find((name) => name.toLowerCase() === `${stem}.${extension}`.toLowerCase());
    return name === undefined ? undefined : await archive.read(name);
  }
  return await readParts((await read("shp"))!, reading, read);
}

async function readParts(shp: Uint8Array, reading: Reading, read: PartReader): Promise<Layer> {
  async function textOf(part: Part): Promise<string | undefined> {
    const bytes = await gather(textBytes(await read(part) ?? "", `the .${part}`), MOST_BYTES, `the .${part}: it`);
    return new TextDecoder().decode(bytes).trim() || undefined;
  }
  const shapes = await shapesIn(shp, reading);
  const [dbf, system] = [await read("dbf"), await textOf("prj")];
  const rows = dbf && readDbase(dbf, await textOf("cpg"), reading);
  if (!rows) reading.onNotice("The shapefile came without its .dbf, which holds any names and demands");
  if (!system && !reading.system) reading.onNotice("The shapefile came without its .prj, which names its system");
  if (rows && rows.length !== shapes.length) {
    throw refusal(`it has ${count(shapes.length, "shape")}, but its .dbf has rows for ${grouped(rows.length)}`);
  }
  const features = shapes.flatMap((shape, row) => rows && !rows[row] ? [] : { shape, properties: rows?.[row] ?? {} });
  return { format: "shapefile", noun: "feature", features, system };
}

function refusal(cause: string): InputError {
  return new InputError(`Cannot read the shapefile: ${cause}`);
}

async function shapesIn(bytes: Uint8Array, { onGeometry }: Reading): Promise<Shape[]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // Lengths count pairs of bytes.
  const end = bytes.length < HEADER ? Infinity : 2 * view.getUint32(24);
  if (end > bytes.length) throw refusal("it is cut short");
  if (end >= HEADER + RECORD_HEADER && 2 * view.getUint32(HEADER) === HEADER) {
    throw refusal("this is its index, the .shx. Give the .shp");
  }
  if (view.getInt32(32, true) === MULTIPATCH) throw refusal("it holds 3D surfaces. Save their footprints or centroids");
  const { parseShp } = await loadPackage("shpjs");
  const shapes: Shape[] = [];
  let [from, at] = [HEADER, HEADER];
  for (let records = 1; at < end; records++) {
    at += RECORD_HEADER + (at + RECORD_HEADER > end ? 0 : 2 * view.getUint32(at + 4));
    checkFeatureCount(records, "shapefile");
    if (at > end) throw refusal(`it is damaged at feature ${records}`);
    if (at < end && at - from < BATCH) continue;
    try {
      const batch = concat([bytes.subarray(0, HEADER), bytes.subarray(from, at)]);
      for (const geometry of parseShp(batch)) {
        onGeometry?.(geometry);
        shapes.push(shapeOf(geometry));
      }
    } catch {
      throw refusal("it is damaged");
    }
    from = at;
  }
  return shapes;
}
