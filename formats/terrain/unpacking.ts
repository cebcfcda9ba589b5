/**
 * Unpacks the tiles or the strips of a GeoTIFF in the usual ways. The package's own decoders know no end: they fill
 * the memory on damaged LZW or Zstandard, and inflate a block to any size.
 */

import type { Pool } from "geotiff";
import { loadedPackage, loadPackage } from "../../model/packages.ts";
import { concat } from "../text/source.ts";

const UNPACKERS: Readonly<Record<number, (packed: Uint8Array, most: number) => Uint8Array | Promise<Uint8Array>>> = {
  5: expanded,
  8: inflated,
  32946: inflated,
  50000: fromZstandard,
};
const SLICE = 1 << 15;
const CLEAR = 256;
const END = 257;
const MOST_CODES = 4096;

/** What the package takes in place of its decoder for a `compression`, where no block has more than `most` bytes. */
export function unpackerFor(compression: number, most: number): Pool | undefined {
  if (!(compression in UNPACKERS)) return undefined;
  class Decoder extends loadedPackage("geotiff").BaseDecoder {
    override async decodeBlock(packed: ArrayBufferLike): Promise<ArrayBufferLike> {
      return (await UNPACKERS[compression](new Uint8Array(packed), most)).buffer;
    }
  }
  const pool: Pick<Pool, "bindParameters"> = { bindParameters: (_, parameters) => new Decoder(parameters) };
  return pool as Pool;
}

function tooLong(): Error {
  return new Error("a block is longer than its cells");
}

async function inflated(packed: Uint8Array, most: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  let at = 0;
  // A stream may inflate all that it is given at once.
  const source = new ReadableStream({
    pull: (controller) =>
      at < packed.length ? controller.enqueue(packed.subarray(at, at += SLICE)) : controller.close(),
  });
  const reader = source.pipeThrough(new DecompressionStream("deflate")).getReader();
  for (let part; (part = (await reader.read()).value);) {
    parts.push(part);
    if ((length += part.length) > most) throw await reader.cancel().then(tooLong);
  }
  return concat(parts);
}

async function fromZstandard(packed: Uint8Array, most: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  new (await loadPackage("fzstd")).Decompress((part) => {
    if ((length += part.length) > most) throw tooLong();
    parts.push(part.slice());
  }).push(packed, true);
  return concat(parts);
}

/** TIFF's LZW. Each code stands for a run of the bytes so far: an earlier code's run, and the byte after that. */
function expanded(packed: Uint8Array, most: number): Uint8Array {
  const bytes = new Uint8Array(most);
  const starts = new Int32Array(MOST_CODES);
  const lengths = new Int32Array(MOST_CODES);
  let [size, last, width] = [0, END, 9];
  for (let bit = 0; bit + width <= 8 * packed.length;) {
    const first = bit >> 3;
    const code = (packed[first] << 16 | packed[first + 1] << 8 | packed[first + 2]) >> (24 - width - (bit & 7)) &
      ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      last = END;
      width = 9;
      continue;
    }
    if (code > last) throw new Error("a code of LZW is unknown");
    const length = code < CLEAR ? 1 : lengths[code];
    if (size + length > most) throw tooLong();
    if (code < CLEAR) bytes[size] = code;
    else for (let at = 0; at < length; at++) bytes[size + at] = bytes[starts[code] + at];
    if (last + 1 < MOST_CODES) {
      starts[++last] = size;
      lengths[last] = length + 1;
      if (last + 1 === 1 << width && width < 12) width++;
    }
    size += length;
  }
  return size === most ? bytes : bytes.slice(0, size);
}
