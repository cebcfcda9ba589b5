/** The command's names for the input's options. The page writes command lines with them too. */

import type { Term } from "../model/instance.ts";
import type { InputOption } from "./input.ts";

export const MARKS = { point: ".", comma: "," } as const;

const TERM_FLAGS: Readonly<Record<Term, string>> = {
  maxHubs: "hubs",
  fixedCost: "fixed-cost",
  radiusCost: "radius-cost",
  loadCost: "load-cost",
  maxRadius: "max-radius",
  maxLoad: "max-load",
};

/** An option's flag, without its dashes. */
export function flagOf(option: InputOption): string {
  return TERM_FLAGS[option as Term] ??
    option.replace(/^columns\.(.*)/, "$1-column").replace(/[A-Z]/, "-$&").toLowerCase();
}

/** The word for a decimal mark. */
export function markName(mark: string): keyof typeof MARKS {
  return mark === MARKS.point ? "point" : "comma";
}
