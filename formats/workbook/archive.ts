/** The zip file around a workbook's parts. */

import type { FileEntry } from "@zip.js/zip.js";
import { InputError } from "../../model/errors.ts";
import { loadPackage } from "../../model/packages.ts";
import { count, printable } from "../../model/wording.ts";

/** What a workbook may be, packed or not: over 200,000 rows of a dozen columns. */
export const MOST_BYTES = 256 << 20;
const MOST_PARTS = 10_000;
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

/** A workbook's XML parts, by name. SheetJS would unpack them without a limit and without a checksum. */
export async function unpack(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } = await loadPackage("@zip.js/zip.js");
  const refuse = (cause: string): InputError => new InputError(`Cannot read the workbook: ${cause}`);
  try {
    const reader = new ZipReader(new Uint8ArrayReader(bytes), { ...IN_THIS_THREAD, checkSignature: true });
    const entries: FileEntry[] = [];
    let size = 0;
    let seen = 0;
    for await (const entry of reader.getEntriesGenerator()) {
      if (++seen > MOST_PARTS) throw refuse(`it has more than ${count(MOST_PARTS, "part")}`);
      if (entry.directory || !/\.(xml|rels)$/i.test(entry.filename)) continue;
      // The reader stops at a part that is longer than it says.
      size += entry.uncompressedSize;
      if (size > MOST_BYTES) {
        throw refuse(`it unpacks to more than ${count(MOST_BYTES, "byte")}. Save the sheet as CSV`);
      }
      entries.push(entry);
    }
    if (!entries.some(({ filename }) => /workbook\d*\.xml$/i.test(filename))) {
      throw refuse("it is an archive, but not .xlsx. Unpack it, or save it as .xlsx or CSV");
    }
    const parts = new Map<string, Uint8Array>();
    for (const entry of entries) parts.set(entry.filename, await entry.getData(new Uint8ArrayWriter()));
    return parts;
  } catch (error) {
    throw error instanceof InputError ? error : damaged(error);
  }
}

export function damaged(error: unknown): InputError {
  const cause = printable(String(error instanceof Error ? error.message : error).slice(0, 200));
  return new InputError(`Cannot read the workbook: it is damaged (${cause})`);
}
