import type { RasterFile } from "../../formats/terrain/raster.ts";
import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/wording.ts";

const CHUNK_LENGTH = 1 << 18;

/** Reads a part of a file on the page's thread. On file://, WebKit lets a worker read no blob at all. */
export type PartReader = (file: File, from: number, to: number) => Promise<ArrayBuffer>;

export async function* bytesOf(file: File, readPart: PartReader): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_LENGTH) yield await partOf(file, readPart, at, at + CHUNK_LENGTH);
}

export function rasterFileOf(file: File, readPart: PartReader): RasterFile {
  return { name: file.name, size: file.size, read: (from, to) => partOf(file, readPart, from, to) };
}

/** A browser no longer reads a file once it has changed on the disk. */
async function partOf(file: File, readPart: PartReader, from: number, to: number): Promise<Uint8Array> {
  const part = await readPart(file, from, to).catch(() => {
    const cause = "it is a folder, or it has been changed or moved since it was chosen. Choose the file again";
    throw new InputError(`Cannot read ${quote(file.name)}: ${cause}`);
  });
  return new Uint8Array(part);
}
