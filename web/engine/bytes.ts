import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/wording.ts";

const CHUNK_LENGTH = 1 << 18;

/** A file's bytes. A browser no longer reads a file once it has changed on the disk. */
export async function* bytesOf(file: File): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_LENGTH) {
    const chunk = await file.slice(at, at + CHUNK_LENGTH).arrayBuffer().catch(() => {
      const cause = "it is a folder, or it has been changed or moved since it was chosen. Choose the file again";
      throw new InputError(`Cannot read ${quote(file.name)}: ${cause}`);
    });
    yield new Uint8Array(chunk);
  }
}
