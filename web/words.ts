/** How the page names its controls, also in the readers' advice. */

import type { ListOption } from "../formats/lists/lists.ts";
import type { Role, TermRole } from "../formats/table/options.ts";
import type { Goal } from "../model/instance.ts";
import { OWN_TERMS, settingOf, SETTINGS, wordFor } from "../model/settings.ts";
import { quote } from "../model/wording.ts";
import type { Scene } from "./engine/messages.ts";

/** The goals as questions, in the order of the form. */
export const QUESTIONS: Readonly<Record<Goal, string>> = {
  leastRange: "How far must they reach?",
  fewestHubs: "How many do we need?",
  mostDemand: "How much can they serve?",
  leastCost: "Which plan costs the least?",
};

export function siteName({ names }: Scene, site: number): string {
  return names?.text.slice(names.ends[site - 1] ?? 0, names.ends[site]) || `Site ${site + 1}`;
}

export function columnLabel(role: Role | TermRole): string {
  return SETTINGS[role in OWN_TERMS ? `${role as TermRole}Column` as const : `columns.${role as Role}` as const].label;
}

/** The page's `Vocabulary`. Each list has menus of its own, under the same names as those of the sites. */
export function asControl(option: ListOption, value?: string): string {
  if (option === "goal") return value ? `“${QUESTIONS[value as Goal]}”` : "question";
  if (option.endsWith(".columns")) {
    const [, role = "position", header] = /^(\w+)=(.*)$/s.exec(value ?? "") ?? [];
    return `${!header || header === "HEADER" ? "" : `${quote(header)} as `}“${columnLabel(role as Role)}”`;
  }
  const name = option.replace(/^(existing|candidate)\./, "") as ListOption;
  const { label, choices } = settingOf(name);
  if (value === undefined) return `“${label}”`;
  return choices ? `“${label}: ${wordFor(name, value)}”` : `${quote(value)} as “${label}”`;
}
