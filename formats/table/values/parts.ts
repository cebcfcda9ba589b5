/** Joins the cells of an angle that is spread over several columns. */

import { parseDecimal, plain } from "../../../model/numeral.ts";
import type { Cell } from "../../../model/sheet.ts";
import { quote } from "../../../model/wording.ts";
import { numberIn, textOf } from "../cells.ts";
import type { Axis } from "./angles.ts";

/** The columns beside that of the degrees. */
export interface AngleParts {
  readonly minutes?: number;
  readonly seconds?: number;
  readonly hemisphere?: number;
}

/** "O" is east in German and Dutch, and west in French, Spanish, Portuguese and Italian. */
const LETTERS: Readonly<Record<Axis, Readonly<Record<string, RegExp>>>> = {
  latitude: { N: /^(n|north|nord|norte|noord|с|北)\.?$/i, S: /^(s|south|s[uü]d|sur|sul|zuid|ю|南)\.?$/i },
  longitude: { E: /^(e|east|o?ost|est|l?este|в|[东東])\.?$/i, W: /^(w|west|ouest|oeste|ovest|з|西)\.?$/i, O: /^o$/i },
};

export function letterOf(text: string, axis: Axis): string | undefined {
  return Object.keys(LETTERS[axis]).find((letter) => LETTERS[axis][letter].test(text));
}

/** The angle as one text, such as 33°6'0"S, or else why it has none. */
export function joinAngle(
  cells: readonly Cell[],
  degrees: number,
  { minutes, seconds, hemisphere }: AngleParts,
  axis: Axis,
): { text: string; fault?: string } {
  function digits(column: number): string {
    const text = String(numberIn(cells[column] ?? "") ?? textOf(cells[column])).replace(/[°º'′’"″”]+$/, "");
    return /e/i.test(text) && Number.isFinite(parseDecimal(text)) ? plain(text) : text;
  }
  const whole = digits(degrees);
  if (whole === "") return { text: "" };
  if (minutes !== undefined && digits(minutes) === "") return { text: whole, fault: "its minutes are empty" };
  const lesser = seconds === undefined || digits(seconds) === "" ? "" : `${digits(seconds)}"`;
  const text = minutes === undefined ? whole : `${whole}°${digits(minutes)}'${lesser}`;
  if (hemisphere === undefined) return { text };
  const word = textOf(cells[hemisphere]);
  const letter = letterOf(word, axis);
  if (letter && letter !== "O") return { text: text + letter };
  if (word === "" && /^(-|0$)/.test(whole)) return { text };
  const wanted = axis === "latitude" ? "N or S" : "E or W";
  return { text, fault: `its hemisphere is ${word === "" ? "empty" : quote(word)}, but it must be ${wanted}` };
}
