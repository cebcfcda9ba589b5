import { basename, dirname, join } from "node:path";
import { cannot, explain, isInput, print, STANDARD, writeAll } from "./files.ts";

/** Throws unless `path` can be written and is none of the inputs. It leaves nothing behind. */
export function checkWritable(path: string): void {
  if (path === STANDARD) return;
  try {
    const info = inspect(path);
    if (info && isInput(info)) throw cannot("write", path, "it is an input, and would be lost");
    if (/[/\\]$/.test(path)) throw cannot("write", path, "it names a folder");
    if (info && !info.isFile) return;
    const draft = draftFor(resolved(path));
    Deno.openSync(draft, { write: true, createNew: true }).close();
    Deno.removeSync(draft);
  } catch (error) {
    throw explain(error, "write", path);
  }
}

/** Writes every file beside its place first, and only then moves them in: none is ever half written. */
export function writeFiles(files: readonly { readonly path: string; readonly text: string }[]): void {
  const drafts = new Map<string, { draft: string; target: string }>();
  let path = "";
  let text = "";
  try {
    for ({ path, text } of files.filter((file) => file.path !== STANDARD)) {
      const info = inspect(path);
      const target = resolved(path);
      // A device or a pipe cannot be replaced, only written to.
      const draft = info && !info.isFile ? undefined : draftFor(target);
      using file = Deno.openSync(draft ?? path, {
        write: true,
        createNew: Boolean(draft),
        mode: info?.mode ?? undefined,
      });
      if (draft) drafts.set(path, { draft, target });
      writeAll(file, text);
    }
    for (const [name, { draft, target }] of drafts) {
      path = name;
      Deno.renameSync(draft, target);
      drafts.delete(name);
    }
  } catch (error) {
    for (const { draft } of drafts.values()) Deno.removeSync(draft);
    throw explain(error, "write", path);
  }
  for (const file of files) if (file.path === STANDARD) print(file.text);
}

/** What stands at `path`, if anything. Opening it shows that it may be written, and changes nothing. */
function inspect(path: string): Deno.FileInfo | undefined {
  try {
    const info = Deno.statSync(path);
    if (info.isFile || info.isDirectory) Deno.openSync(path, { write: true }).close();
    return info;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    if (!(error instanceof Deno.errors.NotCapable)) throw error;
    throw cannot("write", path, "Deno needs the flags --allow-read and --allow-write (-RW), before main.ts");
  }
}

/** The file that a link points to, so that the link survives. */
function resolved(path: string): string {
  return inspect(path) ? Deno.realPathSync(path) : path;
}

function draftFor(path: string): string {
  return join(dirname(path), `.${basename(path).slice(-40)}.${crypto.randomUUID().slice(0, 8)}.part`);
}
