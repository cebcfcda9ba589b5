/**
 * The one door to npm packages. Before it runs anything, Deno fetches every package that a literal `import` names
 * anywhere in the program, dynamic or not. So the command loads each by a computed name, when a run needs it, and
 * never imports a `mod.ts`. Bundlers and `deno pack` see only literal names, so each `mod.ts` provides its own.
 */

import type * as SheetJs from "@e965/xlsx";
import type * as ZipJs from "@zip.js/zip.js";
import type * as CsvParse from "csv-parse";
// @ts-types="@types/d3-geo"
import type * as D3Geo from "d3-geo";
import type * as DecimalJs from "decimal.js";
import { MissingPackageError } from "./errors.ts";
import { printable } from "./wording.ts";

interface Packages {
  "@e965/xlsx": typeof SheetJs;
  "@zip.js/zip.js": typeof ZipJs;
  "csv-parse": typeof CsvParse;
  "d3-geo": typeof D3Geo;
  "decimal.js": typeof DecimalJs;
}

/** The versions in `deno.json`, for a command that was installed without it. */
export const VERSIONS: Readonly<Record<keyof Packages, string>> = {
  "@e965/xlsx": "0.20.3",
  "@zip.js/zip.js": "2.25.1",
  "csv-parse": "7.0.3",
  "d3-geo": "3.1.2",
  "decimal.js": "10.6.0",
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
  const pinned = `npm:${name}@${VERSIONS[name]}`;
  try {
    return loaded[name] ??= await (importers[name]?.() ?? import(name).catch(() => import(pinned)));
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
