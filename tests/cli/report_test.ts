import LAKE from "../../fixtures/lake.geojson" with { type: "text" };
import { assert } from "../assert.ts";
import { inRing } from "../formats/sphere.ts";
import { commandTest } from "./command.ts";

const ASKED = "sites.csv --goal most-demand --hubs 3 --max-radius 10";

commandTest("a report has the answer, the curve and the proof, unless a time limit leaves no room", async (folder) => {
  folder.write("lake.geojson", LAKE);
  assert.equal((await folder.run(`${ASKED} --backdrop lake.geojson -o plan.html -o plan.json`)).code, 0);
  const parts = [
    "<h1>How much can 3 hubs serve within 10 km?</h1>",
    "<b>99%</b> of the demand is served by 3 hubs",
    "no plan serves more than 520 of 525",
    "86.6% with 2 hubs, 99% with 3 and 100% with 4",
    '<td class="words">Lone Pine</td><td class="words">Too few hubs</td><td>5</td>',
    'class="backdrop areas"',
  ];
  for (const part of parts) assert.ok(folder.read("plan.html").includes(part), part);
  await folder.run(`${ASKED} --time-limit 2 -o short.html`);
  await folder.run(`plot ${ASKED} plan.json -o plot.html`);
  for (const name of ["short.html", "plot.html"]) assert.doesNotMatch(folder.read(name), /worth it|no plan serves/);
});

commandTest("the picture's coastline has the towns on the land, and the hub between them off it", async (folder) => {
  folder.write("towns.csv", "name,lat,lon\nRome,41.9,12.5\nNuoro,40.32,9.33\n");
  await folder.run("towns.csv --hubs 1 --allow-sea -o map.svg -o plan.html");
  const svg = folder.read("map.svg");
  const rings = /class="land" d="([^"]*)"/.exec(svg)![1].split("z").filter(Boolean).map((path) => {
    const numbers = path.slice(1).split(" ").map(Number);
    return Array.from({ length: numbers.length / 2 + 1 }, (_, at) => numbers.slice(2 * at % numbers.length));
  });
  const spots = [...svg.matchAll(/<circle cx="([\d.]+)" cy="([\d.]+)"/g)].map(([, x, y]) => [+x, +y]);
  assert.deepEqual(spots.map((spot) => rings.some((ring) => inRing(spot, ring))), [true, true, false]);
  assert.match(folder.read("plan.html"), /Hub 1 seems to stand in the sea/);
});

commandTest("a backdrop and a curve are refused where nothing would show them", async (folder) => {
  const refusals = [
    ["--backdrop sites.csv -o a.json", /--backdrop needs a picture or a report/],
    ["--backdrop sites.csv -o a.svg", /In "sites.csv": .*no lines or polygons/],
    ["--curve 3 -o a.svg", /--curve needs a report/],
  ] as const;
  for (const [flags, cause] of refusals) {
    const { code, err } = await folder.run(`${ASKED} ${flags}`);
    assert.equal(code, 2);
    assert.match(err, cause);
  }
  assert.deepEqual(folder.list(), ["in.txt", "out.txt", "sites.csv"]);
});
