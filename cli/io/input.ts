import { type InputOption, readInput } from "../../formats/input.ts";
import { readLayout } from "../../formats/layout.ts";
import { ROLES } from "../../formats/table/options.ts";
import { type Instance, TERM_RULES, TERM_WORDS, TERMS, type Terms } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import { quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";
import type { Stopwatch } from "../stopwatch.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { bytesOf } from "./files.ts";
import type { Output } from "./output.ts";
import { isStandardInput, STANDARD } from "./paths.ts";
import { tell } from "./streams.ts";

const TERM_FLAGS: Readonly<Record<keyof Terms, string>> = {
  maxHubs: "hubs",
  fixedCost: "fixed-cost",
  radiusCost: "radius-cost",
  loadCost: "load-cost",
};
const MARKS = { point: ".", comma: "," } as const;

/** The flags of every command that reads an instance. */
export const INPUT_FLAGS: Flags = {
  ...Object.fromEntries(
    TERMS.map((term) => [TERM_FLAGS[term], { value: TERM_WORDS[term].letter, help: TERM_WORDS[term].meaning }]),
  ),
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
  const flag = TERM_FLAGS[option as keyof Terms] ??
    option.replace(/^columns\.(.*)/, "$1-column").replace(/[A-Z]/, "-$&").toLowerCase();
  if (value === undefined) return `--${flag}`;
  if (option === "decimal") return `--${flag} ${value === MARKS.point ? "point" : "comma"}`;
  return `--${flag} ${/^[\p{L}\p{N}_]+$/u.test(value) ? value : quote(value, Infinity)}`;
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
  const terms = Object.fromEntries(TERMS.map((term) => [term, args.numeral(TERM_FLAGS[term], TERM_RULES[term])]));
  const picked = ROLES.filter((role) => args.has(`${role}-column`));
  const mark = args.choice("decimal", ["point", "comma"]);
  return await readInput(bytesOf(path, stopwatch), {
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
  });
}

export function notify(notice: string): void {
  tell(`notice: ${notice}\n`);
}

export function loadLayout(path: string, instance: Instance, stopwatch?: Stopwatch): Promise<Layout> {
  return readLayout(bytesOf(path, stopwatch), instance);
}
