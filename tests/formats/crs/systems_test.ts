import * as formats from "../../../formats/mod.ts";
import { assert } from "../../assert.ts";
import { verdictOn } from "../../helpers.ts";
import { TERMS } from "../fiji.ts";
import { assertRefused, read } from "../table/read.ts";

/** A code, x and y by PROJ 9.1, and the latitude and longitude that they were made from. */
const PLACES = [
  [27700, 434039.5, 289239.3, 52.5, -1.5],
  [31467, 3514768.2, 5406965.8, 48.8, 9.2],
  [28992, 135321.2, 456900.4, 52.1, 5.1],
  [2056, 2597056.2, 1194321.9, 46.9, 7.4],
  [2263, 1011978.1, 194321.2, 40.7, -73.9],
  [2053, 50059.3, 2876930.3, -26, 28.5],
  [27572, 612431.4, 2222249.8, 47, 2.5],
  [31370, 152202.9, 165505.1, 50.8, 4.4],
  [2326, 838651.0, 817895.9, 22.3, 114.2],
  [3413, 142402.0, -1627662.1, 75, -40],
  [3001, 3899878.1, 126395.5, -7, 110],
  [4277, -1.498512, 52.499626, 52.5, -1.5],
];
const WGS84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],UNIT["Degree",0.0174532925199433]]';
const GRID = "name,x,y\nA,412300,287100\nB,414900,289400\n";

function metresBetween([lat, lon]: number[], [otherLat, otherLon]: number[]) {
  return 111_200 * Math.hypot(lat - otherLat, (lon - otherLon) * Math.cos(lat * Math.PI / 180));
}

Deno.test("grids of each kind land within 5 m, and a result gives x and y back", async () => {
  for (const [code, x, y, ...place] of PLACES) {
    const sites = await read(`x,y\n${x},${y}\n`, { crs: `EPSG:${code}` });
    assert.ok(metresBetween(sites.places[0], place) < 5 && sites.said === "", `${code}: ${sites.places} ${sites.said}`);
    const [instance, layout] = [{ ...sites, ...TERMS }, { hubs: [{ x: sites.x[0], y: sites.y[0] }], assignment: [1] }];
    const result = { instance, layout, verdict: verdictOn(instance, layout) };
    const { crs, hubs: [{ crsX, crsY }] } = JSON.parse(formats.writeJson(result));
    assert.deepEqual([crs, crsX, crsY], [`EPSG:${code}`, x, y]);
    assert.ok(formats.writeCsv(result).endsWith(`,${x},${y}\n`));
  }
});

Deno.test("a code is heeded where its definition leaves out the axes or the unit, or is Esri's", async () => {
  const places = [
    ["8044", -106383.7, -22858.2, 48.995, 14.45],
    ["7400", -0.729454, 51.927838, 46.735, 1.68],
    ["ESRI:102718", 1011978.1, 194321.2, 40.7, -73.9],
  ] as const;
  for (const [crs, x, y, ...place] of places) {
    assert.ok(metresBetween((await read(`x,y\n${x},${y}\n`, { crs })).places[0], place) < 5, crs);
  }
});

Deno.test("well-known text is understood as Esri spells it", async () => {
  const projected = (base: string, projection: string, parameters: Record<string, number>) =>
    `PROJCS["Own",${base},PROJECTION["${projection}"],` +
    Object.entries({ False_Easting: 0, False_Northing: 0, ...parameters }).map(([name, value]) =>
      `PARAMETER["${name}",${value}],`
    ).join("") +
    'UNIT["Meter",1.0]]';
  const batavia = WGS84.replaceAll("_WGS_1984", "_Batavia").replace("6378137,298.257223563", "6377397.155,299.1528128");
  const texts = {
    2053: projected(WGS84, "Transverse_Mercator_South_Orientated", {
      Central_Meridian: 29,
      Scale_Factor: 1,
      Latitude_Of_Origin: 0,
    }),
    3413: projected(WGS84, "Stereographic_North_Pole", { Central_Meridian: -45, Standard_Parallel_1: 70 }),
    3001: projected(batavia, "Mercator", {
      False_Easting: 39e5,
      False_Northing: 9e5,
      Central_Meridian: 110,
      Standard_Parallel_1: 4.454051545897,
    }),
  };
  for (const [code, crs] of Object.entries(texts)) {
    const [, x, y, ...place] = PLACES.find(([own]) => own === +code)!;
    // Batavia has several shifts to choose from.
    assert.ok(metresBetween((await read(`x,y\n${x},${y}\n`, { crs })).places[0], place) < 10, code);
  }
});

Deno.test("a system that cannot be meant is refused by name, or earns a notice", async () => {
  await assertRefused(GRID, /"EPSG:99999" is no coordinate system that we know/, { crs: "EPSG:99999" });
  await assertRefused(GRID, /"EPSG:5703" is no system of places/, { crs: "5703" });
  await assertRefused("geom\nSRID=99999;POINT (1 2)\n", /file's system "EPSG:99999"/);
  await assertRefused("lat,lon\n52.5,-1.5\n", /is a grid, but the file has degrees/, { crs: "27700" });
  await assertRefused("x (km),y (km)\n412,287\n", /in km, but EPSG:27700/, { crs: "27700" });
  await assertRefused(`${GRID}C,9e8,1\n`, /row 4.*EPSG:27700 has no place/, { crs: "27700" });
  await assertRefused("x,y\n1200000,2600000\n", /outside the area.*swapped/, { crs: "2056" });
  await assertRefused(GRID, /"EPSG:4087" has a projection that programs do not agree on/, { crs: "4087" });
  assert.match(
    (await read("geom\nSRID=3857;POINT (412300 287100)\n", { crs: "27700" })).said,
    /though the file names EPSG:3857/,
  );
});

Deno.test("a grid's name picks x and y, and holds for a list that names no other", async () => {
  const sites = await read("lat,lon,x,y\n1,2,412300,287100\n", { crs: "27700" });
  assert.ok(Math.abs(sites.places[0][0] - 52.48) < 0.01);
  const lists = [[GRID], [`lat,lon\n${sites.places[0]}\n`], [`x,y\n${sites.places[0].toReversed()}\n`, {
    crs: "WGS84",
  }]] as const;
  for (const [list, options] of lists) {
    const [{ x, y }] = await formats.readExisting(list, sites, options);
    assert.ok(Math.hypot(x, y) < 1e-3, list);
  }
});
