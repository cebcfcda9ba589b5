import type * as CsvParse from "csv-parse";
// @ts-types="@types/d3-geo"
import type * as D3Geo from "d3-geo";
import type * as DecimalJs from "decimal.js";
import { MissingPackageError } from "./errors.ts";

interface Packages {
  "csv-parse": typeof CsvParse;
  "d3-geo": typeof D3Geo;
  "decimal.js": typeof DecimalJs;
}

/** The versions in `deno.json`, for a command that was installed without it. */
export const VERSIONS: Readonly<Record<keyof Packages, string>> = {
  "csv-parse": "7.0.3",
  "d3-geo": "3.1.2",
  "decimal.js": "10.6.0",
};

/**
 * Loads an npm package. Before it runs anything, Deno fetches every package that a literal `import`
 * names anywhere in the program, dynamic or not. Naming them through this function keeps the contest
 * path off the network. The `mod.ts` files name them literally, for `deno pack` and `deno compile`,
 * so the command line must not import those.
 */
export async function loadPackage<Name extends keyof Packages>(name: Name): Promise<Packages[Name]> {
  const pinned = `npm:${name}@${VERSIONS[name]}`;
  try {
    return await import(name).catch(() => import(pinned));
  } catch (cause) {
    throw new MissingPackageError(`Cannot load the package ${name}, which is downloaded on first use`, { cause });
  }
}
