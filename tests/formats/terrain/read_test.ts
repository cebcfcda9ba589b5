import { gzipSync } from "node:zlib";
import { readTable } from "../../../formats/mod.ts";
import { inMemory, type RasterFile } from "../../../formats/terrain/raster.ts";
import { readRelief } from "../../../formats/terrain/read.ts";
import { pack } from "../../../formats/text/zip.ts";
import { groundAt } from "../../../model/terrain.ts";
import { plan } from "../../../planner/mod.ts";
import { assert, assertClose } from "../../assert.ts";
import { utf16 } from "../../helpers.ts";
import { asciiOf, heightsOf } from "../../terrain/ground.ts";

const CANNOT_READ = Deno.permissions.querySync({ name: "read" }).state !== "granted";
/** It rises by 3 m for each cell to the east, and by 5 m to the south. */
const SLOPE = heightsOf(60, 40, (column, row) => 100 + 3 * column + 5 * row);
const MILL = "name,x (m),y (m)\nMill,2050,1925\n";
const AT_MILL = 100 + 3 * 20.5 + 5 * 19.75;

const fileOf = (name: string, content: string | Uint8Array) =>
  inMemory(name, typeof content === "string" ? new TextEncoder().encode(content) : content);
const fixture = (path: string) => Deno.readFileSync(new URL(`../../../fixtures/${path}`, import.meta.url));

async function groundsOf(table: string, files: RasterFile[], maxRadius?: number) {
  const sites = await readTable(table);
  const relief = await readRelief(files, { ...sites, maxRadius }, { nameOf: String, onNotice() {} });
  return Array.from(sites.x, (x, site) => groundAt(relief, relief.cellAt({ x, y: sites.y[site] })));
}

function hgtOf(heightAt: (column: number, row: number) => number) {
  const view = new DataView(new ArrayBuffer(2 * 1201 ** 2));
  for (let cell = 0; cell < 1201 ** 2; cell++) view.setInt16(2 * cell, heightAt(cell % 1201, Math.floor(cell / 1201)));
  return new Uint8Array(view.buffer);
}

Deno.test("an ASCII grid gives the same ground however it was saved, also as tiles and with small voids", async () => {
  const text = asciiOf(SLOPE);
  const halves = [[0, 21], [21, 60]].map(([from, to]) =>
    fileOf(`${from}.asc`, asciiOf(SLOPE.map((row) => row.slice(from, to)), 100 * from))
  );
  const pitted = SLOPE.map((cells, row) =>
    cells.map((height, column) => Math.hypot(column - 21, row - 20) < 4 ? -1 : height)
  );
  const variants = [
    text,
    `\ufeff${text.replaceAll("\n", "\r\n").toUpperCase()}`,
    utf16(`\ufeff${text}`),
    text.replaceAll("llcenter 0", "llcorner -50").replace(/\b(\d{3})\b/g, "$1,00").replaceAll(" ", "\t"),
    text.replace(/(?<=\d) (?=\d)/g, "\n"),
    gzipSync(text),
    await pack([["maps/a.asc", [text]], ["readme.txt", ["Hills"]]]),
    asciiOf(pitted),
  ];
  for (const files of [halves, ...variants.map((content) => [fileOf("a.asc", content)])]) {
    assertClose((await groundsOf(MILL, files))[0], AT_MILL, 1e-6);
  }
});

Deno.test("tiles of SRTM lie where their names say, plain or packed, and only the rows in range are read", async () => {
  const [west, east] = [hgtOf((column, row) => column + 2 * row), hgtOf((column, row) => 1200 + column + 2 * row)];
  const table = "lat,lon\n-33.25,-70.01\n-33.26,-69.99\n";
  let bytes = 0;
  const counted = {
    ...fileOf("S34W071.hgt", west),
    read: (from: number, to: number) => Promise.resolve(west.subarray(from, to)).finally(() => bytes += to - from),
  };
  const grounds = await groundsOf(table, [counted, fileOf("x.zip", await pack([["S34W070.hgt", [east]]]))], 1);
  grounds.forEach((ground, site) => assertClose(ground, [1188 + 600, 1212 + 624][site], 1e-6));
  assert.ok(bytes < west.length / 10);
  await assert.rejects(groundsOf(table, [fileOf("tile.hgt", west)]), /"tile\.hgt".*N42E001/);
  await assert.rejects(groundsOf(table, [fileOf("S34W071.hgt", west.subarray(9))]), /1201 or 3601/);
});

