/**
 * Checks and scores layouts in decimal arithmetic, none of which it shares with the solver.
 *
 * @module
 */

import * as decimalJs from "decimal.js";
import { providePackages } from "../model/packages.ts";

providePackages({ "decimal.js": decimalJs });

export type { Instance } from "../model/instance.ts";
export type { Layout } from "../model/layout.ts";
export type { Verdict } from "../model/result.ts";
export { baseline } from "./baseline.ts";
export { judge } from "./judge.ts";
