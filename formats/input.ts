import { InputError } from "../model/errors.ts";
import { type Instance, TERM_WORDS, TERMS, type Terms } from "../model/instance.ts";
import type { Vocabulary } from "../model/wording.ts";
import { readInstance } from "./contest/instance.ts";
import type { Reading, Sites, TableOption } from "./table/options.ts";
import { sniff, type Sniffed } from "./table/sniff.ts";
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
 * file those that the user gave.
 */
export async function readInput(source: Source, input: Input): Promise<Instance> {
  const sniffed = await sniff(source, "the instance");
  const instance = sniffed.kind !== "contest" || claimsTable(input)
    ? await readSites(sniffed, input)
    : await readInstance(sniffed.chunks);
  const given = TERMS.filter((term) => input.terms[term] !== undefined);
  const values = Object.fromEntries(given.map((term) => [term, Number(input.terms[term])]));
  const texts = Object.fromEntries(given.map((term) => [term, input.terms[term]]));
  return { ...instance, ...values, written: { ...instance.written, ...texts } } as Instance;
}

function claimsTable({ fileName, columns, decimal, encoding, noHeader, sheet }: Input): boolean {
  const options = [...Object.values(columns), decimal, encoding, noHeader || undefined, sheet];
  return /\.[ct]sv$/i.test(fileName) || options.some((option) => option !== undefined);
}

async function readSites(sniffed: Sniffed, input: Input): Promise<Sites> {
  const missing = TERMS.filter((term) => input.terms[term] === undefined);
  if (missing.length > 0) {
    const lines = missing.map((term) => `${input.nameOf(term, TERM_WORDS[term].letter)}: ${TERM_WORDS[term].meaning}`);
    throw new InputError(["A table holds only the sites, so it also needs:", ...lines].join("\n  "));
  }
  const { readTableWith } = await import("./table/table.ts");
  return await readTableWith(sniffed, input);
}
