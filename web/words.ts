/** How the page names its controls, also in the readers' advice. */

import type { MatrixRole } from "../formats/matrix/reading.ts";
import type { Role, TermRole } from "../formats/table/options.ts";
import { goalCalled } from "../model/goals/goals.ts";
import { OWN_TERMS, type SettingName, settingOf, SETTINGS, wordFor } from "../model/settings.ts";
import { quote } from "../model/wording.ts";
import type { Scene } from "./engine/messages.ts";

/** The common code pages, with their scripts. */
export const CODE_PAGES = {
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic, KOI8",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  "gbk": "Simplified Chinese",
  "big5": "Traditional Chinese",
  "shift_jis": "Japanese",
  "euc-jp": "Japanese, EUC",
  "euc-kr": "Korean",
  "macintosh": "Old Mac",
};

const MATRIX_COLUMNS = { site: "Site column", place: "Place column", length: "Length column" };

export function siteName({ names }: Scene, site: number): string {
  return names?.text.slice(names.ends[site - 1] ?? 0, names.ends[site]) || `Site ${site + 1}`;
}

export function columnLabel(role: Role | TermRole | MatrixRole): string {
  if (role in MATRIX_COLUMNS) return MATRIX_COLUMNS[role as MatrixRole];
  return SETTINGS[role in OWN_TERMS ? `${role as TermRole}Column` as const : `columns.${role as Role}` as const].label;
}

/** The page's `Vocabulary`. Each list has menus of its own, under the same names as those of the sites. */
export function asControl(option: SettingName, value?: string): string {
  if (option === "goal") return value ? `“${goalCalled(value)!.words.offer}”` : "question";
  if (option.endsWith(".columns")) {
    const [, role = "position", header] = /^(\w+)=(.*)$/s.exec(value ?? "") ?? [];
    return `${!header || header === "HEADER" ? "" : `${quote(header)} as `}“${columnLabel(role as Role)}”`;
  }
  const name = option.replace(/^(existing|candidate|matrix)\./, "") as SettingName;
  const { label, choices } = settingOf(name);
  if (value === undefined) return `“${label}”`;
  return choices ? `“${label}: ${wordFor(name, value)}”` : `${quote(value)} as “${label}”`;
}
