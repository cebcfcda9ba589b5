/**
 * Reads instances, tables and layouts, and writes layouts as text, JSON, CSV, GeoJSON and SVG.
 *
 * @module
 */

// Named here so that `deno pack` and `deno compile` see them. See packages.ts.
import "csv-parse";
import "d3-geo";

export { writeCsv } from "./csv.ts";
export { InfeasibleError, InputError } from "./errors.ts";
export { writeGeoJson } from "./geojson.ts";
export { readInstance } from "./instance.ts";
export { writeJson } from "./json.ts";
export type { Instance, Layout, Result } from "./model.ts";
export { readLayout } from "./read_layout.ts";
export type { Source } from "./source.ts";
export { writeSvg } from "./svg/svg.ts";
export { readTable, type Sites, type TableOptions } from "./table/table.ts";
export { writeLayout } from "./write_layout.ts";
