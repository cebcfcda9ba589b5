/** Limits, existing hubs and old plans, through the real command. */

import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { assert, assertAtMost } from "../assert.ts";
import { greatCircle } from "../formats/sphere.ts";
import { sheetsOf } from "../formats/workbook/books.ts";
import { commandTest, MEDIUM } from "./command.ts";

const LIMITS = "--max-radius 10 --max-load 200";

commandTest("a limit alone asks for the fewest hubs, and bound proves them", async (folder) => {
  // Four groups lie over 20 km apart, and one of them has a demand of 345.
  const { code, err } = await folder.run(`sites.csv ${LIMITS} -o plan.json -o plan.csv`);
  assert.deepEqual([code, err], [0, ""]);
  const { hubs, settings } = JSON.parse(folder.read("plan.json"));
  assert.deepEqual([hubs.length, settings.goal, settings.maxRadius, settings.maxLoad], [5, "fewestHubs", 10, 200]);
  const places = VILLAGES.trim().split("\n").slice(1).map((row) => row.split(",").map(Number));
  folder.read("plan.csv").trim().split("\n").slice(1).forEach((row, site) => {
    const [, , latitude, longitude] = row.split(",").map(Number);
    assertAtMost(greatCircle([longitude, latitude], [places[site][2], places[site][1]]), 10);
  });

  const proved = await folder.run(`bound sites.csv plan.json ${LIMITS} --iterations 5000 -o proof.json`);
  assert.match(proved.err, /at least 5 hubs, so these are the fewest/);
  const judge = (flags: string) => folder.run(`judge sites.csv plan.json ${flags} --certificate proof.json`);
  assert.match((await judge(LIMITS)).out, /^Feasible[^]*Lower bound {4}at least 5 hubs/);
  assert.match((await judge("--max-radius 10 --max-load 400")).out, /Refused: .* another instance/);
});

commandTest("without a layout, the status is 1 and nothing is written", async (folder) => {
  folder.write("medium.txt", MEDIUM);
  const before = folder.list();
  const lines = [
    ["sites.csv --max-load 100", /proved impossible.*"East Mill" alone has a demand of 120/],
    ["sites.csv --max-load 170 --hubs 3 --fixed-cost 1", /proved impossible.*add up to 525/],
    [
      "sites.csv --max-radius 5 --hubs 3 --goal fewest-hubs",
      /proved impossible.*4 sites .* more than 10 km from one another/,
    ],
    ["bound sites.csv --max-load 100", /proved impossible/],
    ["medium.txt --max-radius 200 --iterations 100", /not found in the time.* \d+ hubs would do/],
    ["medium.txt --max-radius 200 --iterations 100 --threads 2", /not found in the time.* \d+ hubs would do/],
  ] as const;
  for (const [line, message] of lines) {
    const { code, out, err } = await folder.run(`${line} -o plan.json`);
    assert.deepEqual([line, code, out], [line, 1, ""]);
    assert.match(err, message);
  }
  assert.deepEqual(folder.list(), before);
});

commandTest("judge, plot and bound refuse a layout that is past a limit or lacks an existing hub", async (folder) => {
  folder.write("masts.csv", "x,y\n5,5\n");
  const faults = [
    ["--max-radius 0.7", /Hub 1: its radius is 0\.745356, but it must be at most 0\.7/],
    ["--max-load 3.9", /Hub 1: its load is 4, but it must be at most 3\.9/],
    ["--existing masts.csv", /existing hub 1 must be listed, but no hub stands at x = 5, y = 5/],
  ] as const;
  for (const [flags, message] of faults) {
    for (const command of ["judge", "plot", "bound"]) {
      const { code, out, err } = await folder.run(`${command} in.txt out.txt ${flags}`);
      assert.equal(code, 1);
      assert.match(out + err, message);
    }
  }
});

