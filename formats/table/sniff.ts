import { parseDecimal } from "../../model/numeral.ts";
import { chunksOf, peek, type Source, textBytes, ZIP_SIGNATURE } from "../text/source.ts";

/** Bytes that tell the kinds of input apart. */
const SNIFF_LENGTH = 4096;

export type Kind = "contest" | "csv" | "workbook" | "geojson" | "tsplib";

/** A source of a known kind, from its start. */
export interface Sniffed {
  readonly kind: Kind;
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Whether it began with a byte-order mark, and so is UTF-8 by now. */
  readonly hasMark?: boolean;
}

/** Tells a source's kind by its first bytes. `what` names it in a message. */
export async function sniff(source: Source, what: string): Promise<Sniffed> {
  const raw = await peek(chunksOf(source), ZIP_SIGNATURE.length);
  const start = String.fromCharCode(...raw.head.subarray(0, ZIP_SIGNATURE.length));
  if (start === ZIP_SIGNATURE) return { kind: "workbook", chunks: raw.chunks };
  const hasMark = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(start);
  const { head, chunks } = await peek(textBytes(raw.chunks, what), SNIFF_LENGTH);
  return { kind: kindOf(new TextDecoder().decode(head.subarray(0, SNIFF_LENGTH))), chunks, hasMark };
}

function kindOf(text: string): Kind {
  if (/^\s*\d+\s+\d+\s+[\d.]/.test(text)) return "contest";
  if (/^\s*\{\s*"/.test(text)) return "geojson";
  if (/^[ \t]*(NODE_COORD|EDGE_WEIGHT)_SECTION\b/im.test(text)) return "tsplib";
  const isWord = (field: string): boolean => /\p{L}/u.test(field) && Number.isNaN(parseDecimal(field.trim()));
  const lines = text.trim().split(/[\r\n]/);
  const hasHeader = lines.some((line) => line.split(/[,;\t|]/).filter(isWord).length >= 2);
  // A table may also lack its header, or have one column.
  return hasHeader || /[,;|]/.test(lines[0]) || /^\D+[\r\n].*(,|POINT)/i.test(text) ? "csv" : "contest";
}
