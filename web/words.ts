/** How the readers' advice names the page's controls. */

import type { ListOption } from "../formats/lists/lists.ts";
import { settingOf, wordFor } from "../model/settings.ts";
import { quote } from "../model/wording.ts";

/** The page's `Vocabulary`. */
export function asControl(option: ListOption, value?: string): string {
  const { label, choices } = settingOf(option);
  if (value === undefined) return `“${label}”`;
  return choices ? `“${label}: ${wordFor(option, value)}”` : `${quote(value)} as “${label}”`;
}

/** The `Vocabulary` for the existing hubs' table. It has no menus of its own, so its columns go by their headers. */
export function asHeader(option: ListOption, value?: string): string {
  if (option === "existing.encoding" || option === "existing.sheet") {
    return asControl(option.endsWith("sheet") ? "sheet" : "encoding", value);
  }
  if (option !== "existing.columns") return asControl(option, value);
  const [, role, header] = /^(\w+)=(.*)$/s.exec(value!)!;
  return `${header === "HEADER" ? "" : `${quote(header)} `}the header “${role}”`;
}