Deno.test("a site without ground, and a grid that is none or that lies, are refused by name", async () => {
  const text = asciiOf(SLOPE);
  const hollow = SLOPE.map((cells, row) =>
    cells.map((height, column) => Math.hypot(column - 21, row - 20) < 14 ? -1 : height)
  );
  const wrong = [
    [asciiOf(SLOPE, 3000), /site 1 \("Mill"\) lies off the terrain/],
    [asciiOf(hollow), /"Mill"\) lies in a large void/],
    [text.replace("ncols 60", "ncols 2000000000"), /"a\.asc".*2,000,000,000 by 40 cells, but has only/],
    [text.replace("nrows 40", "nrows 41"), /60 by 41 cells, but has 2,400 numbers/],
    [text.replace("cellsize 100", "cellsize -100"), /makes no sense/],
    [text.replace(" 160 ", " n/a "), /cell 21 of its row 1 is "n\/a"/],
    [text.replace(" 160 ", " 160000 "), /no elevation/],
    [MILL, /no GeoTIFF/],
  ] as const;
  for (const [content, message] of wrong) await assert.rejects(groundsOf(MILL, [fileOf("a.asc", content)]), message);
});

/** GDAL 3.6 wrote the files in fixtures/terrain/ from a part of the sample's hills. */
Deno.test("one terrain gives one plan, in each format and in three systems", { ignore: CANNOT_READ }, async () => {
  const sites = Array.from(
    { length: 60 },
    (_, site) => ({ lat: 45.058 + 0.017 * (site * 0.618 % 1), lon: 66.514 + 0.025 * site / 60 }),
  );
  const candidates = sites.map(({ lat }, site) => ({ lat, lon: sites[7 * site % 60].lon }));
  const planOn = (...paths: string[]) =>
    plan(sites, { terrain: paths.map((path) => new File([fixture(path)], path)), candidates, hubs: 2, hubHeight: 20 });
  const figuresOf = (
    { servedDemand, hubs }: Awaited<ReturnType<typeof plan>>,
  ) => [servedDemand, hubs.map(({ candidateRow, ground }) => [candidateRow, ground!.toFixed(3)])];
  const original = await planOn("hills.asc");
  for (const name of ["degrees", "big-endian", "zstd", "lerc"]) {
    assert.deepEqual(figuresOf(await planOn(`terrain/${name}.tif`)), figuresOf(original));
  }
  for (const names of [["utm.tif"], ["utm.asc", "utm.prj"], ["mercator.tif"]]) {
    const { servedDemand, hubs } = await planOn(...names.map((name) => `terrain/${name}`));
    assert.deepEqual(
      hubs.map(({ candidateRow }) => candidateRow),
      original.hubs.map(({ candidateRow }) => candidateRow),
    );
    assert.ok(
      Math.abs(servedDemand - original.servedDemand) <= 2 && Math.abs(hubs[0].ground! - original.hubs[0].ground!) < 8,
    );
  }
  await assert.rejects(planOn("terrain/utm.asc"), /options\.terrainCrs/);
  await assert.rejects(planOn("terrain/utm.tif", "terrain/degrees.tif"), /Warp all tiles to one system/);
  await assert.rejects(planOn("terrain/shaded.tif"), /no elevation/);
  await assert.rejects(planOn("terrain/big-endian-predicted.tif"), /predictor/);
});

Deno.test(
  "a GeoTIFF that is cut short or damaged, or lies about its size, is refused",
  { ignore: CANNOT_READ },
  async () => {
    const [table, bytes] = ["lat,lon\n45.06,66.52\n", fixture("terrain/degrees.tif")];
    await assert.rejects(groundsOf(table, [fileOf("a.tif", bytes.subarray(0, 3000))]), /cut short/);
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    for (let at = 600; at < 3000; at += 100) {
      const damaged = bytes.slice().fill(255, at, at + 3);
      await assert.rejects(groundsOf(table, [fileOf("a.tif", damaged)]), /damaged.*LZW/);
    }
    // The first entry of the directory is the width.
    view.setUint16(view.getUint32(4, true) + 10, 60_000, true);
    await assert.rejects(groundsOf(table, [fileOf("a.tif", bytes)]), /60000 by 40 cells, which its data do not fit/);
  },
);
