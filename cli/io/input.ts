import { flagOf, markName, MARKS } from "../../formats/flags.ts";
import { type Input, type InputOption, readInput } from "../../formats/input.ts";
import { readLayout } from "../../formats/layout.ts";
import { ROLES } from "../../formats/table/options.ts";
import { type Instance, LIMITS, type Term, TERM_RULES, TERM_WORDS, TERMS } from "../../model/instance.ts";
import type { Layout, Plan } from "../../model/layout.ts";
import { quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";
import type { Stopwatch } from "../stopwatch.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { bytesOf } from "./files.ts";
import type { Output } from "./output.ts";
import { isStandardInput, STANDARD } from "./paths.ts";
import { tell } from "./streams.ts";

function flagsFor(terms: readonly Term[]): Flags {
  return Object.fromEntries(
    terms.map((term) => [flagOf(term), { value: TERM_WORDS[term].letter, help: TERM_WORDS[term].meaning }]),
  );
}

/** The flags of every command but `baseline`, whose layout knows nothing of them. */
export const LIMIT_FLAGS: Flags = {
  ...flagsFor(LIMITS),
  existing: { value: "FILE", help: "a table of hubs that already stand: they never move, and pay no fixed cost" },
};

/** The flags of every command that reads an instance. */
export const INPUT_FLAGS: Flags = {
  ...flagsFor(TERMS),
  ...Object.fromEntries(
    ROLES.map((role) => [`${role}-column`, { value: "HEADER", help: `the table's column that holds the ${role}` }]),
  ),
  "decimal": { value: "MARK", help: "point or comma: the decimal mark, for a table that leaves it open" },
  "encoding": { value: "NAME", help: "a table's code page, such as windows-1251 or shift_jis" },
  "no-header": { help: "the table has no header, so give its columns by number, from 1" },
  "skip-invalid": { help: "leave out the rows that cannot be read, with a notice" },
  "sheet": { value: "NAME", help: "a workbook's sheet, by its name or number" },
};

/** The command's `Vocabulary`: an option as it is typed. */
function asFlag(option: InputOption, value?: string): string {
  const flag = flagOf(option);
  if (value === undefined) return `--${flag}`;
  if (option === "decimal") return `--${flag} ${markName(value)}`;
  return `--${flag} ${/^[\p{L}\p{N}_]+$/u.test(value) ? value : quote(value, Infinity)}`;
}

/** The files that `loadInstance` and `loadLayout` may read. */
export function inputsOf(args: Arguments): string[] {
  return [...args.operands, ...args.all("existing")];
}

/** Reads the instance that the first operand names, as the flags say, with all that `outputs` need of it. */
export async function loadInstance(
  args: Arguments,
  outputs: readonly Output[] = [],
  stopwatch?: Stopwatch,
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
  const terms = Object.fromEntries(
    [...TERMS, ...LIMITS].map((term) => [term, args.numeral(flagOf(term), TERM_RULES[term])]),
  );
  const picked = ROLES.filter((role) => args.has(`${role}-column`));
  const mark = args.choice("decimal", ["point", "comma"]);
  const input: Input = {
    fileName: path,
    terms,
    columns: Object.fromEntries(picked.map((role) => [role, args.text(`${role}-column`)])),
    decimal: mark && MARKS[mark],
    encoding: args.text("encoding"),
    noHeader: args.has("no-header"),
    skipInvalid: args.has("skip-invalid"),
    sheet: args.text("sheet"),
    keepCells: outputs.some(({ format }) => format === "xlsx"),
    onNotice: notify,
    nameOf: asFlag,
  };
  const instance = await readInput(bytesOf(path, stopwatch), input);
  if (existing === undefined) return instance;
  const { withExisting } = await import("../../formats/existing.ts");
  return await withExisting(instance, bytesOf(existing, stopwatch), input);
}

export function notify(notice: string): void {
  tell(`notice: ${notice}\n`);
}

export function loadLayout(path: string, instance: Instance, stopwatch?: Stopwatch): Promise<Layout> {
  return readLayout(bytesOf(path, stopwatch), instance);
}

export async function loadPlan(path: string, instance: Instance, stopwatch: Stopwatch): Promise<Plan> {
  const { readPlan } = await import("../../formats/plan.ts");
  return await readPlan(bytesOf(path, stopwatch), instance, notify);
}
