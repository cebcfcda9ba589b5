/** From what is typed into the form to a job's numbers. */

import { asksForFewest, type GivenTerms, USUAL_COSTS } from "../formats/terms.ts";
import { LIMITS, type Term, TERMS } from "../model/instance.ts";
import { parseDecimal, unlessSafe } from "../model/numeral.ts";
import { breach, HUB_COUNT } from "../model/rules.ts";
import { SETTINGS } from "../model/settings.ts";
import { quote } from "../model/wording.ts";
import { DEFAULT_TIME_LIMIT } from "../solver/options.ts";
import type { Scene } from "./engine/messages.ts";

/** The new hubs of a table whose user names no count: the root of the sites' count, up to this. */
const USUAL_HUBS = 8;

export type Field = Term | "timeLimit";
export type Fields = { readonly [field in Field]?: string };

export interface Filled {
  readonly terms: GivenTerms;
  readonly timeLimit: number;
  readonly isFewest: boolean;
  /** What each field stands for while it is empty. */
  readonly defaults: Fields;
  readonly faults: Fields;
}

export function fill(fields: Fields, scene: Pick<Scene, "terms" | "demand"> | undefined, existing: number): Filled {
  const numerals: Partial<Record<Field, string>> = {};
  const faults: Partial<Record<Field, string>> = {};
  for (const field of [...TERMS, ...LIMITS, "timeLimit"] as const) {
    const text = fields[field]?.trim();
    if (!text) continue;
    const { numeral, fault } = readNumber(field, text);
    numerals[field] = numeral;
    if (fault) faults[field] = `“${SETTINGS[field].label}” is ${quote(text)}, but ${fault}`;
  }
  const { timeLimit = DEFAULT_TIME_LIMIT, ...given } = numerals;
  const own = scene?.terms;
  const isFewest = !own && asksForFewest(given);
  const usualHubs = Math.min(USUAL_HUBS, Math.round(Math.sqrt(scene?.demand.length ?? Infinity)));
  const maxHubs = String(Math.min(HUB_COUNT.most, existing + usualHubs));
  return {
    terms: own || isFewest ? given : { maxHubs, ...given },
    timeLimit: Number(timeLimit),
    isFewest,
    defaults: {
      ...own ?? (isFewest ? { maxHubs: "fewest" } : { maxHubs, ...USUAL_COSTS }),
      ...Object.fromEntries(LIMITS.map((limit) => [limit, "no limit"])),
      timeLimit: String(DEFAULT_TIME_LIMIT),
    },
    faults,
  };
}

/** A decimal comma is taken, as some keyboards offer nothing else, unless it could stand between thousands. */
function readNumber(field: Field, text: string): { numeral: string; fault?: string } {
  const numeral = text.replace(",", ".");
  if (/^[1-9]\d{0,2}([,'\s]\d{3})+(\.\d*)?$/.test(text)) {
    return { numeral, fault: "it must have no marks between its thousands, and a point before its decimals" };
  }
  const value = parseDecimal(numeral);
  return { numeral, fault: breach(SETTINGS[field].rule, value, unlessSafe(numeral, value)) };
}
