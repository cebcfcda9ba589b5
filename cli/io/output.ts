import { basename, extname, normalize, resolve } from "node:path";
import { writeLayout } from "../../formats/contest/layout.ts";
import type { Exhibit } from "../../formats/exhibit.ts";
import { type Format, FORMAT_TABLE, formatOf, FORMATS, loadWriter, misfit } from "../../formats/output.ts";
import { InfeasibleError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";
import { loadJudge } from "../judging.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { checkWritable, deliver, type Parcel } from "./delivery.ts";
import { destinationOf } from "./destination.ts";
import { cannot } from "./failures.ts";
import { isStandardInput, outputStreamOf, STANDARD, STDOUT } from "./paths.ts";

/** The flags of every command that writes a layout. */
export function outputFlags(usual: Format, formats: readonly Format[] = FORMATS): Flags {
  return {
    format: { value: "FORMAT", help: `${formats.join(", ")} (default ${usual})` },
    output: {
      value: "FILE",
      short: "o",
      repeats: true,
      help: "write to FILE, in the format of its extension; may repeat",
    },
  };
}

export interface Output {
  readonly path: string;
  readonly format: Format;
}

/** Where the flags send the result. */
export function readOutputs(args: Arguments, usual: Format, formats: readonly Format[] = FORMATS): Output[] {
  const chosen = args.choice("format", formats);
  const paths = args.has("output") ? args.all("output") : [STANDARD];
  const outputs: (Output & { file?: string })[] = [];
  for (const path of paths) {
    const destination = destinationOf(path);
    const file = destination.kind === "file" ? resolve(destination.target) : undefined;
    // A page may hold any format, so there --format has the last word.
    const named = formatOf(extname(path));
    const format = (named === "html" ? chosen : undefined) ?? named ?? chosen ??
      (extname(path) === "" || !file ? usual : undefined);
    if (!format || !formats.includes(format)) {
      const extensions = formats.flatMap((format) => FORMAT_TABLE[format].extensions).join(", ");
      throw cannot(
        "write",
        path,
        `its extension is none of ${extensions}${format ? "" : ". Name the format with --format"}`,
      );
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

/** Throws unless every output can be written. Call it once the inputs are read, and before the work. */
export function checkOutputs(outputs: readonly Output[], instance: Instance): void {
  for (const { path, format } of outputs) {
    const cause = misfit(format, instance);
    if (cause) throw cannot("write", path, cause);
    if (FORMAT_TABLE[format].isBinary && outputStreamOf(path) === STDOUT && Deno.stdout.isTerminal()) {
      throw cannot("write", path, `${FORMAT_TABLE[format].title} is not text. Name a file with --output`);
    }
    checkWritable(path);
  }
}

/** Throws unless something more can be written to `path`, beside the outputs. */
export function checkBeside(path: string, outputs: readonly Output[]): void {
  const [ours, ...theirs] = [path, ...outputs.map((output) => output.path)].map(destinationOf)
    .map((place) => place.kind === "stream" ? place.descriptor : resolve(place.target));
  if (theirs.includes(ours)) throw cannot("write", path, "the layout goes there too");
  checkWritable(path);
}

/** Writes a result that the judge has not yet seen, and `more` with it. `beforeWaiting` is as for `deliver`. */
type Write = (
  result: Omit<Exhibit, "verdict">,
  beforeWaiting?: () => void,
  more?: readonly Parcel[],
) => void | Promise<void>;

/** Loads what the outputs need, and returns the function that writes them. Text alone needs no package. */
export async function writerFor(outputs: readonly Output[], instance: Instance, args: Arguments): Promise<Write> {
  const hasMap = outputs.some(({ format }) => FORMAT_TABLE[format].hasMap);
  if (args.has("backdrop") && !hasMap) throw new UsageError("--backdrop needs a picture or a report, as -o plan.html");
  if (outputs.every(({ format }) => format === "text")) {
    return ({ layout }, beforeWaiting, more = []) =>
      deliver([...outputs.map(({ path }) => ({ path, content: writeLayout(layout) })), ...more], beforeWaiting);
  }
  const { judge } = await loadJudge();
  const writers = await Promise.all(outputs.map(({ format }) => loadWriter(format)));
  const scenery = hasMap ? await (await import("./scenery.ts")).loadScenery(args, instance) : {};
  const title = args.operands[0] && !isStandardInput(args.operands[0]) ? basename(args.operands[0]) : undefined;
  return async (result, beforeWaiting, more = []) => {
    const verdict = judge(result.instance, result.layout);
    if (!verdict.feasible) throw new InfeasibleError(verdict.reason);
    const contents = await Promise.all(writers.map((write) => write({ ...result, ...scenery, title, verdict })));
    deliver([...outputs.map(({ path }, index) => ({ path, content: contents[index] })), ...more], beforeWaiting);
  };
}
