/** Terrain: the links beside GDAL's viewsheds, and a short search beside a long one. And what keeping to land costs. */

import { fileURLToPath } from "node:url";
import { conversionFor } from "../formats/crs/convert.ts";
import { systemOf, WGS84 } from "../formats/crs/system.ts";
import { readTable } from "../formats/mod.ts";
import { openRasters } from "../formats/terrain/open.ts";
import { inMemory, type Raster, type RasterFile } from "../formats/terrain/raster.ts";
import { readRelief } from "../formats/terrain/read.ts";
import { Projection } from "../model/globe.ts";
import type { Point } from "../model/point.ts";
import { USUAL_MASTS } from "../model/terrain.ts";
import { figure, shareFigure } from "../model/wording.ts";
import { Random } from "../solver/run/random.ts";
import { Survey } from "../terrain/survey.ts";
import { measure, printRow, withFile } from "./measure.ts";
import { csvOf } from "./towns.ts";

const [SITES, PLACES, MANY_SITES] = [1000, 2000, 2000];
const [SHORT, LONG] = [10, 100];
const ON_TERRAIN = [["servedDemand", "--hubs=20"], ["newHubs", "--goal=fewest-hubs"]] as const;
const ON_LAND = [
  ["italy", "largestRadius", "--hubs=8"],
  ["italy", "newHubs", "--max-radius=40"],
  ["italy", "meanDistance", "--goal=least-distance --hubs=20"],
  ["world", "largestRadius", "--hubs=8"],
  ["world", "newHubs", "--max-radius=500"],
] as const;
/** Takes the raster, the two heights, the sites and the places' cells. Gives its seconds, and whom each site sees. */
const VIEWSHEDS = `
import json, sys, time
from osgeo import gdal
path, site, hub, sites, cells = json.load(sys.stdin)
begin = time.time()
raster = gdal.Translate("", path, format="MEM")
columns, rows = map(list, zip(*cells))
def seen(x, y):
    shed = gdal.ViewshedGenerate(raster.GetRasterBand(1), "MEM", "", [], x, y, site, hub, 1, 0, 0, 0, 0.75, 2, 0)
    return shed.ReadAsArray()[rows, columns].nonzero()[0].tolist()
found = [seen(x, y) for x, y in sites]
print(json.dumps([time.time() - begin, found]))`;

interface Row extends Record<string, unknown> {
  readonly faults: readonly string[];
}

/** The middle of a cell, in the raster's system and on the Earth. */
interface Spot extends Point {
  readonly cell: readonly [column: number, row: number];
  readonly latitude: number;
  readonly longitude: number;
}

function fixture(name: string): string {
  return fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
}

/** `TERRAIN` names a raster in metres, and `PYTHON` a Python with GDAL. Without them, the sample's hills are used. */
export async function ground(): Promise<object[]> {
  const path = Deno.env.get("TERRAIN") ?? fixture("hills.asc");
  const file = inMemory(path, await Deno.readFile(path));
  const [raster] = await openRasters([file]);
  const [sites, places] = [await spotsOn(raster, MANY_SITES, 1), await spotsOn(raster, PLACES, 2)];
  const rows = [await besideGdal(file, sites.slice(0, SITES), places)];
  console.log();
  printRow(["question", `${SHORT} s`, `${LONG} s`, "wall s", "MB"], true);
  for (const question of ON_TERRAIN) {
    rows.push(await withFile(tableOf(sites), (table) => anywhere(table, path, question)));
  }
  console.log();
  printRow(["question", "sea open", "on land", "on sites", "wall s"], true);
  for (const question of ON_LAND) rows.push(await ashore(question));
  return rows;
}

async function spotsOn(raster: Raster, count: number, seed: number): Promise<Spot[]> {
  const { toPlace } = conversionFor(raster.system ? await systemOf(raster.system, String) : WGS84);
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const cell = [random.below(raster.width), random.below(raster.height)] as const;
    const point = { x: raster.x + cell[0] * raster.across, y: raster.y + cell[1] * raster.down };
    return { cell, ...point, ...toPlace(point)! };
  });
}

