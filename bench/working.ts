/// <reference lib="dom" />

/** Work on a plan in the page: how soon the figures follow a hub, and how long the page ever stands still. */

import { withBrowser } from "../tools/browser.ts";
import type { Driver } from "../tools/driver.ts";
import { printRow, showProgress } from "./measure.ts";
import { LONGEST_FREEZE, watchFrames } from "./page.ts";
import { largeTable } from "./tables.ts";

/** The seconds within which the figures must follow a move, up to this many sites. */
const LONGEST_LAG = 0.2;
const PROMPT_SITES = 20_000;
const MOVES = 9;

interface Task {
  readonly name: string;
  readonly sites: number;
  readonly entries: Readonly<Record<string, string>>;
  readonly isOnOwnSites?: boolean;
}

const TASKS: readonly Task[] = [
  { name: "least range", sites: 20_000, entries: { Hubs: "20" } },
  { name: "most demand, capacity", sites: 20_000, entries: { Hubs: "50", Range: "70", Capacity: "150000" } },
  { name: "fewest hubs", sites: 20_000, entries: { Range: "40" } },
  { name: "fewest, own sites", sites: 20_000, entries: { Range: "80", Redundancy: "2" }, isOnOwnSites: true },
  { name: "least cost", sites: 20_000, entries: { "Per hub": "5000", "Per radius²": "1" } },
  { name: "most demand", sites: 200_000, entries: { Hubs: "100", Range: "40" } },
  { name: "10,000 hubs", sites: 200_000, entries: { Hubs: "10000", Range: "4" } },
];

interface Worked {
  readonly name: string;
  readonly lags: readonly number[];
  readonly freeze: number;
  readonly faults: readonly string[];
}

export async function working(_cases: unknown, { seeds }: { seeds: number }): Promise<Worked[]> {
  const folder = await Deno.makeTempDir();
  const rows = largeTable().split("\n");
  const results: Worked[] = [];
  printRow(["task", "sites", "hubs", "lag, s", "worst, s", "freeze, s"], true);
  await withBrowser(async (open) => {
    for (const task of TASKS) {
      const { name, sites } = task;
      await Deno.writeTextFile(`${folder}/sites.csv`, rows.slice(0, sites + 1).join("\n"));
      const turns = await Array.fromAsync({ length: seeds }, async (_, turn) => {
        showProgress(`${name}, turn ${turn + 1}`);
        return await work(await open(), task, folder);
      });
      const lags = turns.flatMap(({ lags }) => lags).sort((p, q) => p - q);
      const freeze = Math.max(...turns.map(({ freeze }) => freeze));
      const [lag, worst] = [lags[lags.length >> 1], lags.at(-1)!];
      printRow([name, String(sites), turns[0].hubs, ...[lag, worst, freeze].map((seconds) => seconds.toFixed(2))]);
      const faults = [
        ...freeze > LONGEST_FREEZE ? [`${name}: the page stood still for ${freeze.toFixed(2)} s`] : [],
        ...sites <= PROMPT_SITES && worst > LONGEST_LAG ? [`${name}: the figures took ${worst.toFixed(2)} s`] : [],
      ];
      results.push({ name, lags, freeze, faults });
    }
  }).finally(() => Deno.remove(folder, { recursive: true }));
  return results;
}

/** Solves, moves a hub by typing and by dragging, takes that back, and saves the work and a report. */
async function work(
  driver: Driver,
  task: Task,
  folder: string,
): Promise<{ hubs: string; lags: number[]; freeze: number }> {
  const { page } = driver;
  const longestFreeze = await watchFrames(driver);
  await driver.open(`${folder}/sites.csv`);
  if (task.isOnOwnSites) await driver.button("On my own sites").click();
  await driver.solve(task.entries);
  const hubs = (await driver.facts())["Hubs to buy"];
  await page.locator(".hub-table tbody th").first().click();
  const lags: number[] = [];
  for (let move = 0; move < MOVES; move++) {
    // About the pause between two moves by hand.
    await page.waitForTimeout(1000);
    lags.push(await lagOfMove(driver, 46 + move % 3));
  }
  await driver.drag(1, 60, 40);
  for (const name of ["Undo", "Redo", "Show all", "Load"]) await driver.button(name).click();
  for (const name of ["Save", "Report"]) await driver.download(name, folder);
  const freeze = await longestFreeze();
  await page.close();
  return { hubs, lags, freeze };
}

/** The seconds from entering a hub's latitude to the frame that has its new figures. */
async function lagOfMove(driver: Driver, latitude: number): Promise<number> {
  await driver.field("Latitude").fill(String(latitude));
  return await driver.field("Latitude").evaluate(async (field) => {
    const row = document.querySelector(".hub-table tbody tr")!;
    const begin = performance.now();
    const following = new Promise((resolve) =>
      new MutationObserver(resolve).observe(row, { subtree: true, characterData: true, childList: true })
    );
    field.dispatchEvent(new Event("change"));
    await following;
    await new Promise(requestAnimationFrame);
    return (performance.now() - begin) / 1000;
  });
}
