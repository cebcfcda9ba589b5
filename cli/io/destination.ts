/** What stands behind an output's path, and so how it must be written. */

import { dirname, resolve } from "node:path";
import { cannot, writing } from "./failures.ts";
import { factsOfStream, isSameFile } from "./files.ts";
import { descriptorOf, outputStreamOf, STDERR, STDOUT } from "./paths.ts";

/** Links in a row at most, as in Linux. */
const MOST_LINKS = 40;
/** Among the flags of a descriptor in Linux: O_WRONLY or O_RDWR, and O_CLOEXEC. */
const WRITABLE = 0o3;
const NOT_INHERITED = 0o2000000;

/** A stream of ours is written through its descriptor, a device or pipe in place, and a file is replaced. */
export type Destination = Stream | Entry;

interface Stream {
  readonly kind: "stream";
  readonly descriptor: number;
  readonly present?: Deno.FileInfo;
}

export interface Entry {
  readonly kind: "device" | "file";
  /** Where the path's links end, so that they survive. */
  readonly target: string;
  /** What is there now. */
  readonly present?: Deno.FileInfo;
}

export function destinationOf(path: string): Destination {
  return writing(path, () => {
    const target = followLinks(path);
    const named = outputStreamOf(target);
    if (named) return { kind: "stream", descriptor: named };
    const present = unlessMissing(() => Deno.statSync(target));
    if (present?.isDirectory || /[/\\]$/.test(path)) throw cannot("write", path, "it names a folder");
    const descriptor = descriptorOf(target);
    if (descriptor !== undefined && !(present && mayBeForOutput(descriptor))) {
      throw cannot("write", path, "no such descriptor was opened for the command to write to");
    }
    const open = present && [STDOUT, STDERR].find((descriptor) => isSameFile(present, factsOfStream(descriptor)));
    if (open) return { kind: "stream", descriptor: open, present };
    return { kind: descriptor !== undefined || present?.isFile === false ? "device" : "file", target, present };
  });
}

/** Stops at the name of a descriptor, behind which lies a file that someone has open. */
function followLinks(path: string): string {
  let target = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (outputStreamOf(target) || descriptorOf(target) !== undefined) return target;
    if (!unlessMissing(() => Deno.lstatSync(target))?.isSymlink) return target;
    target = resolve(Deno.realPathSync(dirname(target)), Deno.readLinkSync(target));
  }
  throw cannot("write", path, "its links go round in a circle");
}

/** A mistyped number may be one of Deno's own descriptors, such as its cache's or its copy of a stream. Only Linux can tell. */
function mayBeForOutput(descriptor: number): boolean {
  try {
    const flags = parseInt(Deno.readTextFileSync(`/proc/self/fdinfo/${descriptor}`).split("flags:")[1], 8);
    return (flags & WRITABLE) !== 0 && (flags & NOT_INHERITED) === 0;
  } catch {
    return true;
  }
}

function unlessMissing(look: () => Deno.FileInfo): Deno.FileInfo | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}
