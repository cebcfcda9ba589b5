/** Files of a GIS, and tables that are easily misplaced, through the real command. GDAL wrote those in fixtures/gis. */

import { fileURLToPath } from "node:url";
import { assert } from "../assert.ts";
import { sheetsOf } from "../formats/workbook/books.ts";
import { commandTest, type Folder } from "./command.ts";

const FIXTURES = fileURLToPath(new URL("../../fixtures/", import.meta.url));
const USUAL = /^notice: (No demand|Took P = 0|With a limit and no costs).*\n/gm;
const PLAIN = { sites: 6, hub: [59.91004, 10.72009], radius: 6.497 };
const ALDER = { first: [-33.1, -70.2] };
const ON_EARTH = { sites: 3, crs: "EPSG:25832" };

interface Expected {
  sites?: number;
  hubs?: number;
  /** The first hub's place and radius, and the first site's place if each has its own hub. */
  hub?: number[];
  radius?: number;
  first?: number[];
  load?: number;
  name?: string;
  crs?: string;
  notice?: RegExp;
}

const READ: [string, Expected][] = [
  ...("plain.csv records.json records-one-line.json records.ndjson lines.geojsonl arcgis.json pins.kml pins.kmz " +
    "waypoints.gpx aligned.txt geojson-in-cell.csv").split(" ").map((file): [string, Expected] => [file, PLAIN]),
  [
    "two-grids-sites.csv --x-column GRID_E --y-column GRID_N --existing two-grids-existing.csv --max-radius 5000 --skip-invalid",
    { hubs: 1, name: "Old mast", notice: /row 3/ },
  ],
  ["km-sites.csv --existing existing-metres.csv --max-radius 5", { hubs: 1, hub: [13, 8], notice: /from m to km/ }],
  ["cp1251-sites.csv --encoding windows-1251 --hubs 2 --existing existing-utf8.csv", { name: "Старая вышка" }],
  ["cp1251-sites.csv --encoding windows-1251 --hubs 2 --existing existing-with-mark.csv", { name: "Мачта" }],
  ["mercator-xy.csv --max-radius 7000", { notice: /--crs/ }],
  ["mercator-xy.csv --crs EPSG:3857 --max-radius 7", { ...PLAIN, hubs: 1, crs: "EPSG:3857" }],
  ["grid-sites.csv --max-radius 5 --crs plane", { hubs: 4 }],
  // The circle through 10,10, 120,40 and 60,75 has a radius of 57.04 m.
  ["crs-small.geojson", { radius: 0.057, crs: "EPSG:3857" }],
  ["crs-grads.geojson --max-radius 0", { first: [48.85193, 2.33651], crs: "EPSG:4807" }],
  ["radians.csv --max-radius 4 --angles radians", { sites: 6, hubs: 2 }],
  ["radians.csv --max-radius 4 --angles radians --existing plain.csv --candidates radians.csv", {
    hubs: 6,
    notice: /^(?!.*far from)/s,
  }],
  ["hemisphere-columns.csv", { hub: [51.5506, -0.07475], radius: 26.143 }],
  ["split-degrees.csv --max-radius 0", ALDER],
  ["split-degrees-joined.csv --max-radius 0", ALDER],
  ["split-degrees-joined.csv --max-radius 0 --latitude-column latdeg --longitude-column londeg", ALDER],
  ["merged-dms.xlsx --max-radius 0", { first: [46.1, 7.2] }],
  ["merged-header.xlsx", { load: 120 }],
  ["id-x-y-demand.dat --no-header --x-column 2 --y-column 3 --demand-column 4", { sites: 4, load: 14 }],
  ["buildings.geojson", { sites: 6, load: 39, notice: /6 polygons/ }],
  ["multipoint-many.geojson", { sites: 4, notice: /MultiPoint/ }],
  ["wkt-multipoint.csv", { sites: 3 }],
  ["crs-utm.geojson", ON_EARTH],
  ["ewkt-utm.csv", ON_EARTH],
  ["wkt-utm.csv --max-radius 0", { sites: 3, first: [574009.1, 6028393.7], notice: /--crs/ }],
  ["wkt-utm.csv --crs EPSG:25832", ON_EARTH],
  ["wkt-utm.csv --crs EPSG:25832 --max-radius 0.001 --existing ewkt-utm.csv", { ...ON_EARTH, hubs: 3 }],
  ["plain.csv --max-radius 0.001 --candidates mercator-xy.csv --candidate-crs 3857", { hubs: 6, name: "Alder" }],
  ["stepped-header.csv", { sites: 3, load: 120 }],
  ["swiss-e-n.csv", { sites: 3, notice: /--crs/ }],
  ["utf16-no-mark.csv --encoding utf-16le --max-radius 0", { sites: 2, first: [55.75, 37.6] }],
  ["link-on-column.xlsx", { sites: 3 }],
  ["link-on-sheet.xlsx", { sites: 3 }],
];
const REFUSED: [string, RegExp][] = [
  [
    "two-grids-sites.csv --x-column GRID_E --y-column GRID_N --existing two-grids-existing.csv --max-radius 5000",
    /row 3/,
  ],
  ["plain.csv --existing existing-swapped.csv --max-radius 7", /row 2.*swapped/],
  ["mercator-and-degrees.csv --max-radius 7000", /--longitude-column SITE_LON_DD83 and --latitude-column SITE_LAT/],
  ["grid-sites.csv --max-radius 5", /most likely 5 metres/],
  ["east-asian-date.xlsx", /row 2.*date/],
  ["past-the-pole.tsp", /past the pole/],
  ["grid-sites.csv -o plan.kml", /KML needs sites with latitude/],
];

