/** Sites with their question, and then with the tables beside them. */

import { choicesOf } from "../formats/given.ts";
import type { Listing, Together } from "../formats/lists/lists.ts";
import type { Sites } from "../formats/table/options.ts";
import type { Instance } from "../model/instance.ts";
import { questionOf } from "../model/question.ts";
import type { Given } from "../model/settings.ts";
import type { Ground, Lists, Request, Voice } from "./request.ts";
import type { ReadSites } from "./sites.ts";

/** The lists that a stored plan brings along. A table of the user's takes the place of either. */
export type KnownLists = Pick<Instance, "existing" | "candidates" | "areCandidatesPartial" | "isUnplaced">;

export type Asking = Lists & Ground & Voice & Pick<Request, "given" | "keepCells" | "onlyLooks">;

/** `terms` are a contest file's own. */
export function withQuestion(
  sites: Sites,
  given: Given,
  terms: Given | undefined,
  hasCandidates: boolean,
  nameOf: Voice["nameOf"],
): Instance {
  const question = questionOf(given, { scale: sites, terms, hasCandidates }, nameOf);
  return { ...sites, ...question, written: { ...sites.written, ...question.written } };
}

/** With a matrix, `link` joins that to the sites and the lists. */
export async function withTables(
  instance: Instance,
  { name }: ReadSites,
  { given, existing, candidates, nameOf, onNotice, onPreview }: Asking,
  link?: (together: Together, listing: Listing) => Promise<Together>,
): Promise<Instance> {
  if (!existing && !candidates && !link) return instance;
  const { withLists } = await import("../formats/lists/lists.ts");
  // The sites' own file, named again, means their sheet or layer, in their system.
  const own = name !== undefined && candidates?.name === name &&
    { "candidate.sheet": given.sheet, "candidate.layer": given.layer, "candidate.crs": given.crs };
  const listing: Listing = {
    ...choicesOf(given),
    given: { ...own, ...given },
    listParts: { existing: existing?.parts, candidate: candidates?.parts },
    matrix: link && { unit: given.unit?.toString() },
    nameOf,
    onNotice,
    onPreview,
  };
  const sources = { existing: existing?.source, candidate: candidates?.source };
  return await withLists(
    instance,
    sources,
    listing,
    link && ((together, onNotice) => link(together, { ...listing, onNotice })),
  );
}
