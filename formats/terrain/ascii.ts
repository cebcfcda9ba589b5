/** Esri's ASCII grid: some lines of a header, and then the heights from the north-west on. */

import { parseDecimal } from "../../model/numeral.ts";
import { count, grouped, quote } from "../../model/wording.ts";
import { textBytes } from "../text/source.ts";
import { type Raster, type RasterFile, refusal, type Window } from "./raster.ts";

const ENTRY = /^\s*(n(?:cols|rows)|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata(?:_value)?)[ \t]+(\S+)/i;
const HEADER_BYTES = 4096;
const CHUNK_BYTES = 1 << 20;
const LONGEST_NUMBER = 100;
const [SPACE, COMMA, MINUS, POINT, ZERO] = [..." ,-.0"].map((character) => character.charCodeAt(0));
/** Beyond this, digits no longer add up exactly. */
const MOST_EXACT = 1e15;

export function isAsciiGrid(head: Uint8Array): boolean {
  return ENTRY.test(String.fromCharCode(...head.filter((byte) => byte > 0 && byte < 128)));
}

export async function openAscii(file: RasterFile): Promise<Raster> {
  const { name, size } = file;
  const header: Record<string, number> = {};
  let text = "";
  for await (const chunk of textOf(file, Math.min(size, HEADER_BYTES))) text += new TextDecoder().decode(chunk);
  for (let entry; (entry = ENTRY.exec(text)); text = text.slice(entry[0].length)) {
    header[entry[1].toLowerCase().replace("_value", "")] = numberOf(entry[2]);
  }
  const { ncols: width, nrows: height, cellsize, dx = cellsize, dy = cellsize, nodata } = header;
  const { xllcorner, yllcorner, xllcenter = xllcorner + dx / 2, yllcenter = yllcorner + dy / 2 } = header;
  const needed = { ncols: width, nrows: height, cellsize: dx + dy, xllcorner: xllcenter, yllcorner: yllcenter };
  const [lacking] = Object.entries(needed).find(([, value]) => !Number.isFinite(value)) ?? [];
  if (lacking) throw refusal(name, `its header has no number for ${lacking}`);
  if (size < 2 * width * height) {
    throw refusal(
      name,
      `it says that it has ${grouped(width)} by ${count(height, "cell")}, but has only ${count(size, "byte")}`,
    );
  }
  return {
    name,
    width,
    height,
    x: xllcenter,
    y: yllcenter + (height - 1) * dy,
    across: dx,
    down: -dy,
    read: (window) => readCells(file, { width, height, nodata, skipped: 2 * Object.keys(header).length }, window),
  };
}

/** A grid has no marks between thousands, so a comma is a decimal one. */
function numberOf(word: string): number {
  return parseDecimal(word.replace(",", "."));
}

function textOf(file: RasterFile, end: number): AsyncIterable<Uint8Array> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let from = 0; from < end; from += CHUNK_BYTES) yield await file.read(from, Math.min(end, from + CHUNK_BYTES));
  }
  return textBytes(chunks(), `the terrain ${quote(file.name, Infinity)}`);
}

/**
 * All numbers are counted, as one too few would shift the rest. The first words are `skipped`, as they are the header.
 */
async function readCells(
  file: RasterFile,
  { width, height, nodata, skipped }: { width: number; height: number; nodata?: number; skipped: number },
  window: Window,
): Promise<Float32Array> {
  const heights = new Float32Array(window.width * window.height);
  const word = new Uint8Array(LONGEST_NUMBER);
  let [length, row, column] = [0, 0, -skipped];
  function take(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] > SPACE) word[length++] = bytes[at];
      if (bytes[at] > SPACE || length === 0) continue;
      const across = column - window.left;
      const down = row - window.top;
      if (across >= 0 && across < window.width && down >= 0 && down < window.height) {
        const value = plainNumber(word, length) ?? otherNumber();
        heights[down * window.width + across] = value === nodata ? NaN : value;
      }
      length = 0;
      if (++column < width) continue;
      column = 0;
      row++;
    }
  }
  function otherNumber(): number {
    const text = new TextDecoder().decode(word.subarray(0, length));
    if (/^-?nan$/i.test(text) || (length <= LONGEST_NUMBER && !Number.isNaN(numberOf(text)))) return numberOf(text);
    throw refusal(
      file.name,
      `cell ${grouped(column + 1)} of its row ${grouped(row + 1)} is ${quote(text)}, which is no number`,
    );
  }
  for await (const chunk of textOf(file, file.size)) take(chunk);
  take(Uint8Array.of(SPACE));
  if (row === height && column === 0) return heights;
  const found = count(row * width + Math.max(0, column), "number");
  throw refusal(file.name, `it says that it has ${grouped(width)} by ${count(height, "cell")}, but has ${found}`);
}

/** The value of digits with any sign and decimal mark, which most cells are. */
function plainNumber(word: Uint8Array, length: number): number | undefined {
  const first = +(word[0] === MINUS);
  let digits = 0;
  let scale = 0;
  for (let at = first; at < length; at++) {
    if (word[at] >= ZERO && word[at] <= ZERO + 9) {
      digits = 10 * digits + word[at] - ZERO;
      scale *= 10;
    } else if ((word[at] === POINT || word[at] === COMMA) && scale === 0 && at > first) scale = 1;
    else return undefined;
  }
  return length > first && digits < MOST_EXACT ? (first ? -digits : digits) / (scale || 1) : undefined;
}
