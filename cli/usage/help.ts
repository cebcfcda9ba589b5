import type { Flags } from "./arguments.ts";
import type { Command } from "./command.ts";

function table(
  rows: readonly (readonly [string, string])[],
  width = Math.max(...rows.map(([left]) => left.length)),
): string {
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

function helpOf({ name, summary, operands, example }: Command, groups: Command["flags"], ending: string): string {
  const rowsOf = (flags: Flags): [string, string][] =>
    Object.entries(flags).map((
      [flag, { short, value = "", help }],
    ) => [`${short ? `-${short}, ` : ""}--${flag} ${value}`, help]);
  const width = Math.max(...Object.values(groups).flatMap(rowsOf).map(([left]) => left.length));
  const tables = Object.entries(groups).map(([title, flags]) => `${title}:\n${table(rowsOf(flags), width)}`);
  return `Usage: relay-layout ${name} ${operands.join(" ")} [flags]
${summary}.
INPUT is a table (CSV, Excel, JSON), a file of a GIS, or a contest file.
${tables.join("")}Example:
  relay-layout ${example}
${ending}`;
}

export function fullHelp(command: Command, common: Flags): string {
  return helpOf(command, { ...command.flags, Others: common }, "");
}

/** One screen. */
export function shortHelp(command: Command): string {
  const groups = Object.entries(command.flags).map(([title, flags]) => {
    const shown = Object.entries(flags).filter(([, { brief }]) => brief);
    return [title, Object.fromEntries(shown.map(([name, flag]) => [name, { ...flag, help: flag.brief! }]))] as const;
  });
  const filled = groups.filter(([, flags]) => Object.keys(flags).length > 0);
  return helpOf(command, Object.fromEntries(filled), "--help-all lists every flag.\n");
}

export function overview(commands: readonly Command[]): string {
  return `relay-layout decides where hubs should stand, and which sites each one serves.

Usage: relay-layout [COMMAND] [flags]   (in a clone: deno run -RW main.ts …)

${table(commands.map(({ name, operands, summary }) => [`${name} ${operands.join(" ")}`, summary]))}
With no command, it solves. "relay-layout COMMAND --help" shows its flags.

Examples:
  relay-layout sites.csv --hubs 8                    the least range
  relay-layout sites.csv --max-radius 2km            the fewest hubs
  relay-layout sites.csv --hubs 8 --max-radius 2km -o plan.json -o map.svg
  relay-layout judge sites.csv plan.json
  relay-layout < in.txt > out.txt                    a contest file

Exit status: 0 success, 1 no feasible layout or a refused certificate,
2 wrong usage or unreadable input.
`;
}
