/** A file of elevations, of which only the header has been read. */

import { InputError } from "../../model/errors.ts";
import type { Grid } from "../../model/terrain.ts";
import { grouped, quote } from "../../model/wording.ts";

/** The cells that are held at one time, and those along a side of any raster. */
export const MOST_CELLS = 64_000_000;
const MOST_SIDE = 10_000_000;

/** Bytes that can be read from any place. */
export interface RasterFile {
  readonly name: string;
  readonly size: number;
  /** It gives less at the end of the file. */
  read(from: number, to: number): Promise<Uint8Array>;
}

/** Some cells, by the first of them and their counts. */
export interface Window {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Raster extends Pick<Grid, "width" | "height"> {
  readonly name: string;
  /** The middle of the first cell, and the steps from there along a row and down a column, in the raster's system. */
  readonly x: number;
  readonly y: number;
  readonly across: number;
  readonly down: number;
  /** An EPSG code, well-known text or a PROJ string, if the file has any. */
  readonly system?: string;
  /** The heights in metres, or NaN. */
  read(window: Window): Promise<Float32Array>;
}

export function refusal(name: string, cause: string): InputError {
  return new InputError(`Cannot use the terrain ${quote(name, Infinity)}: ${cause}`);
}

export function inMemory(name: string, bytes: Uint8Array): RasterFile {
  return { name, size: bytes.length, read: (from, to) => Promise.resolve(bytes.subarray(from, to)) };
}

/** @throws {InputError} If a header is past the limits, or makes no sense. */
export function checked(raster: Raster): Raster {
  const { name, width, height, x, y, across, down } = raster;
  if (![width, height].every((side) => Number.isInteger(side) && side >= 2 && side <= MOST_SIDE)) {
    const size = `it says that it has ${width} by ${height} cells`;
    throw refusal(name, `${size}, but each side must have from 2 to ${grouped(MOST_SIDE)}`);
  }
  if (!Number.isFinite(x + y + width * across + height * down) || !(across > 0) || down === 0) {
    throw refusal(name, "its corner or the size of its cells makes no sense");
  }
  return raster;
}
