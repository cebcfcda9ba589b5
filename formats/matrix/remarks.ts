/** Doubts and notices on links that could be read. */

import type { Links } from "../../model/reach.ts";
import { count, figure, quote, series } from "../../model/wording.ts";
import { doubt } from "../table/refusals.ts";
import type { Direction } from "./direction.ts";
import type { Matrix } from "./read.ts";
import type { MatrixReading } from "./reading.ts";
import { isSquare } from "./sorting.ts";

const MOST_NAMED = 4;
/** What people write in place of a length where there is no way. */
const STAND_IN = /^(9{3,}|10{5,}|2147483647)$/;

/** Tells which columns were taken, where there was a choice. */
export function remarkOnColumns(
  { pairs, pairs: { shape, labels }, reply }: Matrix,
  { axis }: Direction,
  { onNotice, picks }: MatrixReading,
): void {
  if (reply) {
    return onNotice(
      `Took the reply's ${reply.name}, with its ${axis === 0 ? "rows" : "columns"} as the sites, in their order`,
    );
  }
  if (!("keys" in shape) || Object.keys(picks).length === 3 || (shape.labels.length <= 3 && !isSquare(pairs))) return;
  const length = shape.length === undefined
    ? "It has no lengths"
    : `${quote(shape.labels[shape.length])} is the length`;
  onNotice(`Took ${quote(labels[axis]!)} for the sites and ${quote(labels[1 - axis]!)} for the places. ${length}`);
}

export function remarkOnLengths({ lengths }: Links, reading: MatrixReading): void {
  if (!lengths) return;
  let [most, next, ties, areFlags] = [0, 0, 0, true];
  for (let at = 0; at < lengths.length; at++) {
    areFlags &&= lengths[at] === 0 || lengths[at] === 1;
    if (lengths[at] > most) [most, next, ties] = [lengths[at], most, 0];
    if (lengths[at] === most) ties++;
    else next = Math.max(next, lengths[at]);
  }
  if (areFlags && most === 1 && ties < lengths.length && !reading.picks.length) {
    doubt(
      reading,
      "each length is 0 or 1, which may say who reaches whom",
      "Leave the cells of pairs without a link empty",
    );
  }
  if (!STAND_IN.test(String(most)) || most < 2 * next || next === 0) return;
  const advice = `If that means no link, give a ${reading.nameOf("maxRadius")} below it`;
  reading.onNotice(
    `${count(ties, "pair")} ${ties === 1 ? "has" : "have"} the length ${
      figure(most)
    }, far more than any other. ${advice}`,
  );
}

/** Tells of the sites or the places whose keys the matrix lacks. */
export function remarkOnAbsent(keys: readonly string[], noun: string, { onNotice }: MatrixReading): void {
  if (keys.length === 0) return;
  const named = series(keys.slice(0, MOST_NAMED).map((key) => quote(key)), MOST_NAMED, keys.length);
  onNotice(`It lacks ${count(keys.length, noun)}, which ${keys.length === 1 ? "has" : "have"} no link: ${named}`);
}
