import { InputError } from "../model/errors.ts";
import { type Instance, TERM_WORDS, TERMS, type Terms } from "../model/instance.ts";
import type { Vocabulary } from "../model/wording.ts";
import { readInstance } from "./contest/instance.ts";
import type { Reading, TableOption } from "./table/options.ts";
import { sniff } from "./table/sniff.ts";
import type { Sites } from "./table/table.ts";
import type { Source } from "./text/source.ts";

export type InputOption = TableOption | keyof Terms;

/** What the user has said about an input. */
export interface Input extends Reading {
  readonly fileName: string;
  /** The terms that the user gave, as decimal text that keeps to `TERM_RULES`. */
  readonly terms: { readonly [term in keyof Terms]?: string };
  readonly nameOf: Vocabulary<InputOption>;
}

/**
 * Reads an instance of whichever kind the source is. A table takes all of its terms from the user, and a contest
 * file those that the user gave. Notices come only once the whole input has proved readable.
 */
export async function readInput(source: Source, input: Input): Promise<Instance> {
  const { isTable, chunks } = await sniff(source);
  const instance = isTable || claimsTable(input) ? await readSites(chunks, input) : await readInstance(chunks);
  const given = TERMS.filter((term) => input.terms[term] !== undefined);
  const values = Object.fromEntries(given.map((term) => [term, Number(input.terms[term])]));
  const texts = Object.fromEntries(given.map((term) => [term, input.terms[term]]));
  return { ...instance, ...values, written: { ...instance.written, ...texts } } as Instance;
}

function claimsTable({ fileName, columns, decimal, encoding }: Input): boolean {
  const options = [...Object.values(columns), decimal, encoding];
  return /\.[ct]sv$/i.test(fileName) || options.some((option) => option !== undefined);
}

async function readSites(source: Source, input: Input): Promise<Sites> {
  const missing = TERMS.filter((term) => input.terms[term] === undefined);
  if (missing.length > 0) {
    const lines = missing.map((term) => `${input.nameOf(term, TERM_WORDS[term].letter)}: ${TERM_WORDS[term].meaning}`);
    throw new InputError(["A table holds only the sites, so it also needs:", ...lines].join("\n  "));
  }
  const { readTableWith } = await import("./table/table.ts");
  const notices: string[] = [];
  const sites = await readTableWith(source, { ...input, onNotice: (notice) => notices.push(notice) });
  for (const notice of notices) input.onNotice(notice);
  return sites;
}
