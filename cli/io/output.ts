import { basename, extname, normalize, resolve } from "node:path";
import { writeLayout } from "../../formats/contest/layout.ts";
import { extensionOf, type Format, FORMAT_TABLE, formatOf, FORMATS, loadWriter, misfit } from "../../formats/output.ts";
import type { Instance } from "../../model/instance.ts";
import { quote } from "../../model/wording.ts";
import type { Unjudged } from "../../planner/judging.ts";
import { UsageError } from "../errors.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { checkWritable, deliver, type Parcel } from "./delivery.ts";
import { destinationOf } from "./destination.ts";
import { cannot } from "./failures.ts";
import { isStandardInput, outputStreamOf, STANDARD, STDOUT } from "./paths.ts";

/** The flags of every command that writes a layout. `usual` says in words which format it takes unasked. */
export function outputFlags(usual: string, formats: readonly Format[] = FORMATS): Flags {
  return {
    output: {
      value: "FILE",
      short: "o",
      repeats: true,
      help: "write to FILE, in the format of its extension; may repeat",
      brief: `as ${formats.map(extensionOf).join(" ")}`,
    },
    format: { value: "FORMAT", help: `${formats.join(", ")} (default ${usual})` },
  };
}

export interface Output {
  readonly path: string;
  /** Nothing where neither the flags nor the path say, so that the command must choose. */
  readonly format?: Format;
}

/** Where the flags send the result. */
export function readOutputs(args: Arguments, formats: readonly Format[] = FORMATS): Output[] {
  const chosen = args.choice("format", formats);
  const paths = args.has("output") ? args.all("output") : [STANDARD];
  const outputs: (Output & { file?: string })[] = [];
  for (const path of paths) {
    const destination = destinationOf(path);
    const file = destination.kind === "file" ? resolve(destination.target) : undefined;
    const format = formatOf(extname(path)) ?? chosen;
    if (format ? !formats.includes(format) : file && extname(path) !== "") {
      const extensions = formats.flatMap((format) => FORMAT_TABLE[format].extensions).join(", ");
      const advice = format ? "" : ". Name the format with --format";
      throw cannot("write", path, `its extension is none of ${extensions}${advice}`);
    }
    const clashes = outputs.some((other) =>
      normalize(other.path) === normalize(path) || (file && other.file === file && other.format !== format)
    );
    if (clashes) throw cannot("write", path, "--output names it twice");
    outputs.push({ path, format, file });
  }
  if (!chosen || outputs.some(({ format }) => format === chosen)) return outputs;
  throw new UsageError(`--format is ${chosen}, but the extension of ${quote(paths[0])} asks for ${outputs[0].format}`);
}

/**
 * A text layout has no origin, so on the Earth its hubs would move whenever a site does. Nor has it keys or a terrain.
 */
export function layoutFormatFor({ origin, links, terrain }: Instance): Format {
  return origin || links || terrain ? "json" : "text";
}

/**
 * Gives each output a format, and throws unless all can be written. Call it once the inputs are read, before the work.
 */
export function checkedOutputs(outputs: readonly Output[], instance: Instance, usual: Format): Required<Output>[] {
  return outputs.map(({ path, format = usual }) => {
    const cause = misfit(format, instance);
    if (cause) throw cannot("write", path, cause);
    if (FORMAT_TABLE[format].isBinary && outputStreamOf(path) === STDOUT && Deno.stdout.isTerminal()) {
      throw cannot("write", path, `${FORMAT_TABLE[format].title} is not text. Name a file with --output`);
    }
    checkWritable(path);
    return { path, format };
  });
}

/** Throws unless something more can be written to `path`, beside the outputs. */
export function checkBeside(path: string, outputs: readonly Output[]): void {
  const [ours, ...theirs] = [path, ...outputs.map((output) => output.path)].map(destinationOf)
    .map((place) => place.kind === "stream" ? place.descriptor : resolve(place.target));
  if (theirs.includes(ours)) throw cannot("write", path, "the layout goes there too");
  checkWritable(path);
}

/** Writes a result, and `more` with it. `beforeWaiting` is as for `deliver`. */
type Write = (result: Unjudged, beforeWaiting?: () => void, more?: readonly Parcel[]) => void | Promise<void>;

/**
 * Loads what the outputs need, and returns the function that writes them. Text alone needs no package. With `inWords`,
 * the one output is for people.
 */
export async function writerFor(
  outputs: readonly Required<Output>[],
  instance: Instance,
  args: Arguments,
  inWords = false,
): Promise<Write> {
  const hasMap = outputs.some(({ format }) => FORMAT_TABLE[format].hasMap);
  if (args.has("backdrop") && !hasMap) throw new UsageError("--backdrop needs a picture or a report, as -o plan.html");
  if (!inWords && outputs.every(({ format }) => format === "text")) {
    return ({ layout }, beforeWaiting, more = []) =>
      deliver([...outputs.map(({ path }) => ({ path, content: writeLayout(layout) })), ...more], beforeWaiting);
  }
  const { judged, withHills } = await import("../../planner/judging.ts");
  await (await import("../../planner/load_judge.ts")).loadJudge();
  const writers = inWords
    ? [(await import("../../formats/results/words.ts")).writeWords]
    : await Promise.all(outputs.map(({ format }) => loadWriter(format, instance)));
  const scenery = hasMap ? await (await import("./scenery.ts")).loadScenery(args, instance) : {};
  // Only now are the backdrops known as inputs.
  for (const { path } of args.has("backdrop") ? outputs : []) checkWritable(path);
  const title = args.operands[0] && !isStandardInput(args.operands[0]) ? basename(args.operands[0]) : undefined;
  return async (result, beforeWaiting, more = []) => {
    const exhibit = await withHills(
      await judged({ ...result, ...scenery, title }),
      outputs.map(({ format }) => format),
    );
    const contents = await Promise.all(writers.map((write) => write(exhibit)));
    deliver([...outputs.map(({ path }, index) => ({ path, content: contents[index] })), ...more], beforeWaiting);
  };
}
