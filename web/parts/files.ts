import { MOST_BYTES } from "../../formats/text/source.ts";
import { PARTS } from "../../model/settings.ts";
import { engine } from "../engine/link.ts";

/** Milliseconds for which a download's bytes are kept. */
const KEPT_FOR = 60_000;

/**
 * The files that the user gave, as the page keeps them. A shapefile is zipped with its other parts, under its own name.
 * The others are copied, as a browser no longer reads a file once it has changed on the disk, and "Save" needs it.
 */
export async function kept(files: readonly File[]): Promise<File[]> {
  const shapes = files.find(({ name }) => /\.shp$/i.test(name));
  if (!shapes) return await Promise.all(files.map(copyOf));
  const wanted = PARTS.map((part) => shapes.name.toLowerCase().replace(/shp$/, part));
  const parts = files.filter(({ name }) => wanted.includes(name.toLowerCase()));
  return [parts.length === 0 ? await copyOf(shapes) : new File([await engine.zip([shapes, ...parts])], shapes.name)];
}

/** One that cannot be read stays as it is, for its reader to refuse. */
async function copyOf(file: File): Promise<File> {
  if (file.size > MOST_BYTES) return file;
  return await file.arrayBuffer().then((bytes) => new File([bytes], file.name), () => file);
}

export function download(content: File | undefined): void {
  if (!content) return;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: content.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
}
