/** The dBase table of a shapefile. The usual package keeps deleted rows, rounds long ids and makes NaN of empty cells. */

import { InputError } from "../../model/errors.ts";
import type { Cell } from "../../model/sheet.ts";
import { count } from "../../model/wording.ts";
import type { Reading } from "../table/options.ts";
import { decoderOfWhole } from "../table/text.ts";
import { concat } from "../text/source.ts";
import { MOST_CELLS } from "../workbook/limits.ts";

/** The header, and then each field's description, have this many bytes. */
const BLOCK = 32;
const NAME_LENGTH = 11;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const [SPACE, LINE_FEED] = [0x20, 0x0a];
/** The code pages that the header's byte 29 stands for. */
const LANGUAGES: Readonly<Record<number, string>> = {
  0x01: "437",
  0x02: "850",
  0x03: "1252",
  0x13: "932",
  0x26: "866",
  0x4d: "936",
  0x4e: "949",
  0x4f: "950",
  0x50: "874",
  0x57: "1252",
  0x58: "1252",
  0x59: "1252",
  0x65: "866",
  0x78: "950",
  0x79: "949",
  0x7a: "936",
  0x7b: "932",
  0x7c: "874",
  0x7d: "1255",
  0x7e: "1256",
  0xc8: "1250",
  0xc9: "1251",
  0xca: "1254",
  0xcb: "1253",
  0xcc: "1257",
};

/** Each row's values, or nothing for a deleted one. `codePage` is what the .cpg says. */
export function readDbase(
  bytes: Uint8Array,
  codePage: string | undefined,
  reading: Reading,
): (Record<string, Cell> | undefined)[] {
  const refusal = (cause: string): InputError => new InputError(`Cannot read the shapefile: its .dbf ${cause}`);
  if (bytes.length < BLOCK) throw refusal("is cut short");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [rows, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (start + rows * width > bytes.length) throw refusal("is cut short");
  const fields: { label: Uint8Array; type: string; from: number; to: number }[] = [];
  let from = 1;
  for (let at = BLOCK; at + BLOCK <= start && bytes[at] !== END_OF_FIELDS; at += BLOCK) {
    const label = bytes.subarray(at, at + NAME_LENGTH);
    const type = String.fromCharCode(bytes[at + NAME_LENGTH]);
    fields.push({ label: label.subarray(0, label.indexOf(0) >>> 0), type, from, to: from += bytes[at + 16] });
  }
  if ((fields.at(-1)?.to ?? 1) > width) throw refusal("is damaged");
  if (rows * fields.length > MOST_CELLS) throw refusal(`has more than ${count(MOST_CELLS, "cell")}`);

  const body = bytes.subarray(start, start + rows * width);
  const texts = concat([...fields.flatMap(({ label }) => [label, Uint8Array.of(LINE_FEED)]), body]);
  // A writer cuts a long text at any byte, so a .cpg that says UTF-8 is believed even where the bytes are not.
  const encoding = reading.encoding ?? (/^(utf-?8|65001)$/i.test(codePage ?? "") ? "utf-8" : undefined);
  const decoder = decoderOfWhole(texts, { ...reading, encoding }, codePage ?? LANGUAGES[bytes[29]]);
  function textIn(field: Uint8Array): string {
    let end = field.length;
    while (end > 0 && field[end - 1] <= SPACE) end--;
    return end === 0 ? "" : decoder.decode(field.subarray(0, end), { stream: true }) + decoder.decode();
  }
  const names = fields.map(({ label }) => textIn(label));
  return Array.from({ length: rows }, (_, row) => {
    const record = body.subarray(row * width, (row + 1) * width);
    if (record[0] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ type, from, to }, field) => [names[field], cellOf(type, textIn(record.subarray(from, to)).trim())]),
    );
  });
}

function cellOf(type: string, text: string): Cell {
  if (type === "L") return /^[ty]$/i.test(text) || (/^[fn]$/i.test(text) ? false : "");
  if (type === "D") return /^0*$/.test(text) ? "" : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (type !== "N" && type !== "F") return text;
  // Asterisks stand for no value.
  if (/^\**$/.test(text)) return "";
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text.replace(/\.0*$/, "");
}
