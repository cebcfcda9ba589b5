import { fstatSync } from "node:fs";
import { printable, quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";
import type { Stopwatch } from "../stopwatch.ts";

/** The name that stands for standard input or output. */
export const STANDARD = "-";
const LONGEST_PATH = 300;

/** The device and inode of each file that was opened for reading, whatever name it went by. */
const inputs = new Set<string>();

function identity({ dev, ino }: { dev: number; ino: number | null }): string {
  return `${dev}:${ino}`;
}

export function isInput(info: Deno.FileInfo): boolean {
  return Boolean(info.ino) && inputs.has(identity(info));
}

/** Whether a file has this name, or nothing if there is no permission to look. */
export function exists(path: string): boolean | undefined {
  if (Deno.permissions.querySync({ name: "read", path }).state !== "granted") return undefined;
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

/** The bytes of a file, or of standard input. `stopwatch` excuses the wait for a pipe, though not for a disk. */
export async function* bytesOf(path: string, stopwatch?: Stopwatch): AsyncGenerator<Uint8Array> {
  try {
    const file = path === STANDARD ? undefined : Deno.openSync(path);
    const info = file?.statSync() ?? standardInputInfo();
    const { readable } = file ?? Deno.stdin;
    inputs.add(identity(info));
    yield* stopwatch && !info.isFile ? stopwatch.excusing(readable) : readable;
  } catch (error) {
    throw explain(error, "read", path);
  }
}

function standardInputInfo(): Pick<Deno.FileInfo, "dev" | "ino" | "isFile"> {
  const info = fstatSync(0);
  return { dev: info.dev, ino: info.ino, isFile: info.isFile() };
}

/** Writes to standard output. A reader that has gone away, as `head` does, is no error. */
export function print(text: string): void {
  try {
    writeAll(Deno.stdout, text);
  } catch (error) {
    if (!(error instanceof Deno.errors.BrokenPipe)) throw explain(error, "write", STANDARD);
  }
}

/** Writes to standard error, where a failure has nowhere to be reported. */
export function tell(text: string): void {
  try {
    writeAll(Deno.stderr, text);
  } catch { /* The result matters more than the remark. */ }
}

export function writeAll(file: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let written = 0; written < bytes.length;) written += file.writeSync(bytes.subarray(written));
}

export function cannot(verb: "read" | "write", path: string, cause: string): UsageError {
  const name = path !== STANDARD ? quote(path, LONGEST_PATH) : verb === "read" ? "standard input" : "standard output";
  return new UsageError(`Cannot ${verb} ${name}: ${cause}`);
}

/** An error of the system, in a user's words. */
export function explain(error: unknown, verb: "read" | "write", path: string): UsageError {
  if (error instanceof UsageError) return error;
  const { name, message } = error as Error;
  const causes: Record<string, string> = {
    NotCapable: `Deno needs the flag --allow-${verb} (${verb === "read" ? "-R" : "-W"}), before main.ts`,
    NotFound: verb === "read" ? "there is no such file" : "its folder does not exist",
    IsADirectory: "it is a folder",
    PermissionDenied: "the system denies permission",
  };
  return cannot(verb, path, causes[name] ?? printable(message.replace(/ \(os error.*/s, "")));
}
