/**
 * Finds cheap layouts. It loads no package, and touches no file and no terminal.
 *
 * @module
 */

export type { Instance, Layout } from "../formats/model.ts";
export type { Progress, Solution, SolveOptions } from "./options.ts";
export { solve } from "./solve.ts";
