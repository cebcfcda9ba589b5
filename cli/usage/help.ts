import type { Command } from "./command.ts";

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

export function commandHelp({ name, summary, operands, flags, example }: Command): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) =>
    [`${short ? `-${short},` : "   "} --${flag} ${value ?? ""}`, help] as const
  );
  return `Usage: relay-layout ${name} ${operands.join(" ")} [flags]

${summary}.
INPUT is a contest file or a CSV or TSV table. "-" stands for standard input.

Flags:
${table(rows)}
Example:
  relay-layout ${example}
`;
}

export function overview(commands: readonly Command[]): string {
  return `relay-layout places hubs among sensors so that the sum of P + A·radius² + B·load² is least.
With --goal, it finds the fewest hubs, the most demand or the least range instead.

Usage: relay-layout [COMMAND] [flags]      (from a clone: deno run -RW main.ts …)

Commands:
${table(commands.map(({ name, operands, summary }) => [`${name} ${operands.join(" ")}`, summary]))}
With no command, it solves, and takes that command's flags, such as --time-limit, --seed and --iterations.
"relay-layout COMMAND --help" lists a command's flags, and --version prints the version.

Examples:
  relay-layout < in.txt > out.txt
  relay-layout judge in.txt out.txt
  relay-layout bound in.txt out.txt --output proof.json
  relay-layout solve sites.csv --hubs 8 --fixed-cost 100 --radius-cost 1 --load-cost 0.001 --output map.svg
  relay-layout solve sites.csv --goal most-demand --hubs 8 --max-radius 2 --output map.svg
  relay-layout curve sites.csv --goal most-demand --hubs 1..25 --max-radius 2

Exit status: 0 success, 1 infeasible layout or refused certificate, 2 wrong usage or unreadable input.
`;
}
