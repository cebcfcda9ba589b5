/**
 * Checks and scores layouts in decimal arithmetic, none of which it shares with the solver.
 *
 * @module
 */

// Named here so that `deno pack` and `deno compile` see it. See ../model/packages.ts.
import "decimal.js";

export type { Instance } from "../model/instance.ts";
export type { Layout } from "../model/layout.ts";
export type { Verdict } from "../model/result.ts";
export { baseline } from "./baseline.ts";
export { judge } from "./judge.ts";
