import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROADS from "../../fixtures/roads.csv" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { plan } from "../../planner/mod.ts";
import { assert, assertClose } from "../assert.ts";
import { commandTest, type Folder } from "./command.ts";

const TABLES = "--candidates roofs.csv --existing masts.csv --matrix roads.csv";
const rowsOf = (text: string) => text.trim().split("\n").slice(1).map((row) => row.split(","));

/** The least mean of minutes with the masts and two roofs, by trying all. */
function leastMean() {
  const minutes = new Map(rowsOf(ROADS).map(([from, to, length]) => [from + to, Number(length)]));
  const [roofs, masts] = [ROOFS, MASTS].map((table) => rowsOf(table).map(([name]) => name));
  const totalOf = (hubs: string[]) =>
    rowsOf(VILLAGES).reduce(
      (sum, [name, , , demand]) => sum + +demand * Math.min(...hubs.map((hub) => minutes.get(name + hub) ?? Infinity)),
      0,
    );
  return Math.min(...roofs.flatMap((one) => roofs.map((other) => totalOf([...masts, one, other])))) / 525;
}

function addRoads(folder: Folder) {
  for (const [name, text] of Object.entries({ roads: ROADS, roofs: ROOFS, masts: MASTS })) {
    folder.write(`${name}.csv`, text);
  }
}

async function succeeds(folder: Folder, line: string) {
  const { code, out, err } = await folder.run(line);
  assert.equal(code, 0, out + err);
  return out;
}

commandTest("each command works on a matrix, and a plan remembers its question", async (folder) => {
  addRoads(folder);
  await succeeds(
    folder,
    `sites.csv ${TABLES} --goal least-distance --new-hubs 2 -o plan.json -o map.svg -o map.geojson`,
  );
  const result = JSON.parse(folder.read("plan.json"));
  assertClose(result.meanDistance, leastMean());
  assert.deepEqual([result.unit, result.optimal, result.hubs[0].key], ["min", true, "Water Tower"]);
  assert.deepEqual([/class="links"/, /class="disk"/].map((mark) => mark.test(folder.read("map.svg"))), [true, false]);
  assert.doesNotMatch(folder.read("map.geojson"), /Polygon/);

  await succeeds(folder, `bound sites.csv plan.json ${TABLES} -o proof.json`);
  assert.match(await succeeds(folder, `judge sites.csv plan.json ${TABLES} --certificate proof.json`), /optimal/);
  assertClose(JSON.parse(await succeeds(folder, `sites.csv ${TABLES} --start plan.json`)).meanDistance, leastMean());
  const curve = await succeeds(
    folder,
    `curve sites.csv ${TABLES} --goal least-distance --hubs 5 --iterations 500 --format json`,
  );
  assertClose(JSON.parse(curve).points.find(({ hubs }: { hubs: number }) => hubs === 4).meanDistance, leastMean());
  assert.match((await folder.run("judge sites.csv plan.json")).err, /--matrix/);
});

commandTest("a plan remembers its count of hubs, also where that was given as one of new hubs", async (folder) => {
  addRoads(folder);
  await succeeds(folder, "sites.csv --existing masts.csv --new-hubs 1 -o plan.json");
  const result = JSON.parse(folder.read("plan.json"));
  folder.write("edited.json", JSON.stringify({ ...result, written: { maxHubs: "100000" } }));
  for (const start of ["plan.json", "edited.json"]) {
    assert.equal(JSON.parse(await succeeds(folder, `sites.csv --start ${start}`)).settings.maxHubs, 3);
  }
});

commandTest("without positions, the outputs go by names, and there is no map", async (folder) => {
  addRoads(folder);
  folder.write("names.csv", VILLAGES.replace(/,.*,/g, ","));
  const line = "names.csv --matrix roads.csv --max-radius 40";
  await succeeds(folder, `${line} -o plan.json -o plan.csv -o plan.html -o plan.xlsx --time-limit 1`);
  assert.deepEqual(
    JSON.parse(folder.read("plan.json")).hubs.map((hub: object) => ["x" in hub, "key" in hub]),
    Array(4).fill([false, true]),
  );
  assert.match(folder.read("plan.csv"), /^name,hub,distance_min,hub_name,hub_key/);
  assert.doesNotMatch(folder.read("plan.html"), /NaN|undefined|class="links"/);
  await succeeds(folder, "judge names.csv plan.json --matrix roads.csv");
  const { code, err } = await folder.run(`${line} -o map.svg`);
  assert.deepEqual([code, /positions/.test(err), folder.list().includes("map.svg")], [2, true, false]);
});

Deno.test("the library takes a matrix as rows, or as a router's reply", async () => {
  const rows = rowsOf(ROADS).map(([from, to, minutes]) => ({ from, to, minutes: Number(minutes) }));
  const result = await plan(VILLAGES, {
    candidates: ROOFS,
    existing: MASTS,
    matrix: rows,
    goal: "least-distance",
    newHubs: 2,
  });
  assertClose(result.meanDistance, leastMean());
  const reply = await plan([{ name: "a" }, { name: "b" }], { matrix: { durations: [[1, 5, 9], [8, 5, 1]] }, hubs: 1 });
  assert.deepEqual([reply.largestRadius, reply.unit, reply.hubs[0].key], [5, "s", "2"]);
});
