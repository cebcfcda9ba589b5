/**
 * Reads instances, tables, layouts and certificates. Writes layouts as text, JSON, CSV, GeoJSON, KML, SVG and
 * workbooks.
 *
 * @module
 */

// @ts-types="@types/d3-geo"
import * as d3Geo from "d3-geo";
// @ts-types="@types/papaparse"
import papaparse from "papaparse";
import { providePackages } from "../model/packages.ts";

providePackages({ "d3-geo": d3Geo, "papaparse": { default: papaparse } }, {
  "@zip.js/zip.js": () => import("@zip.js/zip.js"),
  "epsg-index": () => import("epsg-index/all.json", { with: { type: "json" } }),
  "iconv-lite": () => import("iconv-lite"),
  "numfmt": () => import("numfmt"),
  "proj4": () => import("proj4"),
  "saxes": () => import("saxes"),
  "sql.js": () => import("sql.js/dist/sql-wasm-inline.js"),
});

export type { Certificate } from "../model/certificate.ts";
export { InfeasibleError, InputError } from "../model/errors.ts";
export type { Candidate, ExistingHub, Instance } from "../model/instance.ts";
export type { Layout, Plan } from "../model/layout.ts";
export type { Links } from "../model/reach.ts";
export type { Result } from "../model/result.ts";
export { readCertificate, writeCertificate } from "./results/certificate.ts";
export { writeCsv } from "./results/csv.ts";
export { writeGeoJson } from "./results/geojson.ts";
export { readInstance } from "./contest/instance.ts";
export { writeJson } from "./results/json.ts";
export { writeKml } from "./results/kml.ts";
export { readCandidates, readExisting } from "./lists/read.ts";
export { readPlan } from "./stored/plan.ts";
export { readLayout } from "./stored/layout.ts";
export type { Source } from "./text/source.ts";
export { writeSvg } from "./picture/svg.ts";
export type { ListOptions, TableOptions } from "./table/options.ts";
export type { Sites } from "./table/options.ts";
export { readTable } from "./table/table.ts";
export { writeWorkbook } from "./workbook/write.ts";
export { writeLayout } from "./contest/layout.ts";
