/** Reads the sites: a table, or a contest file with its own terms. */

import { readInstance } from "../formats/contest/instance.ts";
import { choicesOf } from "../formats/given.ts";
import type { Preview, Sites } from "../formats/table/options.ts";
import { sniff } from "../formats/table/sniff.ts";
import { chunksOf, peek } from "../formats/text/source.ts";
import type { LatLon } from "../model/globe.ts";
import { COSTS } from "../model/instance.ts";
import { type Given, namesIn } from "../model/settings.ts";
import type { Request } from "./request.ts";

export interface ReadSites extends Partial<Pick<Preview, "likelyDemands" | "isPlaneAssumed">> {
  readonly sites: Sites;
  /** What the file is called. */
  readonly name?: string;
  /** A contest file's own terms. A table has none. */
  readonly terms?: Given;
}

/** Where there is no table of sites, the matrix will give its own. */
export const NO_SITES: Sites = { x: [], y: [], demand: [], isUnplaced: true };

/**
 * `beforeTable` is called once the file is known to be a table, and may refuse it unread. A matrix must be read first.
 */
export async function readSites(request: Request, beforeTable?: () => void, formerOrigin?: LatLon): Promise<ReadSites> {
  const { sites: { source, name, parts }, matrix, given, keepCells, nameOf, onNotice, onPreview } = request;
  if (matrix && name !== undefined && name === matrix.name) return { sites: NO_SITES };
  const peeked = matrix && await peek(chunksOf(source), "[]".length + 1);
  if (peeked && peeked.head.length <= "[]".length && /^(\[\])?$/.test(String.fromCharCode(...peeked.head).trim())) {
    return { sites: NO_SITES };
  }
  const sniffed = await sniff(peeked?.chunks ?? source, "the instance", given.encoding?.toString());
  if (sniffed.kind === "contest" && !claimsTable(request)) {
    const sites = await readInstance(sniffed.chunks);
    const costs = COSTS.map((cost) => [cost, sites.written?.[cost] ?? String(sites[cost])]);
    return { sites, name, terms: { maxHubs: String(sites.maxHubs), ...Object.fromEntries(costs) } };
  }
  if (!matrix) beforeTable?.();
  const { readTableWith } = await import("../formats/table/table.ts");
  const preview: Partial<Preview> = {};
  function hear(part: Partial<Preview>): void {
    Object.assign(preview, part);
    onPreview?.(part);
  }
  const reading = {
    ...choicesOf(given),
    parts,
    keepCells,
    formerOrigin,
    nameOf,
    onNotice,
    onPreview: hear,
    ...matrix && { matrix: {}, keepCells: true },
  };
  const sites = await readTableWith(sniffed, reading);
  return { sites, name, likelyDemands: preview.likelyDemands, isPlaneAssumed: preview.isPlaneAssumed };
}

function claimsTable({ sites: { name = "" }, matrix, given }: Request): boolean {
  // These say nothing of what the file is.
  const silent = ["skipInvalid", "asIs", "encoding"];
  return matrix !== undefined || /\.[ct]sv$/i.test(name) ||
    namesIn("reading").some((name) => !silent.includes(name) && given[name] !== undefined);
}
