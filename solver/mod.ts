/**
 * Finds cheap layouts. It loads no package, and touches no file and no terminal.
 *
 * @module
 */

export type { Instance } from "../model/instance.ts";
export type { Layout } from "../model/layout.ts";
export type { Progress, Solution, SolveOptions } from "./options.ts";
export { solve } from "./solve.ts";
