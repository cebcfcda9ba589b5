/** Our own results, read as lists of their hubs. */

import { InputError } from "../../model/errors.ts";
import { breach, CANDIDATE_ROW } from "../../model/rules.ts";
import { OWN_TERMS } from "../../model/settings.ts";
import { mayLackPositions } from "./header/header.ts";
import { Heading } from "./header/heading.ts";
import { UNPLACED } from "./header/placing.ts";
import { assignRoles } from "./header/roles.ts";
import type { Reading, Sites, TermPicks } from "./options.ts";
import { SiteList } from "./sites.ts";

/** What a workbook calls the hubs' own terms. That of the range has any unit. */
export function termLabels(range = "range"): Required<TermPicks> {
  return { price: "price", range, capacity: "capacity", height: "height_m" };
}

/** The reading for a result, which names its own columns: by the terms' keys, unless they have these `labels`. */
export function asResult(reading: Reading, labels: TermPicks = OWN_TERMS): Reading {
  const list = { ...reading.list!, picks: labels, angles: undefined, unpriced: undefined, isResult: true };
  return { ...reading, columns: {}, noHeader: false, decimal: undefined, asIs: true, list };
}

export async function readJsonHubs(hubs: readonly Readonly<Record<string, unknown>>[], given: Reading): Promise<Sites> {
  const reading = asResult(given);
  if (hubs.length === 0) throw new InputError("Cannot read the result: it has no hubs");
  const geographic = hubs.some(({ latitude }) => latitude !== undefined);
  const terms = Object.values(OWN_TERMS).filter((term) => hubs.some((hub) => hub[term] !== undefined));
  const isUnplaced = mayLackPositions(reading) && !geographic && hubs.every(({ x }) => x === undefined);
  const labels = [...isUnplaced ? [] : geographic ? ["longitude", "latitude"] : ["x", "y"], "name", "key", ...terms];
  const placing = isUnplaced ? UNPLACED : { geographic, across: 0, up: 1 };
  const sites = new SiteList(assignRoles(new Heading(labels, [], reading), placing), reading, { noun: "hub" });
  // Hubs that stood on candidates keep the rows that those had.
  const rows = new Set(hubs.map(({ candidateRow }) => candidateRow).filter((row) => !breach(CANDIDATE_ROW, row)));
  hubs.forEach((hub, index) => {
    const cells = labels.map((label) => hub[label]).map((value) =>
      typeof value === "number" || typeof value === "string" ? value : ""
    );
    sites.add(cells, rows.size === hubs.length ? Number(hub.candidateRow) : index + 1);
  });
  return await sites.finish("among the hubs");
}
