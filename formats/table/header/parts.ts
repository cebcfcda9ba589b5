/** Angles that are spread over several columns: degrees, minutes, seconds and a hemisphere. */

import { isEmpty, textOf } from "../cells.ts";
import { type Axis, roughValue } from "../values/angles.ts";
import { type AngleParts, letterOf } from "../values/parts.ts";
import type { Heading } from "./heading.ts";
import { allWordsOf, mentions } from "./labels.ts";

type Part = keyof AngleParts;

const WORDS: Readonly<Record<Part, RegExp>> = {
  minutes: /^(m|mm|mins?|minut[a-z]{0,2}|мин|минуты|分|분)$|分$/,
  seconds: /^(s|ss|secs?|sek|seg|se[ckg][ou]nd[a-z]{0,2}|сек|секунды|秒|초)$|秒$/,
  hemisphere: /^(h|hem|hemi|hemis[a-z]+|dir|direction|ref|ns|ew|we|sn|letter|cardinal|orientation)$/,
};
const JOINED = /^(latitude|longitude|lat|long|lon|lng)(min|sec|dir|hem|ref|ns|ew|m|s|h)$/;
const BOTH_LETTERS: Readonly<Record<Axis, RegExp>> = {
  latitude: /\b(ns|n (or )?s|s n|north (or )?south)$/,
  longitude: /\b(ew|e (or )?w|w e|east (or )?west)$/,
};
const MINUTES = 60;
/** The columns of one axis whose parts are looked for. */
const MOST_ANGLES = 4;

function wordsIn(label: string): string[] {
  const marks = /["″”]|''/.test(label) ? ["sec"] : /(^|[\s(])['′’]/.test(label) ? ["min"] : [];
  return [...allWordsOf(label).flatMap((word) => JOINED.exec(word)?.slice(1) ?? word), ...marks];
}

/** The part of an angle that a header names, if any. */
function partIn(label: string, axis: Axis): Part | undefined {
  const words = wordsIn(label).filter((word) => !mentions(word, axis) || /[分秒]$/.test(word));
  if (BOTH_LETTERS[axis].test(words.join(" "))) return "hemisphere";
  return (Object.keys(WORDS) as Part[]).find((part) => words.some((word) => WORDS[part].test(word)));
}

function namesAxis(label: string, axis: Axis): boolean {
  const words = wordsIn(label);
  return words.some((word) => mentions(word, axis)) || BOTH_LETTERS[axis].test(words.join(" "));
}

/** The columns that are the minutes, the seconds or the hemisphere of another. */
export function lesserColumns(heading: Heading, axis: Axis): number[] {
  const own = heading.where((label) => namesAxis(label, axis));
  const wholes = own.filter((column) => !partIn(heading.labels[column], axis));
  if (wholes.length === own.length) return [];
  return wholes.slice(0, MOST_ANGLES).flatMap((column) => Object.values(namedParts(heading, column, axis)));
}

/** The columns that complete the longitude and the latitude. */
export function anglePartsOf(heading: Heading, across: number, up: number): [AngleParts, AngleParts] {
  const axes = [[across, "longitude"], [up, "latitude"]] as const;
  const named = axes.map(([column, axis]) => namedParts(heading, column, axis));
  const next = axes.map(([column, axis], index) => nextParts(heading, column, axis, named[index]));
  // A column that does not name its axis counts only if the other axis has its like.
  const shared = (Object.keys(WORDS) as Part[]).filter((part) =>
    next.every((parts, axis) => (parts[part] ?? named[axis][part]) !== undefined)
  );
  const [longitude, latitude] = next.map((parts, axis) => (
    { ...Object.fromEntries(shared.map((part) => [part, parts[part]])), ...named[axis] }
  ));
  return [longitude, latitude];
}

/** The parts whose headers name the axis, as "lat_min" and "N/S" do. */
function namedParts(heading: Heading, degrees: number, axis: Axis): AngleParts {
  const { labels } = heading;
  const own = heading.where((label, column) => column !== degrees && namesAxis(label, axis));
  // Beside "lat_max", "lat_min" is the least latitude.
  const hasMost = own.some((column) => /max/i.test(labels[column]));
  const parts: { [part in Part]?: number } = {};
  // Of two, the one after the degrees and nearest to them is theirs.
  for (const column of [...own.filter((column) => column > degrees), ...own.filter((column) => column < degrees)]) {
    const part = partIn(labels[column], axis);
    if (part && !(hasMost && part === "minutes") && holds(heading, column, part, degrees, axis)) parts[part] ??= column;
  }
  if (parts.minutes === undefined) delete parts.seconds;
  return parts;
}

/** The parts that follow the degrees, under a header such as "Min" or under none. */
function nextParts(heading: Heading, degrees: number, axis: Axis, named: AngleParts): AngleParts {
  const parts: { [part in Part]?: number } = {};
  let column = degrees + 1;
  for (const part of ["minutes", "seconds", "hemisphere"] as const) {
    const label = heading.labels[column] ?? "";
    const isNamed = named[part] === column || label === "" ||
      (wordsIn(label).length === 1 && partIn(label, axis) === part);
    if (isNamed && holds(heading, column, part, degrees, axis)) parts[part] = column++;
  }
  return parts;
}

/** Whether the first rows bear a header out. Only whole degrees have minutes, and no negative ones are north or east. */
function holds({ below }: Heading, column: number, part: Part, degrees: number, axis: Axis): boolean {
  const rows = below.filter(({ cells }) => !isEmpty(cells[column]) && Number.isFinite(roughValue(cells[degrees])))
    .map(({ cells }) => ({ whole: roughValue(cells[degrees]), text: textOf(cells[column]) }));
  const mostly = (test: (row: typeof rows[number]) => boolean): boolean => 2 * rows.filter(test).length > rows.length;
  if (part === "hemisphere") {
    return mostly(({ text }) => letterOf(text, axis) !== undefined) &&
      !rows.some(({ whole, text }) => whole < 0 && /[NE]/.test(letterOf(text, axis) ?? ""));
  }
  return mostly(({ whole, text }) =>
    Number.isInteger(whole) && Math.abs(roughValue(text.replace(/\D+$/, ""))) <= MINUTES
  );
}
