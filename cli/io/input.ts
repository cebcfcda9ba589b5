import { choicesOf } from "../../formats/given.ts";
import { type Input, readInput } from "../../formats/input.ts";
import { readLayout } from "../../formats/layout.ts";
import { FORMAT_TABLE } from "../../formats/output.ts";
import { type GivenTerms, termsAmong, withNewHubs } from "../../formats/terms.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout, Plan } from "../../model/layout.ts";
import { namesIn, type SettingName, SETTINGS } from "../../model/settings.ts";
import { UsageError } from "../errors.ts";
import type { Stopwatch } from "../stopwatch.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { asFlag, flagsFor, readGiven } from "../usage/settings.ts";
import { bytesOf, partsBeside } from "./files.ts";
import type { Output } from "./output.ts";
import { isShapefile, isStandardInput, STANDARD } from "./paths.ts";
import { notify } from "./streams.ts";

/** The flags of every command but `baseline`, whose layout knows nothing of them. */
export const LIMIT_FLAGS: Flags = flagsFor([
  ...namesIn("question", "limit"),
  "existing",
  "candidates",
  ...namesIn("listing"),
]);
/** The flags of every command that reads an instance. */
export const INPUT_FLAGS: Flags = flagsFor(namesIn("term", "reading"));

/** The files that `loadInstance` and `loadLayout` may read. */
export function inputsOf(args: Arguments): string[] {
  return [...args.operands, ...args.all("existing"), ...args.all("candidates"), ...args.all("backdrop")].flatMap((
    path,
  ) => isShapefile(path) ? [path, path.replace(/shp$/i, "dbf")] : path);
}

/** The question that the flags ask, without the settings in `left`. */
export function readTerms(args: Arguments, left: readonly SettingName[] = []): GivenTerms {
  for (const [list, file] of [["existing", "existing"], ["candidate", "candidates"]] as const) {
    const stray = namesIn("listing").find((name) => name.startsWith(`${list}.`) && args.has(SETTINGS[name].flag));
    if (stray && !args.has(file)) throw new UsageError(`Cannot use ${asFlag(stray)}: it needs ${asFlag(file)}`);
  }
  const names: SettingName[] = [...namesIn("question", "term", "limit", "listing"), "existing", "candidates"];
  return termsAmong(readGiven(args, names.filter((name) => !left.includes(name))));
}

/** Reads the instance that the first operand names, as the flags say, with all that `outputs` need of it. */
export async function loadInstance(
  args: Arguments,
  outputs: readonly Output[] = [],
  stopwatch?: Stopwatch,
  terms: GivenTerms = readTerms(args),
): Promise<Instance> {
  const path = args.operands[0] ?? STANDARD;
  if (isStandardInput(path) && [...args.operands.slice(1), ...args.all("start")].some(isStandardInput)) {
    throw new UsageError("Cannot read both the instance and the layout from standard input");
  }
  const lists = { existing: args.text("existing"), candidate: args.text("candidates") };
  const others = [path, ...args.operands.slice(1), ...args.all("start"), ...args.all("certificate")];
  const piped = Object.values(lists).filter((list) => list !== undefined && isStandardInput(list));
  if (piped.length > 0 && piped.length + others.filter(isStandardInput).length > 1) {
    throw new UsageError(
      `Cannot read both the ${
        lists.existing === piped[0] ? "existing hubs" : "candidates"
      } and another file from standard input`,
    );
  }
  const input: Input = {
    fileName: path,
    terms,
    ...choicesOf(readGiven(args, namesIn("reading"))),
    parts: partsBeside(path),
    keepCells: outputs.some(({ format }) => FORMAT_TABLE[format].givesCellsBack),
    onNotice: notify,
    nameOf: asFlag,
  };
  let instance = await readInput(bytesOf(path, stopwatch), input);
  if (lists.existing !== undefined || lists.candidate !== undefined) {
    const { withLists } = await import("../../formats/lists/lists.ts");
    const sources = Object.entries(lists).map(([list, file]) => [list, file && bytesOf(file, stopwatch)]);
    const listParts = Object.fromEntries(
      Object.entries(lists).map(([list, file]) => [list, file && partsBeside(file)]),
    );
    // The sites' own file, named again, means their sheet or layer, in their system.
    const given = {
      ...lists.candidate === path &&
        { "candidate.sheet": input.sheet, "candidate.layer": input.layer, "candidate.crs": input.crs },
      ...readGiven(args, namesIn("listing")),
    };
    instance = await withLists(instance, Object.fromEntries(sources), { ...input, nameOf: asFlag, given, listParts });
  }
  return terms.newHubs === undefined ? instance : withNewHubs(instance, Number(terms.newHubs), asFlag);
}

export function loadLayout(path: string, instance: Instance, stopwatch?: Stopwatch): Promise<Layout> {
  return readLayout(bytesOf(path, stopwatch), instance, notify);
}

export async function loadPlan(path: string, instance: Instance, stopwatch: Stopwatch): Promise<Plan> {
  const { readPlan } = await import("../../formats/plan.ts");
  return await readPlan(bytesOf(path, stopwatch), instance, notify);
}
