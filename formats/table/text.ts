import { InputError } from "../../model/errors.ts";
import { count, quote } from "../../model/wording.ts";
import { type Decoder, decoderNamed } from "../text/code_pages.ts";
import { concat, type Source, textBytes } from "../text/source.ts";
import type { Reading } from "./options.ts";

/** Bytes in a row at most, so that an endless one is refused. */
export const LONGEST_ROW = 1 << 20;
const SLICE = 1 << 20;
const LF = 10;
const CR = 13;

/**
 * A table's bytes as UTF-8, in whole lines. A line that is not UTF-8 is read as Windows-1252, which
 * spreadsheets on Windows save, and `onNotice` hears of that once. A given `encoding` replaces that guess.
 */
export async function* tableText(
  source: Source,
  reading: Reading,
): AsyncGenerator<Uint8Array> {
  const { encoding } = reading;
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  const codePage = decoderFor(encoding ?? "windows-1252");
  let notified = false;
  let rest: Uint8Array = new Uint8Array(0);

  // Only the streaming form maps Windows-1252's 0x80 to 0x9F rightly in every version of Node.
  const fromCodePage = (lines: Uint8Array): Uint8Array =>
    new TextEncoder().encode(codePage.decode(lines, { stream: true }));

  function recode(lines: Uint8Array): Uint8Array {
    if (encoding !== undefined && !codePage.encoding.startsWith("utf-16")) return fromCodePage(lines);
    try {
      utf8.decode(lines);
      return lines;
    } catch {
      const end = lineEnd(lines.subarray(0, lines.length >> 1)) || lineEnd(lines.subarray(0, -1));
      if (end > 0) return concat([recode(lines.subarray(0, end)), recode(lines.subarray(end))]);
      if (!notified) noticeGuess(reading);
      notified = true;
      return fromCodePage(lines);
    }
  }

  for await (const chunk of textBytes(source, "the table")) {
    const bytes = concat([rest, chunk]);
    const end = lineEnd(bytes);
    rest = bytes.subarray(end);
    if (rest.length > LONGEST_ROW) {
      throw new InputError(`Cannot read the table: a row is longer than ${count(LONGEST_ROW, "byte")}`);
    }
    yield recode(bytes.subarray(0, end));
  }
  yield recode(rest);
}

/** The decoder for a whole file, by the same rules. The code page that it has `declared` replaces the guess. */
export function decoderOfWhole(bytes: Uint8Array, reading: Reading, declared?: string): Decoder {
  const given = reading.encoding === undefined ? undefined : decoderFor(reading.encoding);
  if (given && !given.encoding.startsWith("utf-16")) return given;
  try {
    const utf8 = new TextDecoder("utf-8", { fatal: true });
    for (let at = 0; at < bytes.length; at += SLICE) utf8.decode(bytes.subarray(at, at + SLICE), { stream: true });
    return new TextDecoder();
  } catch {
    const own = decoderNamed(declared ?? "");
    if (own && !own.encoding.startsWith("utf-")) return own;
    noticeGuess(reading);
    return decoderFor("windows-1252");
  }
}

/** A decoder that gets a file's punctuation right, which in some code pages shares its bytes with letters. */
export function markDecoder({ encoding = "utf-8" }: Reading): Decoder {
  const decoder = decoderFor(encoding);
  return decoder.encoding.startsWith("utf-16") ? new TextDecoder() : decoder;
}

function noticeGuess({ onNotice, nameOf }: Reading): void {
  onNotice(
    `The table is not UTF-8, so its names were read as Windows-1252; ${nameOf("encoding")} names another code page`,
  );
}

/** Where the last whole line of `bytes` ends. */
function lineEnd(bytes: Uint8Array): number {
  return bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
}

function decoderFor(encoding: string): Decoder {
  const decoder = decoderNamed(String(encoding));
  if (decoder) return decoder;
  throw new InputError(
    `Cannot read the table as ${quote(encoding)}: it is no encoding, such as windows-1251, shift_jis or gbk`,
  );
}
