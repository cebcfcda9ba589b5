/** Files that are easily misread. Each is read rightly, or refused with a remedy that works. */

import * as SheetJs from "@e965/xlsx";
import { assert } from "../../assert.ts";
import { caseTest, resultOf } from "./case.ts";

interface Expected {
  sites?: number;
  hubs?: number;
  demand?: number;
  /** The latitude and longitude of each site's hub, to three decimals, as far as they are listed. */
  places?: number[][];
  names?: string[];
  isOnEarth?: boolean;
}

const TOWNS = { sites: 6, hubs: 4, demand: 2520, places: [[48.1, 11.5], [48.3, 11.9], [48.6, 11.2]] };
const ON_PLANE = { isOnEarth: false };
const EARTH_OR_PLANE = /--crs "EPSG:4326".*--crs plane/;

const READ: [string, Expected][] = [
  ["skip-polygons.geojson --skip-invalid", { demand: 901 }],
  ["edit/grown.shp", { sites: 3, demand: 6 }],
  ["noprj/towns.shp", TOWNS],
  ["crs/nzmg.shp", { places: [[-41.3, 174.8], [-43.5, 172.6]] }],
  ["crs/gusterberg.shp", { places: [[50.1, 14.4]] }],
  ["crs/rso.shp", { places: [[3.1, 101.7], [3.3, 101.9]] }],
  ["crs/krovak.shp", { places: [[50.1, 14.4], [49.2, 16.6]] }],
  ["arcgis-102718.json", { places: [[40.743, -73.986]] }],
  ["arcgis-quantized.json", TOWNS],
  ["rings/mixed.shp", { places: [[48.5, 11.5]] }],
  ["mesh-integers.json --max-radius 0", { places: [[47, 8], [47.01, 8.013]] }],
  ["pair-no-space.csv", { places: [[48.101, 11.503], [48.301, 11.903]] }],
  ["quote-space.csv", { names: ["Mill", "Ford"], places: [[48.1, 11.5]] }],
  ["mpz/towns.shp", { places: [[48.1, 11.5], [48.3, 11.9]] }],
  ["einwohner.csv --max-load 1000", { hubs: 3, demand: 2520 }],
  ["dbf/cp852.shp", { names: ["Łódź Żabia"] }],
  ["dbf/cp852.shp --encoding cp852", { names: ["Łódź Żabia"] }],
];

