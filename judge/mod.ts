/**
 * Checks and scores layouts, and checks certificates, in arithmetic that it does not share with the solver.
 *
 * @module
 */

import * as decimalJs from "decimal.js";
import { providePackages } from "../model/packages.ts";

providePackages({ "decimal.js": decimalJs });

export type { Certificate } from "../model/certificate.ts";
export type { Candidate, ExistingHub, Instance } from "../model/instance.ts";
export type { Layout } from "../model/layout.ts";
export type { Links } from "../model/reach.ts";
export type { Ruling, Verdict } from "../model/result.ts";
export { baseline } from "./baseline.ts";
export { checkCertificate } from "./certificate/check.ts";
export { judge } from "./judge.ts";
