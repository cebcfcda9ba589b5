/** The zip file around a workbook, a KMZ or a shapefile. */

import type { FileEntry } from "@zip.js/zip.js";
import { InputError } from "../../model/errors.ts";
import { loadPackage } from "../../model/packages.ts";
import { count, printable } from "../../model/wording.ts";
import { gather, MOST_BYTES } from "./source.ts";

/** What a Mac adds to an archive. */
const LITTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
/** The parts that a reader may want. Pictures and the like are never unpacked. */
const READABLE = /\.(xml|rels|kml|shp|shx|dbf|prj|cpg)$/i;
const MOST_PARTS = 10_000;
/** A part may be unpacked again, as a sheet is for its header, but not without end. */
const MOST_READINGS = 3;
const IN_THIS_THREAD = { useWebWorkers: false };
/** A fixed date, so that the same result gives the same bytes. */
const DATE = new Date(2000, 0, 1);

/** Packs parts, each given in pieces, so that no more than a piece is ever held unpacked. */
export async function pack(parts: Iterable<[string, Iterable<string | Uint8Array>]>): Promise<Uint8Array> {
  const { Uint8ArrayWriter, ZipWriter } = await loadPackage("@zip.js/zip.js");
  const plain = { zip64: false, dataDescriptor: false, extendedTimestamp: false, lastModDate: DATE };
  const writer = new ZipWriter(new Uint8ArrayWriter(), { ...IN_THIS_THREAD, ...plain });
  for (const [name, pieces] of parts) await writer.add(name, streamOf(pieces[Symbol.iterator]()));
  return await writer.close();
}

function streamOf(pieces: Iterator<string | Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    pull(stream) {
      const { done, value } = pieces.next();
      if (done) stream.close();
      else stream.enqueue(typeof value === "string" ? new TextEncoder().encode(value) : value);
    },
  });
}

/** The files of an archive. They are only ever unpacked into memory. */
export interface Archive {
  readonly names: readonly string[];
  read(name: string): Promise<Uint8Array>;
}

export async function openArchive(chunks: AsyncIterable<Uint8Array>): Promise<Archive> {
  const bytes = await gather(chunks, MOST_BYTES, "the workbook or archive: it");
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } = await loadPackage("@zip.js/zip.js");
  const refusal = (cause: string): InputError => new InputError(`Cannot read the workbook or archive: ${cause}`);
  function explain(error: unknown): never {
    if (error instanceof InputError) throw error;
    throw refusal(`it is damaged (${printable(String(error instanceof Error ? error.message : error).slice(0, 200))})`);
  }
  const entries = new Map<string, FileEntry>();
  let [size, seen, unpacked] = [0, 0, 0];
  const tooLarge = (): InputError =>
    refusal(`it unpacks to more than ${count(MOST_BYTES, "byte")}. Save the sites as CSV`);
  try {
    const reader = new ZipReader(new Uint8ArrayReader(bytes), { ...IN_THIS_THREAD, checkSignature: true });
    for await (const entry of reader.getEntriesGenerator()) {
      if (++seen > MOST_PARTS) throw refusal(`it has more than ${count(MOST_PARTS, "part")}`);
      if (entry.directory || LITTER.test(entry.filename)) continue;
      if (entry.encrypted) throw refusal("it has a password. Save it without one");
      // The reader stops at a part that is longer than it says.
      if (READABLE.test(entry.filename)) size += entry.uncompressedSize;
      if (size > MOST_BYTES) throw tooLarge();
      entries.set(entry.filename.replaceAll("\\", "/"), entry);
    }
  } catch (error) {
    explain(error);
  }
  return {
    names: [...entries.keys()],
    async read(name) {
      const entry = entries.get(name)!;
      unpacked += entry.uncompressedSize;
      if (entry.uncompressedSize > MOST_BYTES || unpacked > MOST_READINGS * MOST_BYTES) throw tooLarge();
      return await entry.getData(new Uint8ArrayWriter()).catch(explain);
    },
  };
}
