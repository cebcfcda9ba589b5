/** The files of a terrain, of which only the part that is needed is read. */

import { inMemory, type RasterFile } from "../../formats/terrain/raster.ts";
import { gather, MOST_BYTES } from "../../formats/text/source.ts";
import { quote } from "../../model/wording.ts";
import { explain } from "./failures.ts";
import { bytesOf, exists, isPlainFile, openInput } from "./files.ts";

/** With the .prj that lies beside each. */
export async function rasterFilesAt(paths: readonly string[]): Promise<RasterFile[]> {
  const beside = paths.flatMap((path) =>
    ["prj", "PRJ"].map((extension) => path.replace(/\.\w+(\.gz)?$/, `.${extension}`)).filter((prj) => exists(prj))
      .slice(0, 1)
  );
  return await Array.fromAsync(new Set([...paths, ...beside]), rasterFileAt);
}

async function rasterFileAt(name: string): Promise<RasterFile> {
  if (!isPlainFile(name)) {
    return inMemory(name, await gather(bytesOf(name), MOST_BYTES, `the terrain ${quote(name, Infinity)}: it`));
  }
  // A continent may have more tiles than can be open at one time.
  function withFile<Value>(use: (file: Deno.FsFile) => Value): Value {
    try {
      using file = openInput(name);
      return use(file);
    } catch (error) {
      throw explain(error, "read", name);
    }
  }
  const { size } = withFile((file) => file.statSync());
  const read = (from: number, to: number): Uint8Array =>
    withFile((file) => {
      const bytes = new Uint8Array(Math.max(0, Math.min(size, to) - from));
      if (bytes.length > 0) file.seekSync(from, Deno.SeekMode.Start);
      for (let at = 0; at < bytes.length;) at += file.readSync(bytes.subarray(at)) ?? Infinity;
      return bytes;
    });
  return { name, size, read: (from, to) => Promise.resolve(read(from, to)) };
}
