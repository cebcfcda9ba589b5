import { InputError } from "../../model/errors.ts";
import { count } from "../../model/wording.ts";

/** What a reader takes: text, bytes, or a stream of bytes such as a `ReadableStream`. */
export type Source = string | Uint8Array | AsyncIterable<Uint8Array>;

/** Bytes that show a file to be no text. */
const SIGNATURE_LENGTH = 512;
/** What a file may be, packed or not, if it must be held whole: over 200,000 rows of a dozen columns. */
export const MOST_BYTES = 256 << 20;
const PIECE_LENGTH = 1 << 16;
export const ZIP_SIGNATURE = "PK\x03\x04";
const SIGNATURES: readonly (readonly [string, string])[] = [
  [ZIP_SIGNATURE, "it is a workbook or an archive, not text"],
  ["\xd0\xcf\x11\xe0", "it is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV"],
  ["\x1f\x8b", "it is compressed; unpack it first"],
  ["%PDF", "it is a PDF, not text"],
  ["\x89PNG", "it is a picture, not text"],
  ["\xff\xd8\xff", "it is a picture, not text"],
  ["\xff\xfe\0\0", "it is UTF-32 text; save it as UTF-8"],
  ["\0\0\xfe\xff", "it is UTF-32 text; save it as UTF-8"],
];

const MARKS = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
  ["<\0?\0", "utf-16le"],
  ["\0<\0?", "utf-16be"],
];

export async function* chunksOf(source: Source): AsyncGenerator<Uint8Array> {
  if (typeof source === "string") yield new TextEncoder().encode(source);
  else if (source instanceof Uint8Array) yield source;
  else if (typeof source?.[Symbol.asyncIterator] === "function") yield* source;
  else throw new TypeError("Cannot read the source: it must be a string, a Uint8Array or a stream of Uint8Array");
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The UTF-8 of a text that may be longer than a string can be. */
export function encodePieces(pieces: Iterable<string>): Uint8Array {
  const parts: Uint8Array[] = [];
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < PIECE_LENGTH) continue;
    parts.push(new TextEncoder().encode(text));
    text = "";
  }
  return concat([...parts, new TextEncoder().encode(text)]);
}

/** All of a stream, if it has at most `most` bytes. `what` completes "Cannot read … is longer". */
export async function gather(chunks: AsyncIterable<Uint8Array>, most: number, what: string): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > most) throw new InputError(`Cannot read ${what} is longer than ${count(most, "byte")}`);
    parts.push(chunk.slice());
  }
  return concat(parts);
}

/** The first `length` bytes of a stream, or more, or all that there are; and the whole stream again. */
export async function peek(
  chunks: AsyncGenerator<Uint8Array>,
  length: number,
): Promise<{ head: Uint8Array; chunks: AsyncGenerator<Uint8Array> }> {
  const parts: Uint8Array[] = [];
  for (let seen = 0; seen < length;) {
    const { done, value } = await chunks.next();
    if (done) break;
    parts.push(value.slice());
    seen += value.length;
  }
  const head = concat(parts);
  async function* again(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return { head, chunks: again() };
}

/** The encoding that a text's first bytes declare: by a byte-order mark, or as XML does for UTF-16. */
export function markedEncoding(start: string): string | undefined {
  return MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/**
 * The source's text with no byte-order mark: UTF-16 becomes UTF-8, and other bytes pass as they are. `wide` is the kind
 * of UTF-16 to take it for, if it has no mark.
 */
export async function* textBytes(source: Source, what: string, wide?: string): AsyncGenerator<Uint8Array> {
  const { head, chunks } = await peek(chunksOf(source), SIGNATURE_LENGTH);
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_LENGTH));
  const refusal = SIGNATURES.find(([signature]) => start.startsWith(signature));
  const foreign = start.includes("\0") && (await import("./foreign.ts")).describeBinary(start);
  const encoding = markedEncoding(start) ?? wide;
  const decoder = encoding?.startsWith("utf-16") && new TextDecoder(encoding, { fatal: true });
  let skip = encoding === "utf-8" ? 3 : 0;
  let offset = 0;
  function recoded(decoder: TextDecoder, chunk?: Uint8Array): Uint8Array {
    try {
      return new TextEncoder().encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new InputError(`Cannot read ${what}: it begins as UTF-16, but is damaged or cut short. Save it again`);
    }
  }
  for await (const chunk of chunks) {
    if (refusal || foreign) throw new InputError(`Cannot read ${what}: ${refusal?.[1] ?? `it is ${foreign}`}`);
    const bytes = decoder ? recoded(decoder, chunk) : chunk.subarray(skip);
    const zero = bytes.indexOf(0);
    if (zero >= 0) {
      const cause = `character ${offset + zero + 1} is NUL, so it is binary, or UTF-16 without its byte-order mark`;
      throw new InputError(`Cannot read ${what}: ${cause}. Save it as UTF-8 text`);
    }
    offset += bytes.length;
    skip = 0;
    yield bytes;
  }
  if (decoder) yield recoded(decoder);
}
