/** Reads the sites: a table, or a contest file with its own terms. */

import { readInstance } from "../formats/contest/instance.ts";
import { choicesOf } from "../formats/given.ts";
import type { Sites } from "../formats/table/options.ts";
import { sniff } from "../formats/table/sniff.ts";
import type { LatLon } from "../model/globe.ts";
import { COSTS } from "../model/instance.ts";
import { type Given, namesIn } from "../model/settings.ts";
import type { Request } from "./request.ts";

export interface ReadSites {
  readonly sites: Sites;
  /** What the file is called. */
  readonly name?: string;
  /** A contest file's own terms. A table has none. */
  readonly terms?: Given;
}

/** `beforeTable` is called once the file is known to be a table, and may refuse it unread. */
export async function readSites(request: Request, beforeTable?: () => void, formerOrigin?: LatLon): Promise<ReadSites> {
  const { sites: { source, name, parts }, given, keepCells, nameOf, onNotice, onPreview } = request;
  const sniffed = await sniff(source, "the instance");
  if (sniffed.kind === "contest" && !claimsTable(request)) {
    const sites = await readInstance(sniffed.chunks);
    const costs = COSTS.map((cost) => [cost, sites.written?.[cost] ?? String(sites[cost])]);
    return { sites, name, terms: { maxHubs: String(sites.maxHubs), ...Object.fromEntries(costs) } };
  }
  beforeTable?.();
  const { readTableWith } = await import("../formats/table/table.ts");
  const reading = { ...choicesOf(given), parts, keepCells, formerOrigin, nameOf, onNotice, onPreview };
  return { sites: await readTableWith(sniffed, reading), name };
}

function claimsTable({ sites: { name = "" }, given }: Request): boolean {
  // Skipping bad rows says nothing of what the file is.
  return /\.[ct]sv$/i.test(name) ||
    namesIn("reading").some((name) => name !== "skipInvalid" && given[name] !== undefined);
}
