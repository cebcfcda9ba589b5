/** Latitudes and longitudes as people write them. */

import { DEGREES } from "../../../model/globe.ts";
import { parseDecimal } from "../../../model/numeral.ts";
import type { Rule } from "../../../model/rules.ts";
import type { Cell } from "../../../model/sheet.ts";
import { numberIn, textOf } from "../cells.ts";
import { inAscii } from "./numbers.ts";

export type Axis = "latitude" | "longitude";

/** Longitudes may also run from 0 to 360. */
export const RANGES: Readonly<Record<Axis, Rule>> = {
  latitude: { least: -90, most: 90, whole: false },
  longitude: { least: -180, most: 360, whole: false },
};
/** No angle is longer, which also keeps the patterns below quick. */
export const LONGEST_ANGLE = 48;
const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  `^([NSEW]?) ?([+-]?)${PART}(?: ?([°: ]) ?(?:${PART}(?: ?[': ] ?(?:${PART} ?"?)?)?)?)? ?([NSEW]?)$`,
);
const MINUTES = 60;

export interface Angle {
  /** Negative to the south and the west. */
  readonly degrees: number;
  /** What a hemisphere's letter shows it to be. */
  readonly axis?: Axis;
}

/** Reads 46.2, 46,2 S, 46°12'10.5"N, N 46° 12.175', 46:12:10.5 and the like. */
export function parseAngle(text: string): Angle | undefined {
  const match = text.length <= LONGEST_ANGLE && ANGLE.exec(withPlainMarks(text));
  if (!match) return undefined;
  const [, before, sign, whole, mark, minutes, seconds, after] = match;
  const letter = before + after;
  const parts = [whole, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(",", ".")));
  const isSouthOrWest = letter === "S" || letter === "W";
  if (letter.length > 1 || (letter && sign === (isSouthOrWest ? "+" : "-"))) return undefined;
  // "8 30" and "8:30" may be anything.
  if (parts.length === 2 && mark !== "°" && !letter) return undefined;
  if (!parts.slice(0, -1).every(Number.isInteger) || parts.slice(1).some((part) => part > MINUTES)) return undefined;
  const size = parts.reduceRight((rest, part) => part + rest / MINUTES);
  return {
    degrees: sign === "-" || isSouthOrWest ? -size : size,
    axis: letter === "" ? undefined : "NS".includes(letter) ? "latitude" : "longitude",
  };
}

function withPlainMarks(text: string): string {
  return inAscii(text).toUpperCase().replace(/ +/g, " ").trim()
    .replace(/D ?([\d.,]+) ?M(?: ?([\d.,]+) ?S)?/, "°$1'$2")
    .replace(/[º˚度]|DEG/g, "°").replace(/[′’‘´`分]/g, "'").replace(/[″”“秒]|''/g, '"');
}

/** About the number that a cell holds, or NaN. It only tells data from text, so it takes any marks on trust. */
export function roughValue(cell: Cell | undefined): number {
  const text = typeof cell === "string" && cell.length <= LONGEST_ANGLE ? textOf(cell) : "";
  return numberIn(cell ?? "") ?? parseAngle(text)?.degrees ??
    parseDecimal(inAscii(text).replace(/['’ ]|[.,](?=.*[.,])/g, "").replace(",", "."));
}

/** Whether a number of degrees can be of this axis. */
export function isWithin(axis: Axis, degrees: number): boolean {
  return degrees >= RANGES[axis].least && degrees <= RANGES[axis].most;
}

export function mayBeRadians(longitude: number, latitude: number): boolean {
  return isWithin("longitude", longitude * DEGREES) && isWithin("latitude", latitude * DEGREES);
}
