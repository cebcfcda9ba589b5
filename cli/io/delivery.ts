/** Writes results to their destinations, so that nothing is lost and no file is ever half written. */

import { rmSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";
import { catchInterrupt } from "../search/interrupt.ts";
import { type Destination, destinationOf, type Entry } from "./destination.ts";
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

/**
 * Writes the files first. The rest may wait for ever on a reader, and `beforeWaiting` is called before it. A file that
 * can no longer be written in its place is saved elsewhere, and the error then says where.
 */
export function deliver(parcels: readonly Parcel[], beforeWaiting?: () => void): void {
  const failures: string[] = [];
  const others: (Parcel & Destination)[] = [];
  // No signal may end the process between a draft and its renaming.
  const { release } = catchInterrupt();
  for (const parcel of parcels) {
    try {
      const destination = destinationOf(parcel.path);
      if (destination.kind === "file") writing(parcel.path, () => replace(destination, parcel.content));
      else others.push({ ...parcel, ...destination });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      failures.push(`${error.message}. ${rescue(parcel)}`);
    }
  }
  release();
  beforeWaiting?.();
  for (const parcel of others) {
    const { path, content } = parcel;
    writing(
      path,
      () => parcel.kind === "stream" ? writeStream(parcel.descriptor, content) : append(parcel.target, content),
    );
  }
  if (failures.length > 0) throw new UsageError(failures.join("\n  "));
}

/** Writes a parcel under a new name, here or else among the temporary files, and says where. */
function rescue({ path, content }: Parcel): string {
  const { name, ext } = parse(path);
  for (const dir of [".", undefined]) {
    try {
      const target = Deno.makeTempFileSync({
        dir,
        prefix: `${name.replace(/[^\w.-]/g, "_").slice(-40)}-`,
        suffix: ext,
      });
      writeOrRemove(
        target,
        () => Deno.writeFileSync(target, typeof content === "string" ? new TextEncoder().encode(content) : content),
      );
      return `It was saved as ${quote(target, Infinity)}`;
    } catch { /* The next folder may do. */ }
  }
  return "It could not be saved elsewhere either";
}

function writeOrRemove(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
}

function append(path: string, content: Content): void {
  using device = Deno.openSync(path, { append: true });
  untilUnread(() => writeAll(device, content));
}

/** Writes a file beside its place first, and only then moves it in. */
function replace({ target, present }: Entry, content: Content): void {
  const draft = draftFor(target);
  const file = Deno.openSync(draft, { write: true, createNew: true, mode: present?.mode ?? undefined });
  writeOrRemove(draft, () => {
    {
      using open = file;
      writeAll(open, content);
    }
    if (present) inherit(draft, present);
    Deno.renameSync(draft, target);
  });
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
