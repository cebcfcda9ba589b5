/** A GeoTIFF, of which only the tiles or the strips in a window are read. */

import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../model/errors.ts";
import { loadPackage } from "../../model/packages.ts";
import { factorBetween, unitNamed } from "../../model/units.ts";
import { count, printable } from "../../model/wording.ts";
import { systemOf, WGS84 } from "../crs/system.ts";
import { type GeoKeys, METRES, systemIn } from "./geokeys.ts";
import { MOST_CELLS, type Raster, type RasterFile, refusal } from "./raster.ts";
import { unpackerFor } from "./unpacking.ts";

const SIGNATURE = /^(II[*+]\0|MM\0[*+])/;
const PIXEL_IS_POINT = 2;
const PALETTE = 3;
const UNCOMPRESSED = 1;
const DIFFERENCES = 2;
/** About so many cells are unpacked at one time. */
const BAND_CELLS = 4_000_000;

export function isTiff(head: Uint8Array): boolean {
  return SIGNATURE.test(String.fromCharCode(...head.subarray(0, 4)));
}

export async function openGeoTiff(file: RasterFile): Promise<Raster> {
  const { GeoTIFF } = await loadPackage("geotiff");
  function explain(error: unknown): never {
    if (error instanceof InputError) throw error;
    const cause = printable(String(error instanceof Error ? error.message : error).slice(0, 200));
    throw refusal(file.name, `it is damaged, or packed in a way that we cannot read (${cause})`);
  }
  const fetch = (slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]> =>
    Promise.all(
      slices.map(async ({ offset, length }) => new Uint8Array(await file.read(offset, offset + length)).buffer),
    );
  try {
    const tiff = await GeoTIFF.fromSource({ fetch } as Parameters<typeof GeoTIFF.fromSource>[0]);
    // The lists that the package would read later, it takes to have their low bytes first.
    tiff.parser.eager = true;
    const raster = await rasterOf(file, await tiff.getImage());
    return { ...raster, read: (window) => raster.read(window).catch(explain) };
  } catch (error) {
    explain(error);
  }
}

async function rasterOf(file: RasterFile, image: GeoTIFFImage): Promise<Raster> {
  const { name } = file;
  const [bands, bits] = [image.getSamplesPerPixel(), image.getBitsPerSample()];
  // A second band may say which cells have data.
  if (
    !(bands === 1 || bands === 2) || bits <= 8 || image.fileDirectory.getValue("PhotometricInterpretation") === PALETTE
  ) {
    const picture = `it has ${count(bands, "band")} of ${
      count(bits, "bit")
    }, as a photograph, a map or shaded relief does`;
    throw refusal(name, `it is no elevation: ${picture}`);
  }
  // The package adds up such differences before it turns their bytes round.
  if (!image.littleEndian && await image.fileDirectory.loadValue("Predictor") === DIFFERENCES) {
    throw refusal(name, "we cannot read its predictor with the high bytes first. Save it without either");
  }
  await checkBlocks(file, image);
  const keys: GeoKeys = image.getGeoKeys() ?? {};
  const { SCALE = 1, OFFSET = 0, UNITTYPE } = await image.getGDALMetadata(0) ?? {};
  const unit = METRES[Number(keys.VerticalUnitsGeoKey)] ??
    factorBetween(unitNamed(String(UNITTYPE).replace(/^US survey /i, "")) ?? "m", "m");
  const [scale, offset, missing] = [
    unit * Number(SCALE),
    unit * Number(OFFSET),
    Math.fround(image.getGDALNoData() ?? NaN),
  ];
  const isMasked = bands > 1 && image.fileDirectory.getValue("ExtraSamples")?.[0];
  const pool = unpackerFor(image.fileDirectory.getValue("Compression") ?? UNCOMPRESSED, blockBytesOf(image));
  const definitionOf = async (code: number): Promise<string> => {
    const system = await systemOf(String(code), (cause) => refusal(name, `its system ${cause}`).message);
    return system === WGS84 ? "+proj=longlat +datum=WGS84" : system.definition;
  };
  return {
    name,
    width: image.getWidth(),
    height: image.getHeight(),
    ...placingOf(name, image, keys),
    system: await systemIn(keys, definitionOf),
    async read({ left, top, width, height }) {
      const heights = new Float32Array(width * height);
      const rows = image.getTileHeight() *
        Math.ceil(BAND_CELLS / image.getTileHeight() / (width + image.getTileWidth()));
      for (let from = top; from < top + height; from += rows - from % rows) {
        const window = [left, from, left + width, Math.min(top + height, from + rows - from % rows)];
        const [values, known] = await image.readRasters({ window, pool });
        const first = (from - top) * width;
        for (let cell = 0; cell < values.length; cell++) {
          const isVoid = Math.fround(values[cell]) === missing || (isMasked && known[cell] === 0);
          heights[first + cell] = isVoid ? NaN : scale * values[cell] + offset;
        }
      }
      return heights;
    },
  };
}

