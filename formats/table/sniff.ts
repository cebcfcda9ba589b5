import { chunksOf, markedEncoding, peek, type Source, textBytes, ZIP_SIGNATURE } from "../text/source.ts";
import type { TextKind } from "./kinds.ts";

/** Bytes that tell the kinds of input apart. */
const SNIFF_LENGTH = 4096;
const SIGNATURES = { archive: ZIP_SIGNATURE, shapefile: "\0\0\x27\x0a\0\0\0\0", geopackage: "SQLite format 3\0" };

export type Kind = TextKind | keyof typeof SIGNATURES;

/** A source of a known kind, from its start. */
export interface Sniffed {
  readonly kind: Kind;
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Whether it began with a byte-order mark or was UTF-16, and so is UTF-8 by now. */
  readonly isUnicode?: boolean;
}

/** Tells a source's kind by its first bytes. `what` names it in a message, and `encoding` is what the user says. */
export async function sniff(source: Source, what: string, encoding: string = ""): Promise<Sniffed> {
  const { length } = SIGNATURES.geopackage;
  const raw = await peek(chunksOf(source), length);
  const start = String.fromCharCode(...raw.head.subarray(0, length));
  const binary = Object.entries(SIGNATURES).find(([, signature]) => start.startsWith(signature));
  if (binary) return { kind: binary[0] as Kind, chunks: raw.chunks };
  const wide = /^utf.?16/i.test(encoding) ? /be$/i.test(encoding) ? "utf-16be" : "utf-16le" : undefined;
  const { head, chunks } = await peek(textBytes(raw.chunks, what, wide), SNIFF_LENGTH);
  const text = new TextDecoder().decode(head.subarray(0, SNIFF_LENGTH));
  const kind = /^\s*\d+\s+\d+\s+[\d.]/.test(text) ? "contest" : (await import("./kinds.ts")).kindOf(text, what);
  return { kind, chunks, isUnicode: (markedEncoding(start) ?? wide) !== undefined };
}
