/**
 * The one door to npm packages. Before it runs anything, Deno fetches every package that a literal `import` names
 * anywhere in the program, dynamic or not. So the command loads each by a computed name, when a run needs it, and
 * never imports a `mod.ts`. Bundlers and `deno pack` see only literal names, so each `mod.ts` provides its own.
 */

import type * as ZipJs from "@zip.js/zip.js";
// @ts-types="@types/d3-array"
import type * as D3Array from "d3-array";
// @ts-types="@types/d3-contour"
import type * as D3Contour from "d3-contour";
// @ts-types="@types/d3-geo"
import type * as D3Geo from "d3-geo";
import type * as DecimalJs from "decimal.js";
import type * as FastPng from "fast-png";
import type * as Fzstd from "fzstd";
import type * as GeoTiff from "geotiff";
import type * as NumFmt from "numfmt";
// @ts-types="@types/papaparse"
import type * as Papa from "papaparse";
import type Proj4 from "proj4";
import type * as Saxes from "saxes";
import { MissingPackageError } from "./errors.ts";
import { printable } from "./wording.ts";

/** A coordinate system of the EPSG list. `bbox` is its area: north, west, south and east. */
export interface EpsgEntry {
  readonly name: string;
  readonly kind: string;
  readonly proj4: string | null;
  readonly wkt?: string | null;
  readonly unit: string | null;
  readonly bbox: readonly number[] | null;
}

/** What we use of a database of sql.js, which has no types of its own. */
export interface Database {
  prepare(sql: string, values?: string[]): {
    step(): boolean;
    get(values: null, options: { useBigInt: true }): unknown[];
    getColumnNames(): string[];
  };
  close(): void;
}

/** What we use of the TopoJSON in world-atlas, and of the GeoJSON that topojson-client makes of it. */
export interface Topology {
  readonly objects: { readonly countries: { readonly geometries: readonly { readonly arcs?: readonly unknown[] }[] } };
  /** Each corner is its step from the one before, in the units of `transform`. */
  readonly arcs: readonly (readonly (readonly number[])[])[];
  readonly transform: { readonly scale: readonly number[]; readonly translate: readonly number[] };
}

export interface Countries {
  readonly features: readonly {
    readonly geometry:
      | { readonly type: "Polygon"; readonly coordinates: number[][][] }
      | { readonly type: "MultiPolygon"; readonly coordinates: number[][][][] }
      | null;
  }[];
}

interface Packages {
  "@zip.js/zip.js": typeof ZipJs;
  "d3-array": Pick<typeof D3Array, "nice" | "ticks">;
  "d3-contour": Pick<typeof D3Contour, "contours">;
  "d3-geo": typeof D3Geo;
  "decimal.js": typeof DecimalJs;
  "epsg-index": { default: Readonly<Record<string, EpsgEntry>> };
  "fast-png": Pick<typeof FastPng, "encode">;
  "fzstd": Pick<typeof Fzstd, "Decompress">;
  "geotiff": Pick<typeof GeoTiff, "BaseDecoder" | "GeoTIFF">;
  "iconv-lite": { default: { encodingExists(name: string): boolean; decode(bytes: Uint8Array, name: string): string } };
  "numfmt": typeof NumFmt;
  "papaparse": { default: Pick<typeof Papa, "parse"> };
  "proj4": { default: typeof Proj4 };
  "saxes": Pick<typeof Saxes, "SaxesParser">;
  "sql.js": { default(): Promise<{ Database: new (bytes: Uint8Array) => Database }> };
  "topojson-client": { feature(topology: Topology, object: unknown): Countries };
  "world-atlas": { default: Topology };
}

/** The versions in `deno.json`, for a command that was installed without it. */
export const VERSIONS: Readonly<Record<keyof Packages, string>> = {
  "@zip.js/zip.js": "2.25.1",
  "d3-array": "3.2.5",
  "d3-contour": "4.0.3",
  "d3-geo": "3.1.2",
  "decimal.js": "10.6.0",
  "epsg-index": "2.0.0",
  "fast-png": "8.0.0",
  "fzstd": "0.1.1",
  "geotiff": "3.0.5",
  "iconv-lite": "1.1.0",
  "numfmt": "4.1.5",
  "papaparse": "5.7.2",
  "proj4": "2.23.0",
  "saxes": "6.0.0",
  "sql.js": "1.17.0",
  "topojson-client": "3.1.0",
  "world-atlas": "2.0.2",
};
/** The file that we want of a package, if not its main one. This build of SQLite needs no permission to read. */
const ENTRIES: { readonly [name in keyof Packages]?: string } = {
  "epsg-index": "/all.json",
  "sql.js": "/dist/sql-wasm-inline.js",
  "world-atlas": "/countries-10m.json",
};

type Importers = { [Name in keyof Packages]?: () => Promise<Packages[Name]> };

const loaded: Partial<Packages> = {};
const importers: Importers = {};

/** Takes packages that the caller has imported by name, and the means to import large ones `later`. */
export function providePackages(packages: Partial<Packages>, later: Importers = {}): void {
  Object.assign(importers, later);
  Object.assign(loaded, packages);
}

/** Loads a package, unless it was provided. */
export async function loadPackage<Name extends keyof Packages>(name: Name): Promise<Packages[Name]> {
  const entry = ENTRIES[name] ?? "";
  const load = (from: string): Promise<Packages[Name]> =>
    entry.endsWith(".json") ? import(from + entry, { with: { type: "json" } }) : import(from + entry);
  try {
    return loaded[name] ??= await (importers[name]?.() ?? load(name).catch(() =>
      load(`npm:${name}@${VERSIONS[name]}`)
    ));
  } catch (cause) {
    const reason = printable(String((cause as Error).message).trim().replace(/\s+/g, " "));
    throw new MissingPackageError(`Cannot load the package ${name}, which is downloaded on first use: ${reason}`, {
      cause,
    });
  }
}

/** A package that has been provided or loaded, for code that cannot wait. */
export function loadedPackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  const found: Packages[Name] | undefined = loaded[name];
  if (!found) throw new Error(`The package ${name} is used before it is loaded`);
  return found;
}
