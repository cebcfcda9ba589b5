import { fileURLToPath } from "node:url";

export interface Usage {
  readonly wall: number;
  readonly cpu: number;
  readonly megabytes: number;
}

const [MAIN, METER] = ["../main.ts", "meter.ts"].map((path) => fileURLToPath(new URL(path, import.meta.url)));

/** Runs the real command in a process of its own. */
export async function measure(args: readonly string[]): Promise<Usage & { output: Uint8Array }> {
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--preload", METER, MAIN, ...args],
  });
  const begin = performance.now();
  const { success, stdout, stderr } = await command.output();
  const wall = (performance.now() - begin) / 1000;
  const remarks = new TextDecoder().decode(stderr).trim();
  if (!success) throw new Error(`${args.join(" ")} failed: ${remarks}`);
  return { wall, ...JSON.parse(remarks.slice(remarks.lastIndexOf("\n") + 1)), output: stdout };
}

/** Calls `use` with the path of a temporary file that holds `content`. */
export async function withFile<Result>(
  content: string | Uint8Array,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const path = await Deno.makeTempFile({ suffix: ".txt" });
  try {
    await Deno.writeFile(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
    return await use(path);
  } finally {
    await Deno.remove(path);
  }
}

/** Prints a row of a Markdown table, with the rule below it if it is the heading. */
export function printRow(cells: readonly (string | undefined)[], isHeading = false): void {
  const padded = cells.map((cell = "", column) => column === 0 ? cell.padEnd(26) : cell.padStart(9));
  console.log(`| ${padded.join(" | ")} |`);
  if (isHeading) {
    console.log(`|${padded.map((cell, column) => "-".repeat(cell.length + 1) + (column ? ":" : "-")).join("|")}|`);
  }
}

export function showProgress(text: string): void {
  if (Deno.stderr.isTerminal()) Deno.stderr.writeSync(new TextEncoder().encode(`\x1b[K${text}\r`));
}

export function geometricMean(values: readonly (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length === 0
    ? undefined
    : Math.exp(known.reduce((sum, value) => sum + Math.log(value), 0) / known.length);
}
