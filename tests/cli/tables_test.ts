/** Tables that go wrong, each modelled on a real one, through the real command. */

import { fileURLToPath } from "node:url";
import { assert } from "../assert.ts";
import { sheetsOf } from "../formats/workbook/books.ts";
import { commandTest, OPTIMUM, shellTest } from "./command.ts";

const TABLES = fileURLToPath(new URL("../../fixtures/tables/", import.meta.url));
const TERMS = "--fixed-cost 0 --radius-cost 1 --load-cost 0";
const PARIS = [48.85, 2.35];

/** The file and flags, the number of sites, the first one's latitude and longitude, and the notice. */
const READ: [string, number, number[] | "plane", RegExp?][] = [
  ["quoted-note.csv", 2, "plane"],
  ["degrees-in-xy.csv --crs plane", 4, "plane"],
  ["degrees-in-xy.csv --longitude-column X --latitude-column Y", 4, [59.9, 10.7]],
  ["xy-named-as-degrees.csv", 2, [59.9, 10.7]],
  ["west.csv", 2, [40, -105]],
  ["zero-zero.csv --as-is", 5, [5.6, -0.19], /row 4: it is at 0,0/],
  ["lost-minus.csv --skip-invalid", 4, [40.41, -3.7], /row 4: .* minus sign/],
  ["one-row-swapped.csv --skip-invalid", 4, [47.37, 8.54], /row 4: .* swapped/],
  ["missing-positions.csv --skip-invalid", 3, [47.37, 8.54], /rows 3 and 5/],
  ["no-header.csv --no-header --latitude-column 2 --longitude-column 3", 3, PARIS],
  ["stops.csv", 2, [36.3, -119.66]],
  ["wide.csv", 1, PARIS],
  ["gbk.csv --encoding gbk", 2, [39.9, 116.4]],
  ["one-column.csv", 2, PARIS],
  ["wkt.csv", 2, PARIS],
  ["points.geojson", 1, PARIS],
  ["degrees-minutes.csv", 2, [46.202917, 6.141667]],
  ["hemispheres.csv", 2, [-33.87, 151.21]],
  ["two-continents.csv", 11, [51.507, -0.128]],
];
const REFUSED: [string, RegExp][] = [
  ["ditto-marks.csv", /rows 3 to 4/],
  ["stray-quotes.csv --skip-invalid", /rows 2 to 5/],
  ["mixed-units.csv", /different units/],
  ["missing-positions.csv", /row 3,.*\n.*row 5,.*\n.*--skip-invalid/],
  ["no-header.csv", /--no-header/],
  ["no-header.csv --latitude-column 48.85 --longitude-column 2.35", /holds data.*--no-header/],
  ["wide.csv --latitude-column north", /"geo_lat"/],
  ["gbk.csv", /--encoding/],
];

commandTest("each table gives its sites, and a notice only where one is due", async (folder) => {
  Deno.symlinkSync(TABLES, `${folder.root}/tables`);
  for (const [line, size, first, notice = /^$/] of READ) {
    const { out, err } = await folder.run(`tables/${line} --hubs 20 ${TERMS} --format json`);
    const { hubs, assignment, origin, notices } = JSON.parse(out);
    const { latitude, longitude } = hubs[assignment[0] - 1];
    const place = origin ? [latitude, longitude].map((degrees) => +degrees.toFixed(6)) : "plane";
    assert.deepEqual([line, assignment.length, place], [line, size, first]);
    assert.equal(err, notices.map((text: string) => `notice: ${text}\n`).join(""));
    assert.match(err.replace(/^notice: No demand.*\n/m, ""), notice);
  }
  const csv = async (name: string, hubs = 3) =>
    (await folder.run(`tables/${name} --hubs ${hubs} ${TERMS} --format csv`)).out;
  assert.match(await csv("stops.csv"), /^22,Mill,.*\n40,Pier,/m);
  assert.match(await csv("points.geojson"), /^A,1,/m);
  assert.match(await csv("west.csv"), /,-105,0\n.*,-105\.1,0\n$/);
  const far = (await csv("two-continents.csv")).trim().split("\n").slice(-4);
  assert.deepEqual(far.map((row) => Number(row.split(",")[4]).toFixed(1)), ["356.7", "356.7", "246.8", "246.8"]);
});

commandTest("each refusal names the rows or the flag", async (folder) => {
  Deno.symlinkSync(TABLES, `${folder.root}/tables`);
  for (const [line, message] of REFUSED) {
    const { code, out, err } = await folder.run(`tables/${line} --hubs 3 ${TERMS}`);
    assert.deepEqual([line, code, out], [line, 2, ""]);
    assert.match(err, message);
  }
});

shellTest("a workbook goes out and comes back, through a file or a pipe", async (folder) => {
  const relay = `$RELAY --hubs 3 ${TERMS}`;
  const { out } = await folder.shell(
    `${relay} sites.csv -o a.xlsx -o a.csv && ${relay} a.xlsx --sheet Sites --format csv`,
  );
  assert.equal(out, folder.read("a.csv"));
  assert.equal((await folder.shell(`${relay} sites.csv --format xlsx | ${relay} --format csv`)).out, out);
  assert.deepEqual(sheetsOf(Deno.readFileSync(`${folder.root}/a.xlsx`))[0][1].slice(0, 4), [
    "Alder Bridge",
    46.512,
    7.118,
    40,
  ]);
});

commandTest("sites on the Earth get JSON unless text is asked for, and a plane gets text", async (folder) => {
  assert.equal(JSON.parse((await folder.run("sites.csv --hubs 2")).out).hubs.length, 2);
  assert.match((await folder.run("sites.csv --hubs 2 --format text")).out, /^2\n/);
  assert.equal((await folder.run("--hubs 1", "x,y\n0,0\n4,0\n")).out, "1\n2 0\n1 1\n");
});

commandTest("a plane's unit shows in every output", async (folder) => {
  folder.write("yard.csv", "x (ft),y (ft)\n0,0\n40,0\n");
  const outputs = ["json", "csv", "svg", "html"].map((extension) => `-o plan.${extension}`).join(" ");
  assert.equal((await folder.run(`yard.csv --hubs 1 ${outputs}`)).code, 0);
  assert.equal(JSON.parse(folder.read("plan.json")).unit, "ft");
  assert.match(folder.read("plan.csv"), /distance_ft/);
  for (const name of ["plan.svg", "plan.html"]) assert.match(folder.read(name), /\b20 ft\b/);
  assert.match((await folder.run("judge yard.csv plan.json")).out, /farthest site is 20 ft away/);
  assert.match((await folder.run("curve yard.csv --hubs 1..2 --format csv")).out, /largest_radius_ft/);
});

shellTest(
  "on a terminal, a table gets its answer and its hubs in words, and a contest file its layout",
  async (folder) => {
    const onTerminal = async (line: string) =>
      (await folder.shell(`script -qec '$RELAY ${line} --quiet' /dev/null`)).out.replaceAll("\r", "");
    const words = await onTerminal("sites.csv --max-radius 10km");
    assert.match(words, /^How few hubs can serve every site within 10 km\?\n4 hubs serve all of the demand\.\n/);
    assert.match(words, /\n4 +46\.80300, 7\.15500 +1 +5 +5 +0 km\n/);
    assert.equal(await onTerminal("in.txt"), OPTIMUM);
  },
);