function runIn(folder: Folder, line: string) {
  const placed = line.replace(
    /(?<!-o )\b[\w-]+\.[a-z]+\b/g,
    (file) => `${file.startsWith("wards") ? "gis" : "tables"}/${file}`,
  );
  return folder.run(`${placed}${/--hubs|--max-radius/.test(line) ? "" : " --hubs 1"} --iterations 50`);
}

function fixtureTest(name: string, check: (folder: Folder) => Promise<void>) {
  commandTest(name, (folder) => {
    for (const inner of ["tables", "gis"]) Deno.symlinkSync(FIXTURES + inner, `${folder.root}/${inner}`);
    return check(folder);
  });
}

fixtureTest("each file gives its right result, and a notice only where one is due", async (folder) => {
  for (const [line, { notice = /^$/, ...expected }] of READ) {
    const { out, err } = await runIn(folder, `${line} --format json`);
    assert.match(err.replace(USUAL, ""), notice, `${line}: ${err}`);
    const { hubs, assignment, crs } = JSON.parse(out);
    const placeOf = ({ latitude, longitude, x, y }: Record<string, number>) =>
      [latitude ?? x, longitude ?? y].map((value) => +value.toFixed(5));
    const found: Expected = {
      sites: assignment.length,
      hubs: hubs.length,
      hub: placeOf(hubs[0]),
      radius: +hubs[0].radius.toFixed(3),
      first: placeOf(hubs[assignment[0] - 1]),
      load: hubs[0].load,
      name: hubs[0].name,
      crs,
    };
    assert.deepEqual([line, found], [line, { ...found, ...expected }]);
  }
  for (const [line, cause] of REFUSED) {
    const { code, out, err } = await runIn(folder, line);
    assert.deepEqual([line, code, out], [line, 2, ""]);
    assert.match(err, cause);
  }
});

fixtureTest("texts, ids and durations come through as they were written", async (folder) => {
  const firstColumn = async (file: string) =>
    (await runIn(folder, `${file} --format csv`)).out.split("\n").slice(1, -1).map((row) => row.split(",")[0]);
  assert.deepEqual(await firstColumn("empty-shared-string.xlsx"), ["Alpha", "Beta", "Gamma"]);
  assert.deepEqual((await firstColumn("astral.xlsx")).slice(0, 4), ["𠮷野家", "Mast 📡", "Zürich", '"R&amp;D &lt;1"']);
  assert.deepEqual(await firstColumn("long-ids.geojson"), ["617700169958293503", "617700169958293505"]);
  await runIn(folder, "duration-1904.xlsx -o plan.xlsx");
  assert.deepEqual(sheetsOf(Deno.readFileSync(`${folder.root}/plan.xlsx`))[0][1].slice(3, 5), [43_000 + 1462, 1.5]);
});

fixtureTest("a tiny disk has a polygon whose corners all turn one way", async (folder) => {
  const { features } = JSON.parse((await runIn(folder, "tiny-disk.csv --hubs 2 --format geojson")).out);
  const [ring]: number[][][] = features[0].geometry.coordinates;
  assert.ok(ring.length > 4);
  ring.slice(2).forEach(([x, y], corner) => {
    const [[px, py], [qx, qy]] = ring.slice(corner);
    assert.ok((qx - px) * (y - qy) > (qy - py) * (x - qx));
  });
});

fixtureTest("polygons in any format and system have the centroids that GDAL finds", async (folder) => {
  const centroids = [[52.510762, -1.489238], [52.405, -1.38], [52.61, -1.29]];
  for (const file of ["csv", "shp", "zip", "kmz", "geojson", "gpkg --layer wards"]) {
    const { out, err } = await runIn(folder, `wards.${file} --max-radius 0 --format geojson`);
    assert.match(err.replace(USUAL, ""), /^notice: Took 3 polygons.*\n$/, file + err);
    const sites = JSON.parse(out).features.slice(0, 3);
    const rows = sites.map((
      { properties: { name, demand } }: { properties: Record<string, unknown> },
    ) => [name, demand]);
    assert.deepEqual(rows, [["Zürich Süd", 12.5], ["O'Brien & <Sons>", 40], ["Łódź 東京", 7]]);
    centroids.forEach(([lat, lon], site) => {
      const [x, y] = sites[site].geometry.coordinates;
      assert.ok(111_200 * Math.hypot(y - lat, 0.61 * (x - lon)) < 5, file);
    });
  }
  const { out } = await runIn(folder, "wards.kmz --max-radius 0.01 --existing wards.shp --format json");
  assert.equal(JSON.parse(out).newHubs, 0);
  const masts = await runIn(folder, "wards.gpkg --layer masts --max-radius 0 --candidates wards.gpkg --format json");
  assert.equal(JSON.parse(masts.out).newHubs, 6);
});

fixtureTest("a shapefile's parts are not passed over for want of a permission", async (folder) => {
  const { code, err } = await folder.run("gis/wards.shp --hubs 1", "", "--allow-read=gis/wards.shp");
  assert.equal(code, 2);
  assert.match(err, /wards\.dbf/);
});
