/** What the page calls its controls. The readers' advice takes the names from here. */

import { markName } from "../formats/flags.ts";
import type { InputOption } from "../formats/input.ts";
import { quote } from "../model/wording.ts";

export const LABELS: Readonly<Record<InputOption | "timeLimit", string>> = {
  maxHubs: "Hubs",
  maxRadius: "Range",
  maxLoad: "Capacity",
  fixedCost: "Per hub",
  radiusCost: "Per radius²",
  loadCost: "Per load²",
  timeLimit: "Time",
  "columns.x": "X column",
  "columns.y": "Y column",
  "columns.latitude": "Latitude column",
  "columns.longitude": "Longitude column",
  "columns.position": "Position column",
  "columns.demand": "Demand column",
  "columns.name": "Name column",
  "columns.id": "Id column",
  decimal: "Decimal mark",
  encoding: "Encoding",
  noHeader: "No header row",
  skipInvalid: "Skip bad rows",
  sheet: "Sheet",
};

/** The page's `Vocabulary`. */
export function asControl(option: InputOption, value?: string): string {
  if (value === undefined) return `“${LABELS[option]}”`;
  return option === "decimal" ? `“${LABELS.decimal}: ${markName(value)}”` : `${quote(value)} as “${LABELS[option]}”`;
}

/** The `Vocabulary` for the existing hubs' table. It has no menus of its own, so its columns go by their headers. */
export function asHeader(option: InputOption, value?: string): string {
  const [kind, role] = option.split(".");
  if (kind !== "columns") return asControl(option, value);
  return `${value === undefined ? "" : `${quote(value)} `}the header “${role}”`;
}
