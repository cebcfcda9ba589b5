/** The planner's questions, through the real command. */

import { assert } from "../assert.ts";
import { sheetsOf } from "../formats/workbook/books.ts";
import { commandTest, MEDIUM } from "./command.ts";

/** Two pairs that a range of 1 serves, and a stray. */
const TOWNS = "name,x,y,demand\nA,0,0,30\nB,2,0,30\nC,20,0,20\nD,21,0,16\nE,90,0,4\n";
const MOST = "--goal most-demand --hubs 2 --max-radius 1";

commandTest("the most demand leaves a site out, and every output shows it", async (folder) => {
  folder.write("towns.csv", TOWNS);
  const outputs = ["json", "txt", "csv", "svg", "xlsx"].map((extension) => `-o plan.${extension}`).join(" ");
  const { code, err } = await folder.run(`towns.csv ${MOST} ${outputs} --prove 2 --certificate proof.json`);
  assert.deepEqual([code, err], [
    0,
    "demand 96 served; no layout serves more than 96 of 100, so this layout is optimal\n",
  ]);
  const plan = JSON.parse(folder.read("plan.json"));
  const { version, servedDemand, servedShare, largestRadius, newHubs, mostDemand, optimal } = plan;
  assert.deepEqual([version, servedDemand, servedShare, largestRadius, newHubs, mostDemand, optimal], [
    2,
    96,
    0.96,
    1,
    2,
    96,
    true,
  ]);
  assert.match(folder.read("plan.txt"), / 0\n$/);
  assert.match(folder.read("plan.csv"), /\nE,0,,,,count\n$/);
  assert.match(folder.read("plan.svg"), />96% of the demand served<[^]*1 not served[^]*class="unserved"/);
  assert.deepEqual(sheetsOf(Deno.readFileSync(`${folder.root}/plan.xlsx`))[0].at(-1)!.slice(0, 5), ["E", 90, 0, 4, 0]);

  for (const layout of ["plan.json", "plan.txt"]) {
    const { code, out } = await folder.run(`judge towns.csv ${layout} ${MOST} --certificate proof.json`);
    assert.equal(code, 0);
    assert.match(
      out,
      /^Feasible: 2 hubs serve 96% of the demand; the farthest site is 1 away\n[^]*serves more than 96 of 100\n/,
    );
    assert.doesNotMatch(out, /Score|Baseline/);
    assert.equal((await folder.run(`judge towns.csv ${layout} --goal fewest-hubs --max-radius 1`)).code, 1);
  }
  assert.match((await folder.run(`plot towns.csv plan.txt ${MOST}`)).out, /1 not served/);
  const resumed = await folder.run("towns.csv --goal least-range --hubs 3 --start plan.json --threads 2 --format json");
  assert.match(resumed.err, /The plan leaves out 1 site/);
  assert.deepEqual([JSON.parse(resumed.out).version, JSON.parse(resumed.out).largestRadius], [2, 1]);
});

commandTest("a share spares the stray its hub, and new hubs come on top of the existing ones", async (folder) => {
  folder.write("towns.csv", TOWNS);
  folder.write("masts.csv", "x,y\n1,0\n500,500\n");
  const planOf = async (flags: string) => JSON.parse((await folder.run(`towns.csv ${flags} --format json`)).out);
  assert.equal((await planOf("--goal fewest-hubs --max-radius 1 --serve 96")).newHubs, 2);
  assert.equal((await planOf("--max-radius 1 --serve 96.01")).newHubs, 3);
  const beside = await planOf("--goal least-range --new-hubs 1 --serve 90 --existing masts.csv");
  assert.deepEqual([beside.settings.maxHubs, beside.newHubs, beside.largestRadius], [3, 1, 1]);
  assert.equal((await planOf("--goal most-demand --new-hubs 0 --max-radius 1 --existing masts.csv")).servedDemand, 60);
});

commandTest("a question that cannot be asked or met is refused, with the goal that would help", async (folder) => {
  const refusals: [string, number, RegExp][] = [
    ["--hubs 2 --max-radius 1 --fixed-cost 1", 1, /proved impossible[^]*--goal most-demand[^]*--goal least-range/],
    ["--goal most-demand --hubs 2", 2, /--goal most-demand also needs at least one of these:\n {2}--max-radius R/],
    ["--goal least-range", 2, /--goal least-range also needs:\n {2}--hubs K/],
    ["--fixed-cost 2 --serve 90", 2, /--serve: it needs --goal fewest-hubs or --goal least-range/],
    ["--max-radius 1 --serve 101", 2, /--serve: it is "101", but it must be at most 100/],
    ["--hubs 2 --new-hubs 2", 2, /both --hubs and --new-hubs/],
    ["--new-hubs 0", 2, /no existing hubs/],
    ["--hubs 1001 --radius-cost 1", 2, /at most 1,000 for the least cost\. Each other --goal takes up to 100,000/],
    ["--goal cheapest", 2, /one of least-cost, fewest-hubs, most-demand, least-range/],
  ];
  for (const [flags, status, message] of refusals) {
    const { code, out, err } = await folder.run(`sites.csv ${flags}`);
    assert.deepEqual([code, out], [status, ""]);
    assert.match(err, message);
  }
});

commandTest("curve gives a row for each hub count, in each format", async (folder) => {
  folder.write("towns.csv", TOWNS);
  const { out } = await folder.run(
    "curve towns.csv --goal most-demand --max-radius 1 --hubs 1..4 -o - -o c.csv -o c.json -o c.svg",
  );
  assert.match(out, /^Hubs +Served demand +Share[^]*\n +2 +96 +96% +1 +adds 36\n[^]*adds nothing\n$/);
  assert.equal(
    folder.read("c.csv"),
    "hubs,served_demand,served_share,largest_radius,cost\n1,60,0.6,1,1\n2,96,0.96,1,1.25\n3,100,1,1,1.25\n4,100,1,1,1.25\n",
  );
  assert.deepEqual(JSON.parse(folder.read("c.json")).points[1], {
    hubs: 2,
    servedDemand: 96,
    servedShare: 0.96,
    largestRadius: 1,
    cost: 1.25,
  });
  assert.match(folder.read("c.svg"), /Demand served, by the number of hubs/);
  const tight = await folder.run("curve towns.csv --goal least-range --max-load 50 --hubs 1..3 --format csv");
  assert.match(tight.out, /\n1,,,,\n2,100,1,44,.*\n3,100,1,/);

  const refusals = {
    "--goal fewest-hubs --max-radius 1 --hubs 1..3": /fewest hubs have no curve.*--goal most-demand/,
    "--hubs 3..1": /smaller count must come first/,
    "--hubs 1-3": /two whole numbers/,
    "--hubs 1..3 -o c.xlsx": /extension is none of/,
    "--goal least-range": /needs the hub counts/,
  };
  for (const [flags, message] of Object.entries(refusals)) {
    const { code, err } = await folder.run(`curve towns.csv ${flags}`);
    assert.equal(code, 2);
    assert.match(err, message);
  }
});

commandTest("a proved count has no gap, and a bound of nothing is not told as a gap of 100%", async (folder) => {
  folder.write("towns.csv", TOWNS);
  const { out } = await folder.run("towns.csv --max-radius 1 --prove 2 --format json");
  const { leastHubs, gap, lowerBound } = JSON.parse(out);
  assert.deepEqual([leastHubs, gap, lowerBound], [3, 0, undefined]);
  folder.write("medium.txt", MEDIUM);
  const { err } = await folder.run("bound medium.txt --goal least-range --iterations 0");
  assert.match(err, /no bound was proved/);
  assert.doesNotMatch(err, /100%/);
});