commandTest("existing hubs keep their places and names in every output, used or not", async (folder) => {
  folder.write("masts.csv", MASTS.replace("Old Relay", "=<b>Old</b>"));
  const terms = "--hubs 6 --fixed-cost 1000 --radius-cost 1 --max-radius 10 --existing masts.csv";
  const outputs = ["json", "txt", "csv", "geojson", "svg", "xlsx"].map((extension) => `-o plan.${extension}`);
  assert.equal((await folder.run(`sites.csv ${terms} ${outputs.join(" ")}`)).code, 0);
  const { hubs, cost } = JSON.parse(folder.read("plan.json"));
  const [tower, old, ...others] = hubs;
  assertAtMost(greatCircle([tower.longitude, tower.latitude], [7.15, 46.53]), 1e-9);
  assert.deepEqual([tower.name, tower.existing, tower.sensors], ["Water Tower", true, 4]);
  assertAtMost(Math.abs(tower.cost - tower.radius ** 2), 1e-9);
  assert.deepEqual([old.name, old.sensors, old.cost], ["=<b>Old</b>", 0, 0]);
  assert.deepEqual(others.map((hub: { existing: boolean }) => hub.existing), [false, false, false]);
  for (const plan of ["plan.json", "plan.txt"]) {
    assert.equal(Number(JSON.parse((await folder.run(`judge sites.csv ${plan} ${terms} --json`)).out).cost), cost);
  }
  assert.match(folder.read("plan.csv"), /^Alder Bridge,1,.*,yes,Water Tower$[^]*^,2,.*,yes,'=<b>Old<\/b>$/m);
  assert.match(folder.read("plan.geojson"), /"existing":true,"name":"Water Tower"/);
  assert.equal(folder.read("plan.svg").match(/class="existing"/g)?.length, 2);
  assert.doesNotMatch(folder.read("plan.svg"), /<b>/);
  assert.deepEqual(sheetsOf(Deno.readFileSync(`${folder.root}/plan.xlsx`))[1][2].slice(-2), ["yes", "=<b>Old</b>"]);
});

commandTest("a table of existing hubs that cannot be used is named, and is never overwritten", async (folder) => {
  const tables = [
    ["x,y\n1,2\n", "", /existing hubs.*x and y, but the sites have latitude and longitude/],
    ["lat,lon\n46,7\n46,oops\n", "", /existing hubs.*row 3/s],
    ["lat,lon\n46,7\n47,7\n48,7\n", "", /there are 3, but at most 2 hubs/],
    [MASTS, "-o masts.csv", /it is an input/],
  ] as const;
  for (const [table, flags, message] of tables) {
    folder.write("masts.csv", table);
    const { code, out, err } = await folder.run(`sites.csv --hubs 2 --existing masts.csv ${flags}`);
    assert.deepEqual([code, out, folder.read("masts.csv")], [2, "", table]);
    assert.match(err, message);
  }
});

commandTest("--start takes a plan for a table that has lost, gained or reordered rows", async (folder) => {
  const [, costs, ...rows] = MEDIUM.trim().split("\n");
  const terms = ["fixed", "radius", "load"].map((name, index) => `--${name}-cost ${costs.split(" ")[index]}`).join(" ");
  const solve = (rows: readonly string[], flags: string) =>
    folder.run(`--hubs 12 ${terms} ${flags}`, `x,y,demand\n${rows.join("\n").replaceAll(" ", ",")}\n`);
  await solve(rows, "--iterations 3000 -o old.json");
  const changes = [
    [rows, /^$/],
    [rows.filter((_, row) => row % 50 > 0).reverse(), /reordered[^]*30 sites are gone/],
    [[rows[7], ...rows], /1 site is new/],
    [rows.toReversed(), /reordered/],
  ] as const;
  for (const [changed, notice] of changes) {
    const { out, err } = await solve(changed, "--start old.json --iterations 100 --format json");
    assert.match(err, notice);
    assertAtMost(JSON.parse(out).cost, JSON.parse(folder.read("old.json")).cost, changed === rows ? 0 : 0.01);
  }
});
