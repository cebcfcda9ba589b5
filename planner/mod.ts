/**
 * Plans where hubs should stand, from a table of sites and the command's own settings.
 *
 * @module
 */

// Each names the packages that it needs, for bundlers.
import "../formats/mod.ts";
import "../judge/mod.ts";
import { providePackages } from "../model/packages.ts";

providePackages({}, {
  "fzstd": () => import("fzstd"),
  "geotiff": () => import("geotiff"),
  "world-atlas": () => import("world-atlas/countries-10m.json", { with: { type: "json" } }),
});

export type { JsonResult } from "../formats/results/json.ts";
export { InputError, NoLayoutError } from "../model/errors.ts";
export type { Progress } from "../solver/goals/options.ts";
export type { Bytes, PlanOptions, ReadingOptions, Rows } from "./options.ts";
export { plan } from "./plan.ts";
