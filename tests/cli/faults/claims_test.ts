/** Small instances on which a plan or a claim is easily wrong. Each right value can be worked out by hand. */

import { assert, assertClose } from "../../assert.ts";
import type { Folder } from "../command.ts";
import { caseTest, resultOf } from "./case.ts";

function filesOf(folder: Folder, name: string) {
  const lists = ["candidates", "existing"].filter((list) => folder.list().includes(`${name}-${list}.csv`));
  return [`${name}-sites.csv`, ...lists.map((list) => `--${list} ${name}-${list}.csv`)].join(" ");
}

/** The files' name, the flags, and what the result has. `hubs` is their count. */
const PLANS: [string, string, Record<string, unknown>][] = [
  ["endless", "--range-column range --goal least-range --redundancy 2 --serve 10 --hubs 2", { hubs: 2 }],
  ["tie", "--price-column price --goal most-demand --hubs 1 --max-radius 3", { cost: 100 }],
  ["tie", "--price-column price --goal most-demand --budget 950 --max-radius 3", { cost: 100 }],
  ["tie", "--price-column price --goal fewest-hubs --serve 60 --max-radius 3", { cost: 100 }],
  ["tie", "--price-column price --goal least-range --hubs 1", { cost: 100 }],
  ["third", "--goal fewest-hubs --max-load 1", { hubs: 2 }],
  ["third-price", "--price-column price --goal most-demand --budget 10 --max-radius 1", { servedDemand: 100 }],
  ["spare-hub", "--range-column range --capacity-column capacity --goal most-demand --hubs 3", {
    hubs: 2,
    servedShare: 1,
  }],
  ["own-cost", "--range-column range --goal least-cost --max-radius 3 --hubs 4", { cost: 2.5 }],
  ["own-count", "--capacity-column capacity --goal fewest-hubs --max-radius 4 --hubs 2", { hubs: 2 }],
  ["no-demand", "--goal fewest-hubs --serve 100 --max-radius 2", { assignment: [1, 1] }],
];

for (const [name, flags, expected] of PLANS) {
  caseTest("claims", `${name} ${flags}`, async (folder) => {
    const result = await resultOf(folder, `${filesOf(folder, name)} ${flags}`);
    const found = { ...result, hubs: result.hubs.length };
    assert.deepEqual(found, { ...found, ...expected });
  });
}

caseTest("claims", "a false proof whose cells lie far away is refused", async (folder) => {
  const { code, out } = await folder.run(
    "judge far-cell-sites.csv far-cell-plan.json --candidates far-cell-candidates.csv " +
      "--certificate far-cell-false-certificate.json --goal most-demand --hubs 1 --max-radius 5",
  );
  assert.equal(code, 1);
  assert.match(out, /certificate does not hold/);
});

caseTest("claims", "a bound takes a layout that fills a hub exactly", async (folder) => {
  const { code, err } = await folder.run(
    "bound third-sites.csv third-better.json --candidates third-candidates.csv --goal fewest-hubs --max-load 1",
  );
  assert.equal(code, 0, err);
});

caseTest("claims", "no site passes a nearer hub that has room", async (folder) => {
  const { hubs, assignment } = await resultOf(
    folder,
    `${filesOf(folder, "nearest")} --goal most-demand --max-load 2 --hubs 5`,
  );
  folder.read("nearest-sites.csv").trim().split("\n").slice(1).forEach((row, site) => {
    const [x, y] = row.split(",").map(Number);
    const wayTo = (hub: { x: number; y: number }) => Math.hypot(hub.x - x, hub.y - y);
    for (const hub of hubs) assert.ok(hub.load === 2 || wayTo(hub) >= wayTo(hubs[assignment[site] - 1]), row);
  });
});

caseTest("claims", "a new hub beside ones with their own limits stands at its centre", async (folder) => {
  const flags = "--range-column range --goal least-range --max-load 14 --hubs 3";
  assertClose((await resultOf(folder, `${filesOf(folder, "own-centre")} ${flags}`)).hubs[2].radius, 0.5);
});

caseTest("claims", "6, 6 and 6 are proved not to fit into 9 and 9", async (folder) => {
  const { code, err } = await folder.run(`${filesOf(folder, "whole")} --capacity-column cap`);
  assert.notEqual(code, 0);
  assert.match(err, /proved impossible/);
});

caseTest("claims", "each unserved site has its reason", async (folder) => {
  const reasonsFor = async (flags: string) =>
    (await resultOf(folder, `big-site.csv --goal most-demand ${flags}`)).unserved;
  assert.deepEqual(await reasonsFor("--hubs 3 --max-load 100"), { capacity: [1] });
  assert.deepEqual(await reasonsFor("--hubs 1 --max-radius 0.1"), { count: [2] });
  folder.write("roof.csv", "x,y\n0,0\n");
  assert.deepEqual(await reasonsFor("--hubs 2 --max-radius 0.1 --candidates roof.csv"), { range: [2] });
});
