/** Reads files and standard input, and remembers which they were. */

import { fstatSync } from "node:fs";
import type { TableOptions } from "../../formats/table/options.ts";
import { SHAPEFILE_PARTS } from "../../model/settings.ts";
import type { Stopwatch } from "../stopwatch.ts";
import { explain } from "./failures.ts";
import { isGuarded, isShapefile, isStandardInput, STDIN } from "./paths.ts";
import { isGranted } from "./permissions.ts";

type Facts = Pick<Deno.FileInfo, "dev" | "ino" | "isFile">;

/** Each file that was opened for reading, whatever name it went by. */
const inputs: Facts[] = [];

export function isSameFile(one: Facts, other: Facts | undefined): boolean {
  return Boolean(one.ino) && one.ino === other?.ino && one.dev === other.dev;
}

export function isInput(file: Facts): boolean {
  return inputs.some((input) => isSameFile(file, input));
}

/** What one of our streams is. The system may not know, as of a console on Windows. */
export function factsOfStream(descriptor: number): Facts | undefined {
  try {
    const info = fstatSync(descriptor);
    return { dev: info.dev, ino: info.ino, isFile: info.isFile() };
  } catch {
    return undefined;
  }
}

/** Whether a file has this name, or nothing if there is no permission to look. */
export function exists(path: string): boolean | undefined {
  if (!isGranted("read", path)) return undefined;
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

/** Whether it can be read twice, as no pipe can. */
export function isPlainFile(path: string): boolean {
  return !isStandardInput(path) && !isGuarded(path) && exists(path) === true && Deno.statSync(path).isFile;
}

/** Opens a plain file, to read from any place in it. */
export function openInput(path: string): Deno.FsFile {
  const file = Deno.openSync(path);
  const facts = file.statSync();
  if (!isInput(facts)) inputs.push(facts);
  return file;
}

/** The bytes of a file, or of standard input. `stopwatch` excuses the wait for a pipe, though not for a disk. */
export async function* bytesOf(path: string, stopwatch?: Stopwatch): AsyncGenerator<Uint8Array> {
  try {
    // Opening a named pipe waits for its writer.
    const open = (): Deno.FsFile => Deno.openSync(path);
    const file = isStandardInput(path) ? undefined : stopwatch?.excuse(open) ?? open();
    const facts = file?.statSync() ?? factsOfStream(STDIN);
    const { readable } = file ?? Deno.stdin;
    if (facts) inputs.push(facts);
    yield* stopwatch && !facts?.isFile ? stopwatch.excusing(readable) : readable;
  } catch (error) {
    throw explain(error, "read", path);
  }
}

/**
 * The log of a GeoPackage, or the other files of a shapefile. One of those that we may not look for is read all the
 * same, to be refused by name.
 */
export function partsBeside(path: string): TableOptions["parts"] {
  const hasLog = !isStandardInput(path) && !isGuarded(path) ? exists(`${path}-wal`) : undefined;
  if (!isShapefile(path)) return hasLog === undefined ? undefined : { wal: hasLog ? bytesOf(`${path}-wal`) : "" };
  return Object.fromEntries(SHAPEFILE_PARTS.flatMap((part) => {
    const found = [part, part.toUpperCase()].map((extension) => path.replace(/shp$/i, extension))
      .find((name) => exists(name) !== false);
    return found === undefined ? [] : [[part, bytesOf(found)]];
  }));
}
