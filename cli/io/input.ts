/** The command line as a request to the planner. */

import { FORMAT_TABLE } from "../../formats/output.ts";
import { COSTS } from "../../model/instance.ts";
import { type Given, GROUND_FILES, LIMITS, namesIn, SETTING_NAMES, TABLES } from "../../model/settings.ts";
import type { Request, Table } from "../../planner/request.ts";
import { UsageError } from "../errors.ts";
import { hire } from "../search/hiring.ts";
import type { Stopwatch } from "../stopwatch.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { asFlag, flagsFor, readGiven } from "../usage/settings.ts";
import { bytesOf, isPlainFile, partsBeside } from "./files.ts";
import type { Output } from "./output.ts";
import { isShapefile, isStandardInput, STANDARD } from "./paths.ts";
import { notify } from "./streams.ts";

/** The flags of the question, for every command but `baseline`, whose layout knows only the terms. */
export const QUESTION_FLAGS: Flags = flagsFor([
  "maxHubs",
  ...LIMITS,
  ...COSTS,
  ...namesIn("question"),
  ...TABLES,
  ...GROUND_FILES,
  ...namesIn("ground", "listing"),
]);
/** Their heading, for a command that takes a layout. */
export const REMEMBERED = "The question, which a JSON plan remembers";
export const READING_FLAGS: Flags = flagsFor(namesIn("reading"));

/** The files that a request may read. */
export function inputsOf(args: Arguments): string[] {
  return [...args.operands, ...[...TABLES, ...GROUND_FILES, "start", "backdrop"].flatMap((flag) => args.all(flag))]
    .flatMap((path) => isShapefile(path) ? [path, path.replace(/shp$/i, "dbf")] : path);
}

/** The first operand is the sites, and any second one the layout. Nothing is read yet. */
export function requestOf(
  args: Arguments,
  outputs: readonly Output[] = [],
  stopwatch?: Stopwatch,
  given: Given = readGiven(args, SETTING_NAMES),
): Request {
  const [existing, candidates, matrix, start] = [...TABLES, "start"].map((flag) => args.text(flag));
  // A matrix can stand for the table of sites, so nobody is asked to type that.
  const [sites = matrix !== undefined && Deno.stdin.isTerminal() ? matrix : STANDARD, layout] = args.operands;
  const files = {
    "instance": sites,
    "layout": layout ?? start,
    "existing hubs": existing,
    candidates,
    matrix: matrix === sites ? undefined : matrix,
    terrain: args.all("terrain").find(isStandardInput),
    "closed areas": args.all("avoid").find(isStandardInput),
  };
  const piped = Object.entries({
    ...files,
    certificate: args.operands.length > 1 ? args.text("certificate") : undefined,
  })
    .filter(([, path]) => path !== undefined && isStandardInput(path));
  if (piped.length > 1) {
    throw new UsageError(`Cannot read both the ${piped[0][0]} and the ${piped[1][0]} from standard input`);
  }
  const tableOf = (name: string): Table => ({ name, source: bytesOf(name, stopwatch), parts: partsBeside(name) });
  return {
    given,
    sites: tableOf(sites),
    existing: existing === undefined ? undefined : tableOf(existing),
    candidates: candidates === undefined ? undefined : tableOf(candidates),
    matrix: matrix === undefined
      ? undefined
      : { ...tableOf(matrix), again: isPlainFile(matrix) ? () => bytesOf(matrix) : undefined },
    terrain: args.has("terrain")
      ? { files: async () => (await import("./rasters.ts")).rasterFilesAt(args.all("terrain")), hiring: hire }
      : undefined,
    avoid: args.has("avoid") ? args.all("avoid").map(tableOf) : undefined,
    layout: layout === undefined ? undefined : bytesOf(layout, stopwatch),
    start: start === undefined ? undefined : bytesOf(start, stopwatch),
    keepCells: outputs.some(({ format }) => format && FORMAT_TABLE[format].givesCellsBack),
    onNotice: notify,
    nameOf: asFlag,
  };
}
