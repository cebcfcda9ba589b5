/** A user's JSON, as one value or as one on each line. */

import { InputError } from "../../model/errors.ts";
import { printable } from "../../model/wording.ts";

const MAY_HAVE_LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,}\]]/;
const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;
/** RFC 7464 sets this before each value. */
const RECORD_SEPARATOR = "\x1e";

/** The value of a text. Several make a list. A whole number that a double cannot hold becomes its digits. */
export function parseValues(given: string): unknown {
  const refusal = (error: unknown, where = ""): InputError =>
    new InputError(
      `Cannot read ${where}the ${/"Feature/.test(given) ? "Geo" : ""}JSON: ${printable((error as Error).message)}`,
    );
  let text = given;
  try {
    if (MAY_HAVE_LONG_INTEGER.test(text)) {
      text = text.replace(
        STRING_OR_LONG_INTEGER,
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
