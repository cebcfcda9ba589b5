import { measure, printRow, showProgress, type Usage, withFile } from "./measure.ts";
import type { Plan } from "./quality.ts";
import type { Case } from "./suite.ts";

const MOST_MEGABYTES = 1024;
const MOST_PROVING = 30;
const MOST_CHECKING = 10;

interface Outcome {
  readonly name: string;
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly proving: Usage;
  readonly checking: Usage;
  readonly faults: readonly string[];
}

/** Prints a row a case: the gap between one search and one `bound`, and what proving and checking take. */
export async function bounds(cases: readonly Case[], { seconds }: Plan): Promise<Outcome[]> {
  console.log();
  printRow(["instance", "cost", "bound", "gap %", "prove s", "prove MB", "check s", "check MB"], true);
  const outcomes: Outcome[] = [];
  for (const [index, { name, text }] of cases.entries()) {
    showProgress(`${index + 1} of ${cases.length}: ${name}`);
    const outcome = await withFile(await text(), (path) => attempt(name, path, seconds));
    const { cost, lowerBound, gap, proving, checking } = outcome;
    const usage = [proving, checking].flatMap(({ wall, megabytes }) => [wall.toFixed(1), megabytes.toFixed(0)]);
    printRow([name, cost.toFixed(0), lowerBound.toFixed(0), (100 * gap).toFixed(gap < 1e-4 ? 5 : 2), ...usage]);
    outcomes.push(outcome);
  }
  return outcomes;
}

async function attempt(name: string, path: string, seconds: number): Promise<Outcome> {
  const { output: layout } = await measure([path, `--time-limit=${seconds}`]);
  const { output: certificate, ...proving } = await measure(["bound", path]);
  const { output, ...checking } = await withFile(
    layout,
    (layoutPath) =>
      withFile(certificate, (proof) => measure(["judge", path, layoutPath, "--json", "--certificate", proof])),
  );
  const { cost, lowerBound, gap } = JSON.parse(new TextDecoder().decode(output));
  const faults = [
    ...proving.wall > MOST_PROVING || checking.wall > MOST_CHECKING ? [`${name}: its proof is over time`] : [],
    ...Math.max(proving.megabytes, checking.megabytes) > MOST_MEGABYTES ? [`${name}: its proof is over memory`] : [],
    ...lowerBound > Number(cost) ? [`${name}: the bound is above a layout's cost`] : [],
  ];
  return { name, cost: Number(cost), lowerBound, gap, proving, checking, faults };
}
