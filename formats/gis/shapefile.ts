/** Reads a shapefile, zipped or beside its other parts. */

import { count, grouped } from "../../model/wording.ts";
import { shapeOf } from "../shapes/shape.ts";
import type { Part, Reading } from "../table/options.ts";
import { chunksOf, gather, MOST_BYTES, textBytes } from "../text/source.ts";
import type { Archive } from "../text/zip.ts";
import { readDbase } from "./dbase.ts";
import type { Layer } from "./features.ts";
import { onlyLayer } from "./layers.ts";
import { geometriesIn, refusal } from "./shp.ts";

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
  const shapes = Array.from(geometriesIn(shp, await read("shx")), (geometry) => {
    reading.onGeometry?.(geometry);
    return shapeOf(geometry);
  });
  const [dbf, system] = [await read("dbf"), await textOf("prj")];
  const { labels, rows } = dbf
    ? await readDbase(dbf, await textOf("cpg"), reading)
    : { labels: [] as string[], rows: undefined };
  if (!rows) reading.onNotice("The shapefile came without its .dbf, which holds any names and demands");
  reading.onPreview?.({ lacksPrj: !system });
  if (!system && !reading.crs) reading.onNotice("The shapefile came without its .prj, which names its system");
  if (rows && rows.length !== shapes.length) {
    throw refusal(`it has ${count(shapes.length, "shape")}, but its .dbf has rows for ${grouped(rows.length)}`);
  }
  // A field that repeats a name has a key of its own.
  const keys = labels.map((label, field) => labels.indexOf(label) === field ? label : `${label}\0${field}`);
  const features = shapes.flatMap((shape, row) =>
    rows && !rows[row] ? [] : { shape, properties: Object.fromEntries(keys.map((key, at) => [key, rows![row]![at]])) }
  );
  return { format: "shapefile", noun: "feature", features, system, isMap: true };
}