function tableOf(spots: readonly Spot[]): string {
  return csvOf(spots.map(({ latitude, longitude }, site) => ({ latitude, longitude, demand: 1 + site % 9 })));
}

/** Each side has one thread, and its time includes reading the raster. */
async function besideGdal(file: RasterFile, spots: readonly Spot[], places: readonly Spot[]): Promise<Row> {
  const sites = await readTable(tableOf(spots));
  const map = new Projection(sites.origin!);
  const begin = performance.now();
  const relief = await readRelief([file], sites, { nameOf: String, onNotice: console.log });
  const links = new Survey(sites, { relief, ...USUAL_MASTS }).linksTo(places.map((place) => map.toPlane(place)));
  const ours = (performance.now() - begin) / 1000;
  const [theirs = NaN, seen = []] = await viewsheds(file.name, spots, places) ?? [];
  const shared = seen.reduce(
    (sum, own, site) =>
      sum + new Set(links.places.subarray(links.starts[site], links.starts[site + 1])).intersection(new Set(own)).size,
    0,
  );
  printRow(["", "links", "s", "in both"], true);
  printRow([
    "relay-layout",
    figure(links.places.length),
    ours.toFixed(2),
    theirs ? shareFigure(shared / links.places.length) : "",
  ]);
  if (theirs) {
    printRow(["GDAL", figure(seen.flat().length), theirs.toFixed(2), shareFigure(shared / seen.flat().length)]);
  }
  return { ours, theirs, faults: 10 * ours > theirs ? ["The links take over a tenth of GDAL's time"] : [] };
}

async function viewsheds(
  path: string,
  sites: readonly Spot[],
  places: readonly Spot[],
): Promise<[number, number[][]] | undefined> {
  const python = Deno.env.get("PYTHON");
  if (!python) return undefined;
  const child = new Deno.Command(python, { args: ["-c", VIEWSHEDS], stdin: "piped", stdout: "piped" }).spawn();
  const task = [
    path,
    USUAL_MASTS.siteHeight,
    USUAL_MASTS.hubHeight,
    sites.map(({ x, y }) => [x, y]),
    places.map(({ cell }) => cell),
  ];
  await new Blob([JSON.stringify(task)]).stream().pipeTo(child.stdin);
  return await new Response(child.stdout).json();
}

async function solved(
  key: string,
  args: readonly string[],
): Promise<{ found: number; wall: number; megabytes: number }> {
  const { output, ...usage } = await measure([...args, "--format=json"]);
  return { ...usage, found: JSON.parse(new TextDecoder().decode(output))[key] };
}

async function anywhere(table: string, terrain: string, [key, flag]: typeof ON_TERRAIN[number]): Promise<Row> {
  const [short, long] = await Array.fromAsync(
    [SHORT, LONG],
    (seconds) => solved(key, [table, `--terrain=${terrain}`, flag, `--time-limit=${seconds}`]),
  );
  printRow([flag, figure(short.found), figure(long.found), short.wall.toFixed(1), short.megabytes.toFixed(0)]);
  const isPoor = Math.abs(short.found / long.found - 1) > 0.01 || short.wall > SHORT || short.megabytes > 1024;
  return { flag, short, long, faults: isPoor ? [`${flag}: over time or memory, or 1% from the long run`] : [] };
}

async function ashore([name, key, flags]: typeof ON_LAND[number]): Promise<Row> {
  const table = fixture(`${name}.csv`);
  const [open, land, listed] = await Array.fromAsync(
    [["--allow-sea"], [], [`--candidates=${table}`]],
    (more) => solved(key, [table, ...flags.split(" "), ...more, "--time-limit=4"]),
  );
  printRow([`${name} ${flags}`, ...[open, land, listed].map(({ found }) => figure(found, 4)), land.wall.toFixed(1)]);
  return {
    name,
    flags,
    open,
    land,
    listed,
    faults: land.found > listed.found ? [`${name} ${flags}: behind the sites`] : [],
  };
}
