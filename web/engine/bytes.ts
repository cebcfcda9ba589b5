import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/wording.ts";

const CHUNK_LENGTH = 1 << 18;

/** Reads a part of a file on the page's thread. On file://, WebKit lets a worker read no blob at all. */
export type PartReader = (file: File, from: number, to: number) => Promise<ArrayBuffer>;

/** A file's bytes. A browser no longer reads a file once it has changed on the disk. */
export async function* bytesOf(file: File, readPart: PartReader): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_LENGTH) {
    const chunk = await readPart(file, at, at + CHUNK_LENGTH).catch(() => {
      const cause = "it is a folder, or it has been changed or moved since it was chosen. Choose the file again";
      throw new InputError(`Cannot read ${quote(file.name)}: ${cause}`);
    });
    yield new Uint8Array(chunk);
  }
}
