/** Standard output and error, under Deno or Node. */

import { writeSync } from "node:fs";
import { WriteStream } from "node:tty";
import { STDERR } from "./paths.ts";

export type Content = string | Uint8Array;

const blocking = new Set<number>();

/** Writes all of `content`, however long the reader takes. A reader that has gone away, as `head` does, is no error. */
export function writeStream(descriptor: number, content: Content): void {
  makeBlocking(descriptor);
  untilUnread(() => writeAll({ writeSync: (bytes) => writeSync(descriptor, bytes) }, content));
}

/** Writes to standard error, where a failure has nowhere to be reported. */
export function tell(text: string): void {
  try {
    writeStream(STDERR, text);
  } catch { /* The result matters more than the remark. */ }
}

export function writeAll(file: { writeSync(bytes: Uint8Array): number }, content: Content): void {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  for (let written = 0; written < bytes.length;) written += file.writeSync(bytes.subarray(written));
}

/** Runs `write`, which ends quietly if its pipe loses its reader. */
export function untilUnread(write: () => void): void {
  try {
    write();
  } catch (error) {
    if ((error as { code?: string }).code !== "EPIPE") throw error;
  }
}

/**
 * A parent may hand us a non-blocking pipe, and a write to a full one then fails. Trying again is no cure, as Deno
 * does not say how much of a failed write it has sent. A terminal stream sets its descriptor to block, a pipe's too.
 */
function makeBlocking(descriptor: number): void {
  if (blocking.has(descriptor)) return;
  blocking.add(descriptor);
  try {
    new WriteStream(descriptor);
  } catch { /* A file is refused, and blocks anyway. */ }
}

export function notify(notice: string): void {
  tell(`notice: ${notice}\n`);
}
