/** Reads a matrix of any kind and shape into pairs of keys. */

import { type Row, widthOf } from "../table/cells.ts";
import { refuseUnless } from "../table/options.ts";
import { sniff } from "../table/sniff.ts";
import type { Source } from "../text/source.ts";
import { type Grid, gridOfFile } from "./grid.ts";
import type { Sides } from "./keys.ts";
import { Pairs } from "./pairs.ts";
import type { MatrixReading } from "./reading.ts";
import { byOrder, pickedLean, shapeOf } from "./shape.ts";
import { gridOfText } from "./text.ts";

/** The first rows show the shape: at least so many, and else as many as have that many cells. */
const LEAST_SAMPLE_ROWS = 5;
const SAMPLE_CELLS = 60_000;
/** Bytes that are whole already are passed on in pieces of this length, as readers copy what they look ahead at. */
const PIECE = 1 << 20;

export interface MatrixFile {
  readonly source: Source;
  /** Gives a stream once more, where that can be done. */
  readonly again?: () => Source;
}

export interface Matrix {
  readonly pairs: Pairs;
  readonly lengths?: Float64Array;
  readonly reply?: Grid["reply"];
}

export async function readMatrix(file: MatrixFile, sides: Sides, reading: MatrixReading): Promise<Matrix> {
  const grid = await gridOf(file, reading);
  const sample: Row[] = [];
  let pairs: Pairs | undefined;
  let cells = 0;
  function begin(): Pairs {
    const shape = grid.reply
      ? byOrder(sample.reduce((most, row) => Math.max(most, row.cells.length), 0), pickedLean(reading) || 1)
      : shapeOf(sample, grid.census?.rows ?? sample.length, sides, reading);
    const begun = new Pairs(shape, grid, reading);
    for (const row of sample.splice(0)) if (row.number > shape.top) begun.add(row.cells, row.number);
    return begun;
  }
  await grid.forEach((own, number) => {
    if (pairs) return pairs.add(own, number);
    cells += widthOf(own);
    if (sample.push({ cells: own, number }) >= LEAST_SAMPLE_ROWS && cells > SAMPLE_CELLS) pairs = begin();
  });
  pairs ??= begin();
  return { pairs, lengths: pairs.finishLengths(), reply: grid.reply };
}

async function gridOf({ source, again }: MatrixFile, reading: MatrixReading): Promise<Grid> {
  const whole = typeof source === "string" ? new TextEncoder().encode(source) : source;
  const anew = whole instanceof Uint8Array ? () => inPieces(whole) : again;
  const open = (from: Source): ReturnType<typeof sniff> => sniff(from, "the table", reading.encoding);
  const sniffed = await open(whole instanceof Uint8Array ? inPieces(whole) : whole);
  const own = sniffed.isUnicode ? { ...reading, encoding: "UTF-8" } : reading;
  if (sniffed.kind === "json") return await (await import("./json.ts")).gridOfJson(sniffed.chunks, own);
  if (sniffed.kind !== "csv" && sniffed.kind !== "contest") return await gridOfFile(sniffed, own);
  refuseUnless(undefined, reading);
  return await gridOfText(sniffed.chunks, own, anew && (async () => (await open(anew())).chunks));
}

async function* inPieces(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
}
