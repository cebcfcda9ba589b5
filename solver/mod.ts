/**
 * Finds the best layout for a goal, and proves how good one can get. It loads no package, and touches no file and no
 * terminal.
 *
 * @module
 */

export type { Certificate } from "../model/certificate.ts";
export { NoLayoutError } from "../model/errors.ts";
export type { Candidate, ExistingHub, Instance } from "../model/instance.ts";
export type { Layout, Plan } from "../model/layout.ts";
export type { Links } from "../model/reach.ts";
export { type Bound, bound, type BoundOptions } from "./bound.ts";
export { curve, type CurveOptions, type CurvePoint } from "./curve.ts";
export type { Progress, Solution, SolveOptions } from "./goals/options.ts";
export { solve } from "./solve.ts";
