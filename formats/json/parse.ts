/** A user's JSON, as one value or as one on each line. */

import { InputError } from "../../model/errors.ts";
import { printable } from "../../model/wording.ts";

/** Long whole numbers, and what Python writes for a number that is none. */
const MAY_HAVE_MISFIT = /[:,[]\s*-?(\d{16,}|NaN|Infinity)\s*[,}\]]/;
const STRING_OR_MISFIT = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?(?:\d{16,}(?![\d.eE])|NaN|Infinity)/g;
/** RFC 7464 sets this before each value. */
const RECORD_SEPARATOR = "\x1e";

/** The value of a text. Several make a list. A number that JSON or a double cannot hold becomes text. */
export function parseValues(given: string): unknown {
  const refusal = (error: unknown, where = ""): InputError =>
    new InputError(
      `Cannot read ${where}the ${/"Feature/.test(given) ? "Geo" : ""}JSON: ${printable((error as Error).message)}`,
    );
  let text = given;
  try {
    if (MAY_HAVE_MISFIT.test(text)) {
      text = text.replace(
        STRING_OR_MISFIT,
        (token) => token[0] === '"' || Number.isSafeInteger(Number(token)) ? token : `"${token}"`,
      );
    }
    return JSON.parse(text.trim());
  } catch (error) {
    const lines = text.split(text.trimStart()[0] === RECORD_SEPARATOR ? RECORD_SEPARATOR : /\r\n|\n|\r/);
    const values: unknown[] = [];
    for (const [index, line] of lines.entries()) {
      try {
        if (line.trim() !== "") values.push(JSON.parse(line));
      } catch (own) {
        throw values.length === 0 ? refusal(error) : refusal(own, `line ${index + 1} of `);
      }
    }
    return values;
  }
}

/** Gives keys the order that they have in `text`. JavaScript puts those that are whole numbers first. */
export function orderOf(text: string): (keys: string[]) => string[] {
  let places: Map<string, number> | undefined;
  return (keys) => {
    if (!/^\d+$/.test(keys[0])) return keys;
    const found = places ??= new Map(
      Array.from(text.matchAll(/"([^"\\]{1,100})"\s*:\s*\{/g), ({ 1: key, index }) => [key, index]),
    );
    return keys.sort((one, other) => (found.get(one) ?? text.length) - (found.get(other) ?? text.length));
  };
}
