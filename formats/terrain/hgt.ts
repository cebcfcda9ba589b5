/** A tile of SRTM: one degree square, in 16-bit numbers with the high byte first. Only its name says where it lies. */

import { count } from "../../model/wording.ts";
import { WGS84 } from "../crs/system.ts";
import { type Raster, type RasterFile, refusal } from "./raster.ts";

const CORNER = /([NS])(\d\d)_?([EW])(\d{3})[^/\\]*$/i;
/** The cells along a side, for steps of three seconds of arc and of one. */
export const HGT_SIDES = [1201, 3601];
const VOID = -32768;

export function openHgt(file: RasterFile): Raster {
  const { name, size } = file;
  const side = HGT_SIDES.find((side) => size === 2 * side * side);
  if (!side) {
    throw refusal(
      name,
      `it has ${count(size, "byte")}, but an .hgt file has ${HGT_SIDES.join(" or ")} rows of as many cells`,
    );
  }
  const [, hemisphere, latitude, way, longitude] = CORNER.exec(name) ?? [];
  if (!(Number(latitude) <= 90 && Number(longitude) <= 180)) {
    throw refusal(name, 'only the name of an .hgt file says where it lies, so it must be like "N42E001.hgt"');
  }
  return {
    name,
    width: side,
    height: side,
    x: /e/i.test(way) ? +longitude : -longitude,
    y: (/n/i.test(hemisphere) ? +latitude : -latitude) + 1,
    across: 1 / (side - 1),
    down: -1 / (side - 1),
    system: WGS84.name,
    async read({ left, top, width, height }) {
      const bytes = await file.read(2 * side * top, 2 * side * (top + height));
      const numbers = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const heights = new Float32Array(width * height);
      for (let row = 0; row < height; row++) {
        for (let column = 0; column < width; column++) {
          const value = numbers.getInt16(2 * (side * row + left + column));
          heights[row * width + column] = value === VOID ? NaN : value;
        }
      }
      return heights;
    },
  };
}
