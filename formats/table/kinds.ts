/** Tells the kinds of text apart. */

import { InputError } from "../../model/errors.ts";
import { parseDecimal } from "../../model/numeral.ts";
import { describeText } from "../text/foreign.ts";

export type TextKind = "contest" | "csv" | "json" | "xml" | "tsplib";

// deno-lint-ignore no-control-regex
const JSON_START = /^[\s\x1e]*(\{\s*["}]|\[\s*([[{"]|\]\s*$))/;
const XML_START = /^\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(kml|gpx|osm|Document|Folder|Placemark)[\s>]|[\w:]+\s+xmlns)/;

/** The kind of a text that does not begin as a contest file does. `what` names it in a message. */
export function kindOf(text: string, what: string): TextKind {
  const foreign = describeText(text);
  if (foreign) throw new InputError(`Cannot read ${what}: it is ${foreign}`);
  if (JSON_START.test(text)) return "json";
  if (XML_START.test(text)) return "xml";
  if (/^[ \t]*(NODE_COORD|EDGE_WEIGHT)_SECTION\b/im.test(text)) return "tsplib";
  const lines = text.trim().split(/[\r\n]/);
  const hasHeader = lines.some((line) => line.split(/[,;\t|]/).filter(isWord).length >= 2);
  // A table may also lack its header, or have one column.
  const isTable = hasHeader || /[,;|]/.test(lines[0]) || /^\D+[\r\n].*(,|POINT|\n0[01][\da-f]{40})/i.test(text);
  return isTable || lines.some(isSpacedHeader) ? "csv" : "contest";
}

function isWord(field: string): boolean {
  return /\p{L}/u.test(field) && Number.isNaN(parseDecimal(field.trim()));
}

/** A broken contest file may have words too, but hardly a line of nothing else. */
function isSpacedHeader(line: string): boolean {
  const words = line.replace(/^\s*[#%]/, "").trim().split(/\s+/);
  return words.filter(isWord).length >= 2 && !words.some((word) => Number.isFinite(parseDecimal(word))) &&
    /\b[xe]\b|\p{L}{3}|[^\0-~]/iu.test(line);
}
