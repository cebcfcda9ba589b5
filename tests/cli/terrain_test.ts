import { decode } from "fast-png";
import FARMS from "../../fixtures/farms.csv" with { type: "text" };
import HILLS from "../../fixtures/hills.asc" with { type: "text" };
import { readTable } from "../../formats/mod.ts";
import { assert, assertAtMost, assertClose } from "../assert.ts";
import { inRing } from "../formats/sphere.ts";
import { commandTest, type Folder } from "./command.ts";

const ON_HILLS = "--terrain hills.asc";
const ASKED = `farms.csv ${ON_HILLS} --hubs 4 --max-radius 5 --iterations 1000`;

async function succeeds(folder: Folder, line: string) {
  const { code, out, err } = await folder.run(line);
  assert.equal(code, 0, out + err);
  return out + err;
}

async function planned(folder: Folder, flags = "") {
  folder.write("farms.csv", FARMS);
  folder.write("hills.asc", HILLS);
  await succeeds(folder, `${ASKED} -o plan.json ${flags}`);
  return JSON.parse(folder.read("plan.json"));
}

commandTest("every output of a plan on terrain has its heights, its clearances or its coverage", async (folder) => {
  const outputs = ["csv", "gpx", "geojson", "kml", "svg"].map((extension) => `-o plan.${extension}`).join(" ");
  const { hubs, clearance, assignment } = await planned(folder, `--hub-height 25m ${outputs}`);
  const [labels, ...rows] = folder.read("plan.csv").trim().split("\n").map((row) => row.split(","));
  assert.deepEqual(labels.slice(-3), ["hub_ground_m", "clearance_m", "reason"]);
  assert.deepEqual(rows.map((cells) => cells.at(-2) ? Number(cells.at(-2)) : null), clearance);

  const waypoints = await readTable(folder.read("plan.gpx"), { keepCells: true });
  assert.deepEqual(waypoints.names, ["Hub 1", "Hub 2", "Hub 3", "Hub 4"]);
  const [, latitude, longitude, height] = /lat="(.*?)" lon="(.*?)"><ele>(.*?)<.*antenna at 25 m/.exec(
    folder.read("plan.gpx"),
  )!;
  assertClose(+latitude + +longitude + +height, hubs[0].latitude + hubs[0].longitude + hubs[0].ground, 1e-4);

  const { features } = JSON.parse(folder.read("plan.geojson"));
  const [areas, sites] = ["coverage", "site"].map((kind) =>
    features.filter(({ properties }: { properties: { kind: string } }) => properties.kind === kind)
  );
  const isCovered = (spot: number[]) =>
    areas.some(({ geometry }: { geometry: { coordinates: number[][][][] } }) =>
      geometry.coordinates.some((rings) => rings.filter((ring) => inRing(spot, ring)).length === 1)
    );
  // A site at the edge of a shadow may lie in a pixel that is mostly on the other side.
  const agreeing = assignment.filter((hub: number, site: number) =>
    hub > 0 === isCovered(sites[site].geometry.coordinates)
  );
  assertAtMost(0.93 * sites.length, agreeing.length);
  assert.match(folder.read("plan.kml"), /<name>Coverage of hub 4<[^]*<name>Links of hub 4<[^]*name="clearance"/);

  const images = [...folder.read("plan.svg").matchAll(/base64,([^"]*)/g)].map(([, data]) =>
    decode(Uint8Array.fromBase64(data))
  );
  const [greys, tints] = images.map(({ data }) => new Set(data).size);
  assert.deepEqual([greys > 20, tints], [true, 1 + hubs.length]);
  assert.doesNotMatch(folder.read("plan.svg"), /class="disk"/);
});

commandTest(
  "the judge measures each link, a plan remembers its radio, and a certificate its places",
  async (folder) => {
    const result = await planned(folder, "--frequency 868 --max-loss 130");
    assert.ok(
      result.margin.every((margin: number | null, site: number) => (margin !== null) === result.assignment[site] > 0),
    );
    await succeeds(folder, `bound farms.csv plan.json ${ON_HILLS} --iterations 3000 -o proof.json`);
    const judge = `judge farms.csv plan.json ${ON_HILLS}`;
    assert.match(
      await succeeds(folder, `${judge} --certificate proof.json`),
      /no layout serves more.*with hubs on .*cells/,
    );
    const refusals = [
      [`${judge} --max-loss 100`, 1, /no link to its hub \d, as the path loss is .* dB over the budget/],
      [`${judge} --max-loss 140 --certificate proof.json`, 1, /Refused/],
      ["judge farms.csv plan.json", 2, /made on terrain.*--terrain hills\.asc/],
      [`${ASKED} -o hills.asc --format json`, 2, /hills\.asc/],
    ] as const;
    for (const [line, status, message] of refusals) {
      const { code, out, err } = await folder.run(line);
      assert.deepEqual([code, message.test(out + err)], [status, true], out + err);
    }
    await succeeds(folder, `plot farms.csv plan.json ${ON_HILLS} -o plan.html`);
    assert.match(folder.read("plan.html"), /at most 130 dB at 868 MHz[^]*<image[^]*trees, buildings/);
    const curve = `curve farms.csv ${ON_HILLS} --hubs 1..3 --max-radius 5 --iterations 1500 --format json`;
    const [one, two, three] = JSON.parse(await succeeds(folder, curve)).points.map((point: { servedDemand: number }) =>
      point.servedDemand
    );
    assert.ok(0 < one && one < two && two < three);
  },
);

commandTest("the judge refuses a hub in a closed area, but none in the sea", async (folder) => {
  folder.write("towns.csv", "name,lat,lon,demand\nRome,41.9,12.5,1\nNuoro,40.32,9.33,1\n");
  folder.write("bay.geojson", '{"type":"Polygon","coordinates":[[[10,40],[12,40],[12,42],[10,42],[10,40]]]}');
  await succeeds(folder, "towns.csv --hubs 1 --allow-sea -o plan.json");
  await succeeds(folder, "judge towns.csv plan.json --goal least-range --hubs 1");
  const { code, out } = await folder.run("judge towns.csv plan.json --avoid bay.geojson");
  assert.deepEqual([code, /Hub 1 stands in a closed area of "bay\.geojson"/.test(out)], [1, true]);
  await succeeds(folder, "towns.csv --hubs 1 --allow-sea --avoid bay.geojson -o open.json -o map.svg");
  assert.match(folder.read("map.svg"), /class="backdrop areas closed"/);
  assert.match((await folder.run("judge towns.csv open.json")).err, /--avoid bay\.geojson/);
});

commandTest("a waypoint's name stays text", async (folder) => {
  folder.write("masts.csv", 'name,lat,lon\n"<b>&""Mill",46.5,7.1\n');
  await succeeds(folder, "sites.csv --existing masts.csv --new-hubs 1 -o hubs.gpx");
  assert.deepEqual((await readTable(folder.read("hubs.gpx"))).names, ['<b>&"Mill', "Hub 2"]);
});