/** A line, what its refusal says, and what each remedy then gives. */
const REFUSED: [string, RegExp, Record<string, Expected>?][] = [
  ["ogc-page-one.geojson", /only a part.*--skip-invalid/, { "--skip-invalid": { sites: 3 } }],
  ["ckan-page-one.json", /only a part.*--skip-invalid/, { "--skip-invalid": { sites: 3 } }],
  ["overpass-timed-out.json", /timed out.*--skip-invalid/, { "--skip-invalid": { isOnEarth: true } }],
  ["arcgis-cut.json", /only a part.*--skip-invalid/, { "--skip-invalid": { isOnEarth: true } }],
  ["network-link.kml", /1 link.*--layer/, { "--layer placemarks": { isOnEarth: true } }],
  ["two-sheets.xlsx", /"North" and "South".*--sheet/, { "--sheet South": { isOnEarth: true } }],
  ["two-headers.csv", /sites above it, in rows 2, 3 and 4/],
  ["wal/towns.gpkg", /-wal file.*Close it/],
  ["xy-degrees.csv", EARTH_OR_PLANE, { "--crs EPSG:4326": { isOnEarth: true }, "--crs plane": ON_PLANE }],
  ["towns.csv --x-column lon --y-column lat", EARTH_OR_PLANE, { "--crs EPSG:4326": TOWNS, "--crs plane": ON_PLANE }],
  ["xy-degrees-silent.csv --max-radius 50", EARTH_OR_PLANE, { "--crs plane": { ...ON_PLANE, hubs: 1 } }],
  ["wkt-floor-plan.csv --hubs 1", EARTH_OR_PLANE, { "--crs plane": ON_PLANE }],
  ["noprj/merc.shp", /no coordinate system.*--crs plane/, { "--crs EPSG:3857": { isOnEarth: true } }],
  ["towns.csv --max-radius 5000", /5000m or 5000km/],
  ["radians.csv", /--angles radians/, { "--angles radians": { isOnEarth: true } }],
  ["two-zones.csv", /"zone" has "32" and "33"/],
  ["one-swapped.csv", /row 3.*swapped/],
  ["null-island.csv", /row 3.*0,0/],
  ["half-fix.csv", /row 14.*numbers is 0/, { "--skip-invalid": { sites: 12 }, "--as-is": { sites: 13 } }],
  ["tiny-fix.csv", /row 14.*0,0/],
  ["mysql-hex-plane.csv", /row 2.*bytes left over/],
  ["study-area.kml", /placemark 3.*outline/, { "--skip-invalid": { sites: 2 } }],
  ["formula-zero.xlsx --max-load 2000", /row 2.*never calculated/],
  ["all-zero.csv --hubs 1 --max-radius 2", /every site's is 0.*--demand-column none/],
  ["thousands-dot.csv", /"12.500".*--decimal/],
  ["load-in-words.csv", /"high"[^]*--demand-column none/, { "--demand-column none": { demand: 12 } }],
  ["nested-population.json", /district.population or --demand-column inhabitants/, {
    "--demand-column inhabitants": TOWNS,
  }],
  ["two-names.csv", /column 1.*column 4.*its number/, { "--name-column 4": { names: ["x2", "x3"] } }],
  ["dbf/twice.shp", /column 4.*column 5.*its number/, { "--demand-column 4": { isOnEarth: true } }],
  ["towns.csv --candidates roofs.csv --price-column rent --max-radius 80", /row 3, column "rent".*--fixed-cost/, {
    "--fixed-cost 500": { places: [[48.1, 11.9]] },
  }],
  ["cp1250.csv", /line 2.*--encoding windows-1252/, { "--encoding windows-1250": { names: ["Łódź Żabia"] } }],
  ["cp1251.csv", /line 1.*--encoding/, { "--encoding windows-1251": { isOnEarth: true } }],
];

const asked = (line: string) => /--max-|--hubs/.test(line) ? line : `${line} --max-radius 5`;

function assertFits(
  { hubs, assignment, servedDemand, sites, origin }: Awaited<ReturnType<typeof resultOf>>,
  expected: Expected,
) {
  const placeOf = (hub: number) => [hubs[hub - 1].latitude, hubs[hub - 1].longitude].map((value) => +value.toFixed(3));
  const found: Expected = {
    sites: assignment.length,
    hubs: hubs.length,
    demand: servedDemand,
    places: expected.places && assignment.slice(0, expected.places.length).map(placeOf),
    names: expected.names && sites.name.slice(0, expected.names.length),
    isOnEarth: Boolean(origin),
  };
  assert.deepEqual(found, { ...found, ...expected });
}

for (const [line, expected] of READ) {
  caseTest("files", `${line} is read`, async (folder) => assertFits(await resultOf(folder, asked(line)), expected));
}

for (const [line, message, remedies = {}] of REFUSED) {
  caseTest("files", `${line} is refused`, async (folder) => {
    const { code, out, err } = await folder.run(`${asked(line)} --iterations 10`);
    assert.deepEqual([code, out], [2, ""]);
    assert.match(err, message);
    for (const [flags, expected] of Object.entries(remedies)) {
      assertFits(await resultOf(folder, `${asked(line)} ${flags}`), expected);
    }
  });
}

caseTest("files", "a range with its unit is not doubted", async (folder) => {
  assertFits(await resultOf(folder, "towns.csv --max-radius 5000m"), TOWNS);
  assertFits(await resultOf(folder, "towns.csv --max-radius 5000km"), { hubs: 1 });
});

caseTest("files", "a backdrop is an input, and is not written over", async (folder) => {
  const before = folder.read("backdrop-roads.geojson");
  const { code, err } = await folder.run(
    "towns.csv --max-radius 5 --backdrop backdrop-roads.geojson -o plan.svg -o backdrop-roads.geojson",
  );
  assert.deepEqual([code, folder.read("backdrop-roads.geojson")], [2, before]);
  assert.match(err, /it is an input/);
});

caseTest("files", "a hidden column stays hidden, and is in no other output", async (folder) => {
  const outputs = ["csv", "json", "html", "geojson", "kml"].map((extension) => `out.${extension}`);
  await folder.run(`hidden.xlsx --max-radius 5 -o ${["out.xlsx", ...outputs].join(" -o ")}`);
  const [given, written] = ["hidden.xlsx", "out.xlsx"].map((name) =>
    Object.values(SheetJs.read(Deno.readFileSync(`${folder.root}/${name}`), { cellStyles: true }).Sheets)[0]
  );
  assert.deepEqual(written["!cols"]!.flatMap(({ hidden }, column) => hidden ? column : []), [5]);
  for (const name of outputs) assert.ok(!folder.read(name).includes(given.F2.v), name);
});

caseTest("files", "a result names a file without its folders", async (folder) => {
  const result = await resultOf(folder, `towns.csv --max-radius 5 --candidates ${folder.root}/towns.csv`);
  assert.equal(result.settings.candidates, "towns.csv");
});

caseTest("files", "a site that is far off and may be true is named", async (folder) => {
  assert.match(
    (await resultOf(folder, "far-typo.csv --max-radius 5")).notices.join("\n"),
    /"typo" in row 14 by 1,99\d km/,
  );
});

caseTest("files", "the default output keeps its hubs in place when a site has moved", async (folder) => {
  folder.write("plan", (await folder.run("towns.csv --max-radius 5")).out);
  const { out } = await folder.run("plot towns-one-moved.csv plan --goal least-range --hubs 4 --format json");
  assertFits(JSON.parse(out), { places: TOWNS.places });
});

caseTest("files", "a capacity needs a word on a column that may be the demand", async (folder) => {
  folder.write("homes.csv", folder.read("towns.csv").replace("population", "households"));
  const { code, err } = await folder.run("homes.csv --max-load 1000");
  assert.equal(code, 2);
  assert.match(err, /--demand-column households, or --demand-column none/);
  assertFits(await resultOf(folder, "homes.csv --max-load 1000 --demand-column households"), { hubs: 3 });
  assertFits(await resultOf(folder, "homes.csv --max-load 1000 --demand-column none"), { hubs: 1 });
});

caseTest("files", 'a column "existing" divides one file into both lists', async (folder) => {
  folder.write("pair.csv", "x,y\n0,1\n5,1\n");
  for (const list of ["existing", "candidates"]) {
    const { hubs } = await resultOf(folder, `pair.csv --max-radius 2 --${list} mixed-status.csv`);
    const kinds = hubs.map(({ name, existing }: Record<string, unknown>) => [name, existing === true]);
    assert.deepEqual(kinds, [["built", true], ["idea", false]]);
  }
});

caseTest(
  "files",
  "the only text that differs in every row names the hubs, and no demand means sites",
  async (folder) => {
    folder.write("halls.csv", "FIRE_HALL,town,x,y\nNorth,Aldorf,0,9\nSouth,Aldorf,0,0\n");
    await folder.run("halls.csv --candidates halls.csv --hubs 1 --max-radius 1 -o plan.json -o plan.html");
    assert.match(JSON.parse(folder.read("plan.json")).hubs[0].name, /^(North|South)$/);
    assert.match(folder.read("plan.html"), /50%<\/b> of the sites/);
  },
);

caseTest("files", "a plan of release 1 is judged on its table as that was read then", async (folder) => {
  const plans = JSON.parse(folder.read("plans-of-release-1.json"));
  for (const [file, plan] of Object.entries<{ servedDemand: number }>(plans)) {
    folder.write("plan.json", JSON.stringify(plan));
    const { code, out, err } = await folder.run(`judge ${file} plan.json --json`);
    assert.equal(code, 0, `${file}: ${out}${err}`);
    assert.equal(JSON.parse(out).servedDemand, plan.servedDemand, file);
  }
});
