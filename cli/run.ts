import config from "../deno.json" with { type: "json" };
import { nearMiss } from "../model/spelling.ts";
import { count, quote } from "../model/wording.ts";
import { solveCommand } from "./commands/solve.ts";
import { complain, SUCCESS, UNUSABLE, UsageError } from "./errors.ts";
import { exists } from "./io/files.ts";
import { print } from "./io/print.ts";
import { Arguments, type Flags } from "./usage/arguments.ts";
import type { Command } from "./usage/command.ts";

/** Each command is loaded only when it is named, which keeps the contest path short. */
const COMMANDS = new Map<string, () => Command | Promise<Command>>([
  ["solve", () => solveCommand],
  ["curve", async () => (await import("./commands/curve.ts")).curveCommand],
  ["judge", async () => (await import("./commands/judge.ts")).judgeCommand],
  ["bound", async () => (await import("./commands/bound.ts")).boundCommand],
  ["baseline", async () => (await import("./commands/baseline.ts")).baselineCommand],
  ["plot", async () => (await import("./commands/plot.ts")).plotCommand],
]);
const COMMON_FLAGS: Flags = {
  help: { short: "h", help: "print this help" },
  "help-all": { help: "list every flag" },
  version: { short: "V", help: "print the version" },
};

/** Runs a command line, and returns the exit status. */
export async function run(words: readonly string[]): Promise<number> {
  try {
    if (words.length > 0 || !Deno.stdin.isTerminal()) return await dispatch(words);
    print(await fullOverview());
    return UNUSABLE;
  } catch (error) {
    return complain(error);
  }
}

async function dispatch(words: readonly string[]): Promise<number> {
  if (words[0] === "help") return dispatch([...words.slice(1), "--help"]);
  const named = await COMMANDS.get(words[0])?.();
  const command = named ?? solveCommand;
  if (!named) refuseUnknown(words[0] ?? "");
  const flags = Object.assign({}, ...Object.values(command.flags), COMMON_FLAGS);
  const args = new Arguments(words.slice(named ? 1 : 0), flags);
  if (args.has("help-all")) print((await import("./usage/help.ts")).fullHelp(command, COMMON_FLAGS));
  else if (args.has("help")) print(named ? (await import("./usage/help.ts")).shortHelp(command) : await fullOverview());
  else if (args.has("version")) print(`relay-layout ${config.version}\n`);
  else return await command.run(withOperands(command, args));
  return SUCCESS;
}

async function fullOverview(): Promise<string> {
  const { overview } = await import("./usage/help.ts");
  return overview(await Promise.all([...COMMANDS.values()].map((load) => load())));
}

/** The first word may also be the input of a nameless `solve`, so only a bare word that is no file is refused. */
function refuseUnknown(word: string): void {
  if (!/^\p{L}+$/u.test(word)) return;
  const meant = nearMiss(word, [...COMMANDS.keys()]);
  if (exists(word) ?? !meant) return;
  const advice = meant ? `Did you mean ${meant}?` : "--help lists the commands";
  throw new UsageError(`Unknown command ${quote(word)}, and no file has that name. ${advice}`);
}

function withOperands({ name, operands }: Command, args: Arguments): Arguments {
  const given = args.operands.length;
  const least = operands.filter((operand) => !operand.startsWith("[")).length;
  if (given >= least && given <= operands.length) return args;
  const found = given > operands.length ? `also ${quote(args.operands[operands.length])}` : count(given, "file");
  throw new UsageError(`${name} takes ${operands.join(" ")}, but was given ${found}. See "${name} --help"`);
}
