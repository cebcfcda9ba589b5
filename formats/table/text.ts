/** A table's bytes as text: in the encoding that the user names or the file declares, and else in UTF-8. */

import { InputError } from "../../model/errors.ts";
import { loadPackage } from "../../model/packages.ts";
import { Doubt } from "../../model/remedy.ts";
import { quote } from "../../model/wording.ts";
import { concat } from "../text/source.ts";
import type { Reading } from "./options.ts";

/** What Excel saves a CSV in, on Windows in the West. */
export const USUAL_CODE_PAGE = "windows-1252";
/** The bytes that are decoded at a time, and the most that are held back for want of a place to cut. */
const PIECE = 1 << 16;
const LONGEST_RUN = 1 << 22;
const LONGEST_SHOWN = 200;
export const [LF, CR] = [10, 13];
/** No code page has a byte below this within a letter. */
const LEAST_TRAIL_BYTE = 0x30;

export interface Decoder {
  /** The text of some whole characters, or nothing if the bytes do not fit. */
  decode(bytes: Uint8Array): string | undefined;
  /** The error for such bytes, at a `place` such as "line 3". */
  refusal(place: string, bytes: Uint8Array): InputError;
}

/** For a reader that wants only numbers, where a garbled letter does no harm. */
export const CARELESS: Decoder = {
  decode: (bytes) => new TextDecoder().decode(bytes),
  refusal: (place) => new InputError(`Cannot read ${place}`),
};

export function isUtf8(encoding: string): boolean {
  return /^(utf.?8.*|65001)$/i.test(encoding);
}

/** The user's encoding beats the one that the file has `declared`. */
export async function decoderFor(
  { encoding: given, nameOf, onGeometry }: Reading,
  declared?: string,
): Promise<Decoder> {
  if (onGeometry) return CARELESS;
  const encoding = String(given ?? declared ?? "UTF-8");
  function refusal(place: string, bytes: Uint8Array): InputError {
    const advice = (given ?? declared) === undefined
      ? `A CSV from Excel usually needs ${nameOf("encoding", USUAL_CODE_PAGE)}. Other code pages are`
      : `Name its code page with ${nameOf("encoding")}, such as ${USUAL_CODE_PAGE},`;
    const shown = bytes.slice(0, LONGEST_SHOWN);
    return new Doubt(
      `Cannot read ${place}: ${quote(new TextDecoder().decode(shown))} is not in the encoding ${quote(encoding)}. ` +
        `${advice} windows-1250, windows-1251, gbk and shift_jis`,
      [["encoding", USUAL_CODE_PAGE]],
      shown,
    );
  }
  if (isUtf8(encoding)) return { decode: fromUtf8, refusal };
  const { default: iconv } = await loadPackage("iconv-lite");
  if (!iconv.encodingExists(encoding)) {
    throw new InputError(
      `Cannot read the table as ${quote(encoding)}: it is no encoding that we know. ` +
        `Give ${nameOf("encoding")} one such as ${USUAL_CODE_PAGE}, cp852, shift_jis or gbk`,
    );
  }
  function decode(bytes: Uint8Array): string | undefined {
    const text = iconv.decode(bytes, encoding);
    return text.includes("\ufffd") ? undefined : text;
  }
  return { decode, refusal };
}

const UTF_8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return UTF_8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text of a stream, in pieces. It throws at the first line that does not fit. */
export async function* piecesOf(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  decoder: Decoder,
): AsyncGenerator<string> {
  const held: Uint8Array[] = [];
  let line = 1;
  function decoded(bytes: Uint8Array): string {
    const text = decoder.decode(bytes);
    if (text === undefined) throw misfitIn(bytes, line, decoder);
    const mark = text.includes("\n") ? "\n" : "\r";
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) line++;
    return text;
  }
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = chunk.subarray(at, at + PIECE);
      const end = endIn(piece, held.reduce((length, part) => length + part.length, piece.length));
      if (end > 0) yield decoded(concat([...held.splice(0), piece.subarray(0, end)]));
      held.push(piece.slice(end));
    }
  }
  yield decoded(concat(held));
}

/** Where to cut a piece that has this `length` with what is held: after a line, or in a long one between two letters. */
function endIn(piece: Uint8Array, length: number): number {
  const lineEnd = piece.lastIndexOf(LF) + 1;
  if (lineEnd > 0 || length < PIECE) return lineEnd;
  return piece.findLastIndex((byte) => byte < LEAST_TRAIL_BYTE) + 1 || (length > LONGEST_RUN ? piece.length : 0);
}

function misfitIn(bytes: Uint8Array, first: number, decoder: Decoder): InputError {
  const mark = bytes.includes(LF) ? LF : CR;
  let from = 0;
  for (let line = first;; line++) {
    const to = bytes.indexOf(mark, from) + 1 || bytes.length;
    const own = bytes.subarray(from, to);
    if (to === bytes.length || decoder.decode(own) === undefined) return decoder.refusal(`line ${line}`, around(own));
    from = to;
  }
}

/** A line from the cell or the word in which its first letter beyond ASCII stands. */
function around(line: Uint8Array): Uint8Array {
  const first = Math.max(0, line.findIndex((byte) => byte >= 0x80));
  const from = line.subarray(0, first).findLastIndex((byte) => byte < LEAST_TRAIL_BYTE) + 1;
  return line.subarray(from, line.findLastIndex((byte) => byte !== LF && byte !== CR) + 1);
}
