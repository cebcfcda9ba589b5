/** What a JSON plan remembers, through the real command. */

import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROOFS_CERTIFICATE from "../../fixtures/roofs-certificate-v2.json" with { type: "text" };
import ROOFS_RESULT from "../../fixtures/roofs-result-v2.json" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES_RESULT from "../../fixtures/villages-result-v1.json" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { assert } from "../assert.ts";
import { commandTest, type Folder } from "./command.ts";

const ODD = VILLAGES.replace("latitude,longitude,demand", "B,L,kW");
const ASKED = "--latitude-column B --longitude-column L --demand-column kW --existing masts.csv " +
  "--candidates roofs.csv --price-column price --range-column range --max-radius 6 --budget 30000";

async function jsonOf(folder: Folder, line: string) {
  const { code, out, err } = await folder.run(line);
  assert.equal(code, 0, out + err);
  return JSON.parse(out);
}

/** Makes plan.json for odd.csv, and then takes the lists away. */
async function planOnRoofs(folder: Folder) {
  folder.write("odd.csv", ODD);
  const lists = [folder.write("masts.csv", MASTS), folder.write("roofs.csv", ROOFS)];
  assert.equal((await folder.run(`odd.csv ${ASKED} --iterations 200 -o plan.json`)).code, 0);
  const verdict = await jsonOf(folder, `judge odd.csv plan.json ${ASKED} --json`);
  lists.forEach((path) => Deno.removeSync(path));
  return verdict;
}

commandTest("judge and plot need no flag, and no file but the sites", async (folder) => {
  const verdict = await planOnRoofs(folder);
  assert.deepEqual([verdict.servedDemand, verdict.newHubs], [520, 3]);
  assert.deepEqual(await jsonOf(folder, "judge odd.csv plan.json --json"), verdict);
  await folder.run("plot odd.csv plan.json -o again.json -o report.html");
  assert.deepEqual(await jsonOf(folder, "judge odd.csv again.json --json"), verdict);
  assert.match(folder.read("report.html"), /Hubs to buy<\/dt>\s*<dd>(<b>)?3\b/);
  assert.match((await folder.run("judge odd.csv plan.json --budget 29999")).out, /^Infeasible.*at most 29,999/);
});

commandTest("a plan opens no file by itself, and names the flag for one that it needs", async (folder) => {
  await planOnRoofs(folder);
  folder.write("roofs.csv", ROOFS);
  await folder.run("plot odd.csv plan.json -o again.json");
  for (const line of ["bound odd.csv plan.json", "odd.csv --start plan.json", "odd.csv --start again.json"]) {
    const { code, err } = await folder.run(line);
    assert.equal(code, 2);
    assert.match(err, /Give --candidates roofs\.csv/);
  }
  const { settings, servedDemand } = await jsonOf(
    folder,
    "odd.csv --start again.json --candidates roofs.csv --budget 11000 --iterations 200",
  );
  // The fire station serves the east, and the water tower has the west within 6 km but for Deer Park and Cold Spring.
  assert.deepEqual([settings.priceColumn, settings.existing, servedDemand], ["price", "masts.csv", 345 + 65]);
});

commandTest("a count changes only the count, and a goal, a limit or a cost asks anew", async (folder) => {
  folder.write("masts.csv", MASTS);
  await folder.run("sites.csv --hubs 3 --max-radius 10 --existing masts.csv -o plan.json");
  const cases = [
    ["--start plan.json", "mostDemand", 3, 10, 2],
    ["--start plan.json --hubs 4", "mostDemand", 4, 10, 2],
    ["--start plan.json --new-hubs 2", "mostDemand", 4, 10, 2],
    ["--existing plan.json --new-hubs 1", "mostDemand", 4, 10, 3],
    ["--start plan.json --max-radius 20", "fewestHubs", 100_000, 20, 2],
    ["--start plan.json --goal least-range --hubs 4", "leastRange", 4, undefined, 2],
    ["--start plan.json --fixed-cost 9 --radius-cost 1", "leastCost", 1000, undefined, 2],
  ] as const;
  for (const [flags, ...expected] of cases) {
    const { settings: { goal = "leastCost", maxHubs, maxRadius }, hubs, newHubs } = await jsonOf(
      folder,
      `sites.csv ${flags}`,
    );
    assert.deepEqual([flags, goal, maxHubs, maxRadius, hubs.length - newHubs], [flags, ...expected]);
  }
});

commandTest("a plan never changes a contest file's terms", async (folder) => {
  await folder.run("in.txt --hubs 6 --fixed-cost 0 -o six.json");
  assert.match((await folder.run("judge in.txt six.json")).out, /^Infeasible/);
  await folder.run("in.txt --fixed-cost 0 --load-cost 0 -o free.json");
  assert.equal((await jsonOf(folder, "judge in.txt free.json --json")).cost, "37");
});

commandTest("sorted rows are matched again, and each change to the sites is told", async (folder) => {
  await folder.run("sites.csv --hubs 3 --max-radius 10 -o plan.json");
  const [header, ...rows] = VILLAGES.trim().split("\n");
  async function judged(rows: readonly string[]) {
    folder.write("now.csv", [header, ...rows].join("\n"));
    const { out, err } = await folder.run("judge now.csv plan.json --json");
    return { told: err, served: JSON.parse(out).servedDemand };
  }
  assert.deepEqual(await judged(rows), { told: "", served: 520 });
  const changes = [
    [rows.toReversed(), /^notice: The rows have been reordered.*\n$/, 520],
    [rows.slice(1), /1 site is gone: "Alder Bridge"/, 480],
    [["Mere,46.53,7.15,2", ...rows], /1 site is new: "Mere"\n.*no hub for 1 new site/, 520],
    [rows.with(0, "Alder Bridge,46.522,7.118,40"), /1 site has moved: "Alder Bridge" by 1\.11 km/, 520],
    [rows.with(0, "Alder Bridge,46.512,7.118,41"), /another demand: "Alder Bridge" 41 in place of 40/, 521],
  ] as const;
  for (const [changed, notice, demand] of changes) {
    const { told, served } = await judged(changed);
    assert.match(told, notice);
    assert.equal(served, demand);
  }
});

commandTest("the plans of releases 1.1.0 and 1.2.0 remember too, and a certificate still holds", async (folder) => {
  folder.write("first.json", VILLAGES_RESULT);
  folder.write("second.json", ROOFS_RESULT);
  for (const [name, text] of [["first.json", VILLAGES_RESULT], ["second.json", ROOFS_RESULT]]) {
    const { cost, hubs } = await jsonOf(folder, `plot sites.csv ${name} --format json`);
    const stored = JSON.parse(text);
    const namesOf = (hubs: { name: string; existing: boolean }[]) => hubs.map(({ name, existing }) => [name, existing]);
    assert.deepEqual([cost.toFixed(6), namesOf(hubs)], [stored.cost.toFixed(6), namesOf(stored.hubs)]);
  }
  assert.match((await folder.run("bound sites.csv first.json --iterations 5000")).err, /at least 6 hubs/);
  folder.write("roofs.csv", ROOFS);
  folder.write("proof.json", ROOFS_CERTIFICATE);
  const ruled = await jsonOf(
    folder,
    "judge sites.csv second.json --candidates roofs.csv --certificate proof.json --json",
  );
  assert.deepEqual([ruled.mostDemand, ruled.gap], [520, 0]);
});
