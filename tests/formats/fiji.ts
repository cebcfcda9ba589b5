/** A solved table of sites across the 180th meridian, with names that would harm a careless writer. */

import { readTable } from "../../formats/mod.ts";
import { solve } from "../../solver/mod.ts";
import { verdictOn } from "../helpers.ts";

export const SITES = [
  ["=1+1", 179.6, -16.5],
  ['<b>&"', -179.7, -16.9],
  ['Zürich, "Altstadt"', 179.9, -17.2],
  ["@bell\x07", -179.9, -16.1],
] as const;
export const TABLE = `name,lon,lat,demand\n${
  SITES.map(([name, ...place]) => `"${name.replaceAll('"', '""')}",${place},1\n`).join("")
}`;
export const TERMS = { maxHubs: 1, fixedCost: 1, radiusCost: 1, loadCost: 1 };
const instance = { ...await readTable(TABLE), ...TERMS };
const layout = await solve(instance);
export const result = { instance, layout, verdict: verdictOn(instance, layout) };
