/** Headers over several rows, where a merged cell leaves its neighbours empty. */

import { isEmpty, labelsOf, type Row } from "../cells.ts";
import { roughValue } from "../values/angles.ts";
import { allWordsOf, fitOf, NO_FIT, PLAIN } from "./labels.ts";
import { looksLikePosition, type Placing } from "./placing.ts";

const DEGREES_LABEL = /^(°|º|d|dd|deg\.?|degrees?|grad|grados|graus|gradi|degrés|град\.?|度)$/i;

/** A header's labels, and the places of its first and last row among the table's first rows. */
export interface Stack {
  readonly labels: readonly string[];
  readonly first: number;
  readonly last: number;
}

/** The header in `rows[index]`, with the rows above and the row below that belong to it. */
export function stackAround(rows: readonly Row[], index: number, placing: Placing): Stack {
  const isWordsBeside = (at: number, other: number): boolean =>
    Math.abs(rows[at]?.number - rows[other].number) === 1 &&
    !rows[at].cells.some((cell) => Number.isFinite(roughValue(cell)) || looksLikePosition(cell));
  let labels = labelsOf(rows[index]);
  let [first, last] = [index, index];
  if (isWordsBeside(index + 1, index) && dividesColumns(labels, labelsOf(rows[index + 1]), placing)) {
    labels = withLower(labels, labelsOf(rows[++last]));
  }
  for (let above = index - 1; isWordsBeside(above, above + 1); above--) {
    const filled = withUpper(labelsOf(rows[above]), labels, rows.slice(last + 1));
    if (filled.join("\n") !== labels.join("\n")) [labels, first] = [filled, above];
  }
  return { labels, first, last };
}

/** Whether a row names the parts of merged headers. A row of units does not, nor one that lacks its position. */
function dividesColumns(upper: readonly string[], lower: readonly string[], { across, up }: Placing): boolean {
  const isDivided = (column: number): boolean =>
    Boolean(upper[column] && lower[column] && !upper[column + 1] && lower[column + 1]);
  if (DEGREES_LABEL.test(lower[up] ?? "") && isDivided(up)) return true;
  return !lower[across] && !lower[up] && upper.some((_, column) => column > 0 && isDivided(column)) && !lower[0];
}

function withLower(upper: readonly string[], lower: readonly string[]): string[] {
  let over = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    over = upper[column] || over;
    return lower[column] ? `${over} (${lower[column]})`.trim() : upper[column] ?? "";
  });
}

/** A title has one cell. A row of more lends its words to the columns that have none, or only a unit. */
function withUpper(upper: readonly string[], labels: readonly string[], below: readonly Row[]): string[] {
  if (upper.filter(Boolean).length < 2) return [...labels];
  const joined = Array.from({ length: Math.max(upper.length, labels.length) }, (_, column) => {
    const [over = "", own = ""] = [upper[column], labels[column]];
    if (own === "") return over.endsWith(":") || below.every(({ cells }) => isEmpty(cells[column])) ? "" : over;
    const isDemand = fitOf(over, "demand") === PLAIN && labels.every((label) => fitOf(label, "demand") === NO_FIT);
    const hasRole = (["x", "y", "latitude", "longitude", "name", "id"] as const).some((role) =>
      fitOf(own, role) !== NO_FIT
    );
    return isDemand && !hasRole && allWordsOf(own).length < 3 ? `${over} (${own})` : own;
  });
  return joined.slice(0, joined.findLastIndex(Boolean) + 1);
}
