import type { Instance, Term } from "../model/instance.ts";
import type { Vocabulary } from "../model/wording.ts";
import { readInstance } from "./contest/instance.ts";
import type { Reading, Sites, TableOption } from "./table/options.ts";
import { sniff } from "./table/sniff.ts";
import { completeTerms, type GivenTerms } from "./terms.ts";
import type { Source } from "./text/source.ts";

export type InputOption = TableOption | Term;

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
  const sniffed = await sniff(source, "the instance");
  if (sniffed.kind === "contest" && !claimsTable(input)) {
    return withTerms(await readInstance(sniffed.chunks), input.terms);
  }
  const { terms, goal, notice } = completeTerms(input.terms, input.nameOf);
  const { readTableWith } = await import("./table/table.ts");
  const sites = await readTableWith(sniffed, input);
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

function claimsTable({ fileName, columns, decimal, encoding, noHeader, sheet }: Input): boolean {
  const options = [...Object.values(columns), decimal, encoding, noHeader || undefined, sheet];
  return /\.[ct]sv$/i.test(fileName) || options.some((option) => option !== undefined);
}
