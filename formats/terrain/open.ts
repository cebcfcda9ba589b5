/** Tells the kinds of raster apart, and unpacks those that are packed. */

import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/wording.ts";
import { gather, MOST_BYTES, ZIP_SIGNATURE } from "../text/source.ts";
import { openArchive } from "../text/zip.ts";
import { isAsciiGrid, openAscii } from "./ascii.ts";
import { isTiff, openGeoTiff } from "./geotiff.ts";
import { HGT_SIDES, openHgt } from "./hgt.ts";
import { checked, inMemory, type Raster, type RasterFile, refusal } from "./raster.ts";

/** The names that rasters go by. */
export const RASTER_NAME = /\.(tiff?|hgt|asc|grd)(\.(zip|gz))?$/i;
const HEAD_BYTES = 64;
const GZIP_SIGNATURE = "\x1f\x8b";
const LONGEST_PRJ = 10_000;

export function isPrj({ name }: Pick<RasterFile, "name">): boolean {
  return /\.prj$/i.test(name);
}

/** A .prj among the files gives its system to the raster of the same name. */
export async function openRasters(files: readonly RasterFile[], isPacked = false): Promise<Raster[]> {
  const stemOf = ({ name }: RasterFile): string => name.toLowerCase().replace(/\.\w+(\.gz)?$/, "");
  if (files.every(isPrj)) throw refusal(files[0].name, "it only names a system. Give it with its grid");
  const rasters: Raster[] = [];
  for (const file of files.filter((file) => !isPrj(file))) {
    const prj = files.find((other) => isPrj(other) && stemOf(other) === stemOf(file));
    const named = prj && new TextDecoder().decode(await prj.read(0, LONGEST_PRJ));
    for (const raster of await rastersIn(file, isPacked)) rasters.push({ ...raster, system: raster.system ?? named });
  }
  return rasters;
}

async function rastersIn(file: RasterFile, isPacked: boolean): Promise<Raster[]> {
  const { name, size } = file;
  const head = await file.read(0, HEAD_BYTES);
  const start = String.fromCharCode(...head);
  if (isTiff(head)) return [checked(await openGeoTiff(file))];
  if (isAsciiGrid(head)) return [checked(await openAscii(file))];
  if (!isPacked && (start.startsWith(ZIP_SIGNATURE) || start.startsWith(GZIP_SIGNATURE))) {
    if (size > MOST_BYTES) throw refusal(name, "it is too large to unpack. Give the files within");
    return await openRasters(await unpacked(name, await file.read(0, size), start.startsWith(ZIP_SIGNATURE)), true);
  }
  if (/\.hgt$/i.test(name) || HGT_SIDES.some((side) => size === 2 * side * side)) return [openHgt(file)];
  throw refusal(name, "it is no GeoTIFF, no .hgt file of SRTM and no ASCII grid");
}

async function unpacked(name: string, bytes: Uint8Array, isZip: boolean): Promise<RasterFile[]> {
  const stream = new Response(bytes as BufferSource).body!;
  try {
    if (!isZip) {
      const chunks = stream.pipeThrough(new DecompressionStream("gzip"));
      return [inMemory(name.replace(/\.gz$/i, ""), await gather(chunks, MOST_BYTES, "it: unpacked, it"))];
    }
    const archive = await openArchive(stream);
    const files: RasterFile[] = [];
    for (const part of archive.names.filter((part) => RASTER_NAME.test(part) || isPrj({ name: part }))) {
      files.push(inMemory(part, await archive.read(part)));
    }
    if (files.length === 0) throw new InputError("It holds no .tif, .hgt or .asc file");
    return files;
  } catch (error) {
    if (error instanceof TypeError) throw refusal(name, "it is damaged or cut short");
    throw error instanceof InputError
      ? new InputError(`In the terrain ${quote(name, Infinity)}: ${error.message}`)
      : error;
  }
}