function planesOf(image: GeoTIFFImage): number {
  return image.planarConfiguration === 1 ? 1 : image.getSamplesPerPixel();
}

function blockBytesOf(image: GeoTIFFImage): number {
  const rowBits = image.getTileWidth() * image.getBitsPerSample() * image.getSamplesPerPixel() / planesOf(image);
  return image.getTileHeight() * Math.ceil(rowBits / 8);
}

/** Throws unless the file has each tile or strip that its size calls for, and none is too large to unpack. */
async function checkBlocks({ name, size }: RasterFile, image: GeoTIFFImage): Promise<void> {
  const { fileDirectory: tags, isTiled } = image;
  const [wide, high] = [image.getTileWidth(), image.getTileHeight()];
  if (!(wide * high <= MOST_CELLS)) {
    const limit = `${count(wide * high, "cell")} in one piece, but the limit is ${count(MOST_CELLS, "cell")}`;
    throw refusal(name, `it says that it has ${limit}. Save it in tiles`);
  }
  const offsets = await tags.loadValue(isTiled ? "TileOffsets" : "StripOffsets") ?? [];
  const lengths = await tags.loadValue(isTiled ? "TileByteCounts" : "StripByteCounts") ?? [];
  const blocks = planesOf(image) * Math.ceil(image.getWidth() / wide) * Math.ceil(image.getHeight() / high);
  const isPlain = (tags.getValue("Compression") ?? UNCOMPRESSED) === UNCOMPRESSED;
  const isShort = isPlain && lengths[0] > 0 && lengths[0] < blockBytesOf(image);
  if (offsets.length !== blocks || lengths.length !== blocks || isShort) {
    throw refusal(
      name,
      `it says that it has ${image.getWidth()} by ${image.getHeight()} cells, which its data do not fit`,
    );
  }
  let total = 0;
  for (let block = 0; block < blocks; block++) {
    total += Number(lengths[block]);
    if (Math.max(total, Number(offsets[block]) + Number(lengths[block])) > size) throw refusal(name, "it is cut short");
  }
}

function placingOf(name: string, image: GeoTIFFImage, keys: GeoKeys): Pick<Raster, "x" | "y" | "across" | "down"> {
  const [matrix, tie, size] = (["ModelTransformation", "ModelTiepoint", "ModelPixelScale"] as const)
    .map((tag) => image.fileDirectory.getValue(tag));
  const [across, turn, , x, tilt, down, , y] = matrix ??
    (tie && size ? [size[0], 0, 0, tie[3] - tie[0] * size[0], 0, -size[1], 0, tie[4] + tie[1] * size[1]] : []);
  if (across === undefined) throw refusal(name, "it does not say where it lies. Save it as a GeoTIFF");
  if (turn !== 0 || tilt !== 0) {
    throw refusal(name, "its rows do not run from west to east. Warp it to an upright grid");
  }
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  return { x: x + half * across, y: y + half * down, across, down };
}
