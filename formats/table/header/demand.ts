/** Which column holds the demand, or may. */

import { NO_COLUMN } from "../../../model/settings.ts";
import { isFormula } from "../cells.ts";
import { advise } from "../options.ts";
import type { Heading } from "./heading.ts";
import { fold, list, mentions, PLAIN } from "./labels.ts";
import { type Placing, usedTwice } from "./placing.ts";

export function findDemand(heading: Heading, placing: Placing): number | undefined {
  const { labels, below, reading } = heading;
  if (reading.list || fold(reading.columns.demand ?? "") === NO_COLUMN) return undefined;
  const suits = (column: number, fit: number): boolean =>
    fit === PLAIN || heading.hasNumber(column) || below.some(({ cells }) => isFormula(cells[column]));
  const demand = heading.only("demand", heading.match("demand", suits));
  if (demand === placing.across || demand === placing.up) throw usedTwice(labels[demand]);
  if (demand === undefined) suggestDemand(heading, placing);
  return demand;
}

function hasAmounts(heading: Heading, { across, up }: Placing, column: number): boolean {
  return column !== across && column !== up && heading.hasNumber(column);
}

export function likelyDemands(heading: Heading, placing: Placing): number[] {
  return heading.where((label, column) => mentions(label, "demand") && hasAmounts(heading, placing, column));
}

function suggestDemand(heading: Heading, placing: Placing): void {
  const { labels, reading: { onPreview, nameOf, noHeader } } = heading;
  const likely = likelyDemands(heading, placing).map((column) => heading.pickFor(column));
  const among = noHeader ? "" : ` among ${list(labels, (column) => hasAmounts(heading, placing, column))}`;
  const advice = likely.length === 0
    ? `${nameOf("columns.demand")} names one`
    : `perhaps you mean ${likely.map((pick) => nameOf("columns.demand", pick)).join(" or ")}`;
  onPreview?.({ likelyDemands: likely });
  advise(heading.reading, `No demand column${among}, so each site counts 1`, `; ${advice}`);
}
