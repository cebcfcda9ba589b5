/**
 * Checks and scores layouts in decimal arithmetic, none of which it shares with the solver.
 *
 * @module
 */

// Named here so that `deno pack` and `deno compile` see it. See ../formats/packages.ts.
import "decimal.js";

export type { Instance, Layout, Verdict } from "../formats/model.ts";
export { baseline } from "./baseline.ts";
export { judge } from "./judge.ts";
