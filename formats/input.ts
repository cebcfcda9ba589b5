import type { Instance } from "../model/instance.ts";
import type { Vocabulary } from "../model/wording.ts";
import { readInstance } from "./contest/instance.ts";
import { givenIn } from "./given.ts";
import type { Reading, Sites, TableOption } from "./table/options.ts";
import { sniff } from "./table/sniff.ts";
import { completeTerms, type GivenTerms, type TermOption } from "./terms.ts";
import type { Source } from "./text/source.ts";

export type InputOption = TableOption | TermOption;

/** What the user has said about an input. */
export interface Input extends Reading {
  readonly fileName: string;
  readonly terms: GivenTerms;
  readonly nameOf: Vocabulary<InputOption>;
}

/**
 * Reads an instance of whichever kind the source is. The terms that the user gave override a contest file's, and
 * those that a table then lacks are filled in.
 */
export async function readInput(source: Source, input: Input): Promise<Instance> {
  // A table that lacks a term is refused before it is read.
  return instanceOf(await readSites(source, input, () => completeTerms(input.terms, input.nameOf)), input);
}

/** The first half of `readInput`: a table's sites, or a contest file's whole instance. */
export async function readSites(
  source: Source,
  input: Omit<Input, "terms">,
  beforeTable?: () => void,
): Promise<Sites | Instance> {
  const sniffed = await sniff(source, "the instance");
  if (sniffed.kind === "contest" && !claimsTable(input)) return await readInstance(sniffed.chunks);
  beforeTable?.();
  const { readTableWith } = await import("./table/table.ts");
  return await readTableWith(sniffed, input);
}

/** The second half, which can be repeated with other terms. */
export function instanceOf(sites: Sites | Instance, input: Pick<Input, "terms" | "nameOf" | "onNotice">): Instance {
  const { terms, goal, notice } = completeTerms(input.terms, input.nameOf, !("maxHubs" in sites));
  if ("maxHubs" in sites) return withTerms({ ...sites, ...goal && { goal } }, terms);
  if (notice) input.onNotice(notice);
  return withTerms(
    { ...sites, ...goal && { goal }, notices: [...sites.notices ?? [], ...notice ? [notice] : []] },
    terms,
  );
}

/** `terms` must have each one that `sites` lack. */
export function withTerms(sites: Sites, terms: GivenTerms): Instance {
  const texts = Object.entries(terms).filter(([, text]) => text !== undefined);
  const values = Object.fromEntries(texts.map(([term, text]) => [term, Number(text)]));
  return { ...sites, ...values, written: { ...sites.written, ...Object.fromEntries(texts) } } as Instance;
}

function claimsTable(input: Omit<Input, "terms">): boolean {
  // Skipping bad rows says nothing of what the file is.
  return /\.[ct]sv$/i.test(input.fileName) ||
    Object.keys(givenIn(input)).some((name) => name !== "skipInvalid" && name !== "keepShapes");
}
