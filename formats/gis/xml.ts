/** Reads KML, KMZ and GPX. */

import { InputError } from "../../model/errors.ts";
import { loadPackage } from "../../model/packages.ts";
import { count, quote } from "../../model/wording.ts";
import type { Reading } from "../table/options.ts";
import { decoderFor, piecesOf } from "../table/text.ts";
import { describeXml } from "../text/foreign.ts";
import { gather, markedEncoding, MOST_BYTES, textBytes } from "../text/source.ts";
import { type XmlHandlers, xmlParser } from "../text/xml.ts";
import type { Archive } from "../text/zip.ts";
import type { Layer } from "./features.ts";
import { Waypoints } from "./gpx.ts";
import { Placemarks } from "./kml.ts";

const KML_ROOTS = ["kml", "Document", "Folder", "Placemark"];
const MOST_TAGS = 24_000_000;
const TAG_START = "<".charCodeAt(0);

export async function layerOfXml(chunks: AsyncIterable<Uint8Array>, reading: Reading): Promise<Layer> {
  let reader: Placemarks | Waypoints | undefined;
  function readerFor(root: string): Placemarks | Waypoints {
    if (root === "gpx") return new Waypoints(reading);
    if (KML_ROOTS.includes(root)) return new Placemarks(reading);
    const kind = describeXml(root) ?? `XML that begins with ${quote(root)}, not KML or GPX. Save it as one of those`;
    throw new InputError(`Cannot read the table: it is ${kind}`);
  }
  await parse(await gather(chunks, MOST_BYTES, "the XML: it"), "the XML", reading, {
    open: (name, attributes, parent) => (reader ??= readerFor(name)).open(name, attributes, parent),
    close: (name, text, parent) => reader!.close(name, text, parent),
  });
  return reader!.layer();
}

/** Some writers give each layer a document of its own, so all in the archive are read. */
export async function layerOfKmz(archive: Archive, reading: Reading): Promise<Layer> {
  const placemarks = new Placemarks(reading);
  const documents = archive.names.filter((name) => /\.kml$/i.test(name));
  for (const name of documents) {
    const bytes = await archive.read(name);
    const hasMark = markedEncoding(String.fromCharCode(...bytes.subarray(0, 4))) !== undefined;
    const text = hasMark ? await gather(textBytes(bytes, quote(name)), MOST_BYTES, `${quote(name)}: it`) : bytes;
    await parse(text, quote(name), { ...reading, ...hasMark && { encoding: "UTF-8" } }, placemarks);
  }
  return placemarks.layer(documents);
}

async function parse(bytes: Uint8Array, what: string, reading: Reading, handlers: XmlHandlers): Promise<void> {
  let tags = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === TAG_START) tags++;
  if (tags > MOST_TAGS) throw new InputError(`Cannot read ${what}: it has more than ${count(MOST_TAGS, "tag")}`);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)));
  await loadPackage("saxes");
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  const decoder = await decoderFor(reading, declared?.[1].replace(/^utf.?16.*/i, "UTF-8"));
  const parser = xmlParser(what, handlers);
  for await (const piece of piecesOf([bytes], decoder)) parser.write(piece);
  parser.end();
}
