import { parseDecimal } from "../../model/numeral.ts";
import { peek, type Source, textBytes } from "../text/source.ts";

/** Bytes that tell a table from a contest file. */
const SNIFF_LENGTH = 4096;

/** Whether the source is a table, as it is if it starts with no "N K" and an early line has two headers. */
export async function sniff(source: Source): Promise<{ isTable: boolean; chunks: AsyncIterable<Uint8Array> }> {
  const { head, chunks } = await peek(textBytes(source, "the instance"), SNIFF_LENGTH);
  const text = new TextDecoder().decode(head.subarray(0, SNIFF_LENGTH));
  const isWord = (field: string): boolean => /\p{L}/u.test(field) && Number.isNaN(parseDecimal(field.trim()));
  const hasHeader = text.split(/[\r\n]/).some((line) => line.split(/[,;\t|]/).filter(isWord).length >= 2);
  return { isTable: hasHeader && !/^\s*\d+\s+\d+\s+[\d.]/.test(text), chunks };
}
