import { readInstance } from "../../formats/contest/instance.ts";
import { readLayout } from "../../formats/layout.ts";
import { sniff } from "../../formats/table/sniff.ts";
import { type Instance, TERM_RULES, type Terms } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import { UsageError } from "../errors.ts";
import type { Stopwatch } from "../stopwatch.ts";
import type { Arguments, Flags } from "../usage/command.ts";
import { bytesOf, STANDARD, tell } from "./files.ts";

const TERM_FLAGS = {
  maxHubs: "hubs",
  fixedCost: "fixed-cost",
  radiusCost: "radius-cost",
  loadCost: "load-cost",
} as const;
const TERMS = Object.keys(TERM_FLAGS) as (keyof Terms)[];
const ROLES = ["x", "y", "latitude", "longitude", "demand", "name"] as const;
const MARKS = { point: ".", comma: "," } as const;

/** The flags of every command that reads an instance. */
export const INPUT_FLAGS: Flags = {
  "hubs": { value: "K", help: "the most hubs that may be used" },
  "fixed-cost": { value: "P", help: "the cost of each hub that is used" },
  "radius-cost": { value: "A", help: "a hub's cost for each unit of its radius squared" },
  "load-cost": { value: "B", help: "a hub's cost for each unit of its load squared" },
  ...Object.fromEntries(
    ROLES.map((role) => [`${role}-column`, { value: "HEADER", help: `the table's column that holds the ${role}` }]),
  ),
  "decimal": { value: "MARK", help: "point or comma: the decimal mark, for a table that leaves it open" },
  "encoding": { value: "NAME", help: "a table's code page, such as windows-1251 or shift_jis" },
};

/** Reads the instance that the first operand names, as a contest file or a table, under the terms of the flags. */
export async function loadInstance(args: Arguments, stopwatch?: Stopwatch): Promise<Instance> {
  const path = args.operands[0] ?? STANDARD;
  if (path === STANDARD && [args.operands[1], args.text("start")].includes(STANDARD)) {
    throw new UsageError("Cannot read both the instance and the layout from standard input");
  }
  const given = TERMS.filter((term) => args.has(TERM_FLAGS[term]));
  const terms = Object.fromEntries(given.map((term) => [term, args.number(TERM_FLAGS[term], TERM_RULES[term])]));
  const texts = Object.fromEntries(given.map((term) => [term, args.text(TERM_FLAGS[term])]));
  const mark = args.choice("decimal", ["point", "comma"]);
  const { isTable, chunks } = await sniff(bytesOf(path, stopwatch));
  const tableFlag = [...ROLES.map((role) => `${role}-column`), "decimal", "encoding"].find((flag) => args.has(flag));

  if (!isTable && !tableFlag && !/\.[ct]sv$/i.test(path)) {
    const instance = await readInstance(chunks);
    return { ...instance, ...terms, written: { ...instance.written, ...texts } };
  }
  const missing = TERMS.filter((term) => !given.includes(term)).map((term) => TERM_FLAGS[term]);
  if (missing.length > 0) {
    const lines = missing.map((flag) => `\n  --${flag} ${INPUT_FLAGS[flag].value}: ${INPUT_FLAGS[flag].help}`);
    throw new UsageError(`A table holds only the sites, so it also needs:${lines.join("")}`);
  }
  const { readTable } = await import("../../formats/table/table.ts");
  const notices: string[] = [];
  const sites = await readTable(chunks, {
    columns: Object.fromEntries(ROLES.map((role) => [role, args.text(`${role}-column`)]).filter(([, pick]) => pick)),
    decimal: mark && MARKS[mark],
    encoding: args.text("encoding"),
    onNotice: (notice) => notices.push(notice),
  });
  for (const notice of notices) tell(`notice: ${notice}\n`);
  return { ...sites, ...terms as unknown as Terms, written: { ...sites.written, ...texts } };
}

export function loadLayout(path: string, instance: Instance, stopwatch?: Stopwatch): Promise<Layout> {
  return readLayout(bytesOf(path, stopwatch), instance);
}
