/** The dBase table of a shapefile. The usual package keeps deleted rows, rounds long ids and makes NaN of empty cells. */

import { InputError } from "../../model/errors.ts";
import type { Cell } from "../../model/sheet.ts";
import { count } from "../../model/wording.ts";
import type { Reading } from "../table/options.ts";
import { decoderFor } from "../table/text.ts";
import { MOST_CELLS } from "../workbook/limits.ts";

/** The header, and then each field's description, have this many bytes. */
const BLOCK = 32;
const NAME_LENGTH = 11;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const SPACE = 0x20;
/** For each code page, the language drivers that stand for it in the header's byte 29. */
const DRIVERS: Readonly<Record<string, readonly number[]>> = {
  437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  737: [0x6a, 0x86],
  850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  857: [0x6b, 0x88],
  860: [0x24],
  861: [0x67],
  863: [0x1c, 0x6c],
  865: [0x08, 0x17, 0x66],
  866: [0x26, 0x65],
  874: [0x50, 0x7c],
  932: [0x13, 0x7b],
  936: [0x4d, 0x7a],
  949: [0x4e, 0x79],
  950: [0x4f, 0x78],
  1250: [0xc8],
  1251: [0xc9],
  1252: [0x03, 0x57, 0x58, 0x59],
  1253: [0xcb],
  1254: [0xca],
  1255: [0x7d],
  1256: [0x7e],
  1257: [0xcc],
  10000: [0x04],
};
/** The bytes of a letter that may be left at the end of a field. */
const LONGEST_STUMP = 3;

export interface Dbase {
  /** Two fields may have one name. */
  readonly labels: readonly string[];
  /** A deleted row has no cells. */
  readonly rows: readonly (Cell[] | undefined)[];
}

/** `codePage` is what the .cpg says. */
export async function readDbase(bytes: Uint8Array, codePage: string | undefined, reading: Reading): Promise<Dbase> {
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
  // Esri's software writes "ANSI 1252" for 1252, and "88591" for ISO 8859-1.
  const named = codePage?.replace(/^(ANSI|OEM) */i, "").replace(/^8859/, "ISO-8859-");
  const decoder = await decoderFor(
    reading,
    named || Object.keys(DRIVERS).find((page) => DRIVERS[page].includes(bytes[29])),
  );
  function textIn(field: Uint8Array, row: number): string {
    let end = field.length;
    while (end > 0 && field[end - 1] <= SPACE) end--;
    if (end === 0) return "";
    // A writer cuts a long text at any byte, which is believed of a file that names its code page.
    const shortest = end === field.length && codePage ? end - LONGEST_STUMP : end;
    for (let length = end; length >= shortest; length--) {
      const text = decoder.decode(field.subarray(0, length));
      if (text !== undefined) return text;
    }
    throw decoder.refusal(row === 0 ? "the header of the .dbf" : `row ${row} of the .dbf`, field.subarray(0, end));
  }
  return {
    labels: fields.map(({ label }) => textIn(label, 0)),
    rows: Array.from({ length: rows }, (_, row) => {
      const record = body.subarray(row * width, (row + 1) * width);
      if (record[0] === DELETED) return undefined;
      return fields.map(({ type, from, to }) => cellOf(type, textIn(record.subarray(from, to), row + 1).trim()));
    }),
  };
}

function cellOf(type: string, text: string): Cell {
  if (type === "L") return /^[ty]$/i.test(text) || (/^[fn]$/i.test(text) ? false : "");
  if (type === "D") return /^0*$/.test(text) ? "" : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (type !== "N" && type !== "F") return text;
  // Asterisks stand for no value.
  if (/^\**$/.test(text)) return "";
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text.replace(/\.0*$/, "");
}
