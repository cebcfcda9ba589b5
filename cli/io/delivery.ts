/** Writes results to their destinations, so that nothing is lost and no file is ever half written. */

import { basename, dirname, join } from "node:path";
import { destinationOf, type Entry } from "./destination.ts";
import { cannot, writing } from "./failures.ts";
import { isInput } from "./files.ts";
import { type Content, untilUnread, writeAll, writeStream } from "./streams.ts";

const PERMISSION_BITS = 0o7777;

export interface Parcel {
  readonly path: string;
  readonly content: Content;
}

/** Throws unless `path` can be written and is none of the inputs. It leaves nothing behind. */
export function checkWritable(path: string): void {
  const destination = destinationOf(path);
  const { present } = destination;
  // A terminal or a socket is rightly both read and written.
  if (present && isInput(present) && !present.isCharDevice && !present.isSocket) {
    throw cannot("write", path, "it is an input, and would be lost");
  }
  if (destination.kind === "stream") return;
  const { kind, target } = destination;
  writing(path, () => {
    // Opening and closing a named pipe would send its reader away.
    if (present && !present.isFifo) Deno.openSync(target, { append: true }).close();
    if (kind !== "file") return;
    const draft = draftFor(target);
    Deno.openSync(draft, { write: true, createNew: true }).close();
    Deno.removeSync(draft);
  });
}

/** Writes the files first. The rest may wait for ever on a reader, and `beforeWaiting` is called before it. */
export function deliver(parcels: readonly Parcel[], beforeWaiting?: () => void): void {
  const addressed = parcels.map((parcel) => ({ ...parcel, ...destinationOf(parcel.path) }));
  replaceFiles(addressed.flatMap((parcel) => parcel.kind === "file" ? [parcel] : []));
  beforeWaiting?.();
  for (const parcel of addressed) {
    const { path, content } = parcel;
    if (parcel.kind === "stream") writing(path, () => writeStream(parcel.descriptor, content));
    if (parcel.kind === "device") writing(path, () => append(parcel.target, content));
  }
}

function append(path: string, content: Content): void {
  using device = Deno.openSync(path, { append: true });
  untilUnread(() => writeAll(device, content));
}

/** Writes every file beside its place first, and only then moves them in. */
function replaceFiles(files: readonly (Parcel & Entry)[]): void {
  const drafts: string[] = [];
  try {
    for (const { path, content, target, present } of files) {
      writing(path, () => {
        const draft = draftFor(target);
        using file = Deno.openSync(draft, { write: true, createNew: true, mode: present?.mode ?? undefined });
        drafts.push(draft);
        writeAll(file, content);
        if (present) inherit(draft, present);
      });
    }
    for (const { path, target } of files) {
      writing(path, () => Deno.renameSync(drafts[0], target));
      drafts.shift();
    }
  } finally {
    for (const draft of drafts) Deno.removeSync(draft);
  }
}

/** Gives a draft the group, owner and mode of the file that it replaces. */
function inherit(draft: string, { uid, gid, mode }: Deno.FileInfo): void {
  const changes = [
    () => Deno.chownSync(draft, null, gid),
    () => Deno.chownSync(draft, uid, null),
    () => mode !== null && Deno.chmodSync(draft, mode & PERMISSION_BITS),
  ];
  for (const change of changes) {
    try {
      change();
    } catch { /* Only root may give a file away, and some file systems keep none of these. */ }
  }
}

function draftFor(path: string): string {
  return join(dirname(path), `.${basename(path).slice(-40)}.${crypto.randomUUID().slice(0, 8)}.part`);
}
