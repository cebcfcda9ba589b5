import { PARTS } from "../../model/settings.ts";
import { engine } from "../workers.ts";

/** The one file that several stand for: a shapefile zipped with its other parts, under its own name, or the first. */
export async function asOneFile(files: readonly File[]): Promise<File> {
  const shapes = files.find(({ name }) => /\.shp$/i.test(name));
  if (!shapes) return files[0];
  const wanted = PARTS.map((part) => shapes.name.toLowerCase().replace(/shp$/, part));
  const parts = files.filter(({ name }) => wanted.includes(name.toLowerCase()));
  return parts.length === 0 ? shapes : new File([await engine.zip([shapes, ...parts]) as BlobPart], shapes.name);
}
