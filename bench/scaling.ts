import { measure, printRow, type Usage, withFile } from "./measure.ts";
import { generate } from "./suite.ts";

const SIZES = [2_000, 20_000, 200_000, 2_000_000];

/** Prints the time and memory of a first layout, and of judging it, against the number of sites. */
export async function scaling(): Promise<{ size: number; first: Usage; judge: Usage }[]> {
  printRow(["sites", "first s", "first MB", "judge s", "judge MB"], true);
  const rows = [];
  for (const size of SIZES) {
    const row = await withFile(generate(["square", size, 100, "even", 0.3, 0.001], 1), async (instance) => {
      const { output, ...first } = await measure([instance, "--time-limit=0"]);
      const { output: _, ...judge } = await withFile(output, (layout) => measure(["judge", instance, layout]));
      return { size, first, judge };
    });
    printRow([
      String(size),
      ...[row.first, row.judge].flatMap(({ wall, megabytes }) => [wall.toFixed(2), megabytes.toFixed(0)]),
    ]);
    rows.push(row);
  }
  return rows;
}
