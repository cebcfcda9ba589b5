import * as zipJs from "@zip.js/zip.js";
import { expose } from "comlink";
import * as csvParse from "csv-parse/browser/esm";
// @ts-types="@types/d3-geo"
import * as d3Geo from "d3-geo";
import * as decimalJs from "decimal.js";
import { providePackages } from "../../model/packages.ts";
import { Engine } from "./engine.ts";

providePackages({
  "@zip.js/zip.js": zipJs,
  "csv-parse": csvParse,
  "d3-geo": d3Geo,
  "decimal.js": decimalJs,
}, {
  "numfmt": () => import("numfmt"),
  "proj4": () => import("proj4"),
  "saxes": () => import("saxes"),
  "shpjs": () => import("shpjs"),
  "sql.js": () => import("sql.js/dist/sql-wasm-inline.js"),
});
expose(new Engine());
