/** How the readers' advice names the page's controls. */

import type { InputOption } from "../formats/input.ts";
import { settingOf, wordFor } from "../model/settings.ts";
import { quote } from "../model/wording.ts";

/** The page's `Vocabulary`. */
export function asControl(option: InputOption, value?: string): string {
  const { label, choices } = settingOf(option);
  if (value === undefined) return `“${label}”`;
  return choices ? `“${label}: ${wordFor(option, value)}”` : `${quote(value)} as “${label}”`;
}

/** The `Vocabulary` for the existing hubs' table. It has no menus of its own, so its columns go by their headers. */
export function asHeader(option: InputOption, value?: string): string {
  const [kind, role] = option.split(".");
  if (kind !== "columns") return asControl(option, value);
  return `${value === undefined ? "" : `${quote(value)} `}the header “${role}”`;
}
