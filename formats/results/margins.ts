/** What each site's link has to spare on terrain. */

import type { Result } from "../../model/result.ts";

/** Millimetres and thousandths of a decibel are more than any terrain knows. */
const PER_UNIT = 1000;

export interface Margins {
  /** Metres above the ground, or with a radio the decibels that are left of the budget. */
  readonly key: "clearance" | "margin";
  /** The same with its unit, for a table. */
  readonly label: string;
  /** Nothing for a site without a hub. */
  of(site: number): number | undefined;
}

export function marginsIn({ instance: { terrain }, verdict: { margins } }: Result): Margins | undefined {
  return margins && {
    ...terrain?.radio ? { key: "margin", label: "margin_db" } : { key: "clearance", label: "clearance_m" },
    of: (site) =>
      Number.isNaN(margins[site]) ? undefined : Math.max(0, Math.round(PER_UNIT * margins[site]) / PER_UNIT),
  };
}
