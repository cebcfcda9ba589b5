import * as zipJs from "@zip.js/zip.js";
import { expose } from "comlink";
// @ts-types="@types/d3-array"
import { nice, ticks } from "d3-array";
// @ts-types="@types/d3-geo"
import * as d3Geo from "d3-geo";
import * as decimalJs from "decimal.js";
// @ts-types="@types/papaparse"
import papaparse from "papaparse";
import { providePackages } from "../../model/packages.ts";
import { Engine } from "./engine.ts";

providePackages({
  "@zip.js/zip.js": zipJs,
  "d3-array": { nice, ticks },
  "d3-geo": d3Geo,
  "decimal.js": decimalJs,
  "papaparse": { default: papaparse },
}, {
  // @ts-types="@types/d3-contour"
  "d3-contour": () => import("d3-contour"),
  "fast-png": () => import("fast-png"),
  "fzstd": () => import("fzstd"),
  "geotiff": () => import("geotiff"),
  "iconv-lite": () => import("iconv-lite"),
  "numfmt": () => import("numfmt"),
  "proj4": () => import("proj4"),
  "saxes": () => import("saxes"),
  "sql.js": () => import("sql.js/dist/sql-wasm-inline.js"),
  "topojson-client": () => import("topojson-client"),
});
expose(new Engine());
