import { choicesOf } from "../../formats/given.ts";
import { type Input, readInput } from "../../formats/input.ts";
import { readLayout } from "../../formats/layout.ts";
import { FORMAT_TABLE } from "../../formats/output.ts";
import { type GivenTerms, withNewHubs } from "../../formats/terms.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout, Plan } from "../../model/layout.ts";
import { namesIn } from "../../model/settings.ts";
import { UsageError } from "../errors.ts";
import type { Stopwatch } from "../stopwatch.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { asFlag, flagsFor, readGiven } from "../usage/settings.ts";
import { bytesOf } from "./files.ts";
import type { Output } from "./output.ts";
import { isStandardInput, STANDARD } from "./paths.ts";
import { notify } from "./streams.ts";

/** The flags of every command but `baseline`, whose layout knows nothing of them. */
export const LIMIT_FLAGS: Flags = flagsFor([...namesIn("question", "limit"), "existing"]);
/** The flags of every command that reads an instance. */
export const INPUT_FLAGS: Flags = flagsFor(namesIn("term", "reading"));

/** The files that `loadInstance` and `loadLayout` may read. */
export function inputsOf(args: Arguments): string[] {
  return [...args.operands, ...args.all("existing")];
}

/** Reads the instance that the first operand names, as the flags say, with all that `outputs` need of it. */
export async function loadInstance(
  args: Arguments,
  outputs: readonly Output[] = [],
  stopwatch?: Stopwatch,
  terms: GivenTerms = readGiven(args, namesIn("question", "term", "limit")) as GivenTerms,
): Promise<Instance> {
  const path = args.operands[0] ?? STANDARD;
  if (isStandardInput(path) && [...args.operands.slice(1), ...args.all("start")].some(isStandardInput)) {
    throw new UsageError("Cannot read both the instance and the layout from standard input");
  }
  const existing = args.text("existing");
  const others = [path, ...args.operands.slice(1), ...args.all("start"), ...args.all("certificate")];
  if (existing !== undefined && isStandardInput(existing) && others.some(isStandardInput)) {
    throw new UsageError("Cannot read both the existing hubs and another file from standard input");
  }
  const input: Input = {
    fileName: path,
    terms,
    ...choicesOf(readGiven(args, namesIn("reading"))),
    keepCells: outputs.some(({ format }) => FORMAT_TABLE[format].givesCellsBack),
    onNotice: notify,
    nameOf: asFlag,
  };
  let instance = await readInput(bytesOf(path, stopwatch), input);
  if (existing !== undefined) {
    const { withExisting } = await import("../../formats/existing.ts");
    instance = await withExisting(instance, bytesOf(existing, stopwatch), input);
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
