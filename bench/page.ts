/// <reference lib="dom" />

/** The page beside the command, on 200,000 sites: what it costs, and how long it ever stands still. */

import { withBrowser } from "../tools/browser.ts";
import type { Driver } from "../tools/driver.ts";
import { geometricMean, measure, printRow, showProgress } from "./measure.ts";
import type { Case } from "./suite.ts";
import { largeTable } from "./tables.ts";

export const LONGEST_FREEZE = 0.2;
const MOST_RATIO = 1.01;
const TABLES = [100, 1000].map((hubs) => ({ name: `table-k${hubs}`, text: largeTable, hubs: String(hubs) }));

interface Visit {
  readonly cost: number;
  readonly reading: number;
  readonly freeze: number;
}

interface Comparison extends Omit<Visit, "cost"> {
  readonly name: string;
  readonly ratios: readonly number[];
  readonly faults: readonly string[];
}

/** Page and command take turns, `seeds` times each. The page has one seed, so they differ by the clock alone. */
export async function page(cases: readonly Case[], plan: { seeds: number; seconds: number }): Promise<Comparison[]> {
  const inputs: (Case & { hubs?: string })[] = [...cases.filter(({ name }) => name.includes("-n200000-")), ...TABLES];
  const folder = await Deno.makeTempDir();
  const results: Comparison[] = [];
  printRow(["instance", "ratio", "worst", "read, s", "freeze, s"], true);
  await withBrowser(async (open) => {
    for (const { name, text, hubs } of inputs) {
      const path = `${folder}/${name}.${hubs ? "csv" : "txt"}`;
      await Deno.writeTextFile(path, await text());
      const ratios: number[] = [];
      const visits: Visit[] = [];
      for (let turn = 0; turn < plan.seeds; turn++) {
        showProgress(`${name}, turn ${turn + 1}`);
        const entries = { Time: String(plan.seconds), ...hubs && { "Hubs": hubs, "Per hub": "0", "Per radius²": "1" } };
        visits.push(await visit(await open(), path, folder, entries));
        ratios.push(
          visits[turn].cost / await commandCost(path, hubs ? ["--hubs", hubs, "--radius-cost", "1"] : [], plan.seconds),
        );
      }
      results.push(compare(name, ratios, visits));
    }
  }).finally(() => Deno.remove(folder, { recursive: true }));
  printRow(["mean", geometricMean(results.flatMap(({ ratios }) => ratios))?.toFixed(4), "", "", ""]);
  return results;
}

function compare(name: string, ratios: readonly number[], visits: readonly Visit[]): Comparison {
  const ratio = geometricMean(ratios)!;
  const reading = geometricMean(visits.map(({ reading }) => reading))!;
  const freeze = Math.max(...visits.map(({ freeze }) => freeze));
  printRow([name, ratio.toFixed(4), Math.max(...ratios).toFixed(4), reading.toFixed(1), freeze.toFixed(2)]);
  const faults = [
    ...freeze > LONGEST_FREEZE ? [`${name}: the page stood still for ${freeze.toFixed(2)} s`] : [],
    ...ratio > MOST_RATIO ? [`${name}: the page costs ${ratio.toFixed(4)} times as much as the command`] : [],
  ];
  return { name, ratios, reading, freeze, faults };
}

/** The command writes text, which leaves its search the most time, and is judged afterwards. */
async function commandCost(path: string, terms: readonly string[], seconds: number): Promise<number> {
  await measure([path, ...terms, "--time-limit", String(seconds), "--output", `${path}.out`]);
  const { output } = await measure(["judge", path, `${path}.out`, ...terms, "--json"]);
  return Number(JSON.parse(new TextDecoder().decode(output)).cost);
}

/** Returns the function that tells the longest time between two frames since, in seconds. */
export async function watchFrames({ page }: Driver): Promise<() => Promise<number>> {
  const frames = await page.evaluateHandle(() => {
    const watch = { last: performance.now(), longest: 0 };
    requestAnimationFrame(function tick() {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
      requestAnimationFrame(tick);
    });
    return watch;
  });
  return () => frames.evaluate(({ longest }) => longest / 1000);
}

/** Opens the file, solves, works the map and the table, and downloads. */
async function visit(driver: Driver, path: string, folder: string, entries: Record<string, string>): Promise<Visit> {
  const { page } = driver;
  const longestFreeze = await watchFrames(driver);
  const begin = performance.now();
  await driver.open(path);
  const reading = (performance.now() - begin) / 1000;
  await driver.solve(entries);
  // Taken first, as the drag below may catch a hub and so change the plan.
  const { cost } = JSON.parse(await Deno.readTextFile(`${folder}/${await driver.download("JSON", folder)}`));

  await page.mouse.move(700, 300, { steps: 20 });
  for (let notch = 0; notch < 5; notch++) await page.mouse.wheel(0, -200);
  await page.mouse.down();
  await page.mouse.move(500, 400, { steps: 20 });
  await page.mouse.up();
  for (const name of ["Show all", "Load", "Switch to dark"]) await driver.button(name).click();
  await page.locator(".hub-table tbody tr").first().click();
  await driver.download("CSV", folder);
  const freeze = await longestFreeze();
  await page.close();
  return { cost, reading, freeze };
}
