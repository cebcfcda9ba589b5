/** Matrices at scale, and the least distance beside k-means. */

import { kmeans } from "ml-kmeans";
import { readInstance } from "../formats/mod.ts";
import type { Instance } from "../model/instance.ts";
import { LINK_COUNT } from "../model/reach.ts";
import { figure, grouped } from "../model/wording.ts";
import { Random } from "../solver/run/random.ts";
import { measure, printRow, withFile } from "./measure.ts";
import type { Case } from "./suite.ts";

const LINKS_PER_SITE = 50;
/** Places lie on a shaken grid of this step, and each site has links to the nearest within so many steps. */
const STEP = 10;
const STEPS_AWAY = 7;
const SITES_PER_PLACE = 10;
const MOST_SECONDS = 20;
const MOST_MEGABYTES = 1500;
const HUBS = 100;
const KMEANS_SAMPLE = 20_000;
const KMEANS_ROUNDS = 100;

interface Row extends Record<string, unknown> {
  readonly faults: readonly string[];
}

export async function links(cases: readonly Case[]): Promise<object[]> {
  const rows: Row[] = [];
  printRow(["links", "goal", "found", "wall s", "MB"], true);
  for (const size of [20_000, 200_000]) await withFile("", async (path) => rows.push(...await atScale(size, path)));
  rows.push(await withFile("", refusal));
  console.log();
  printRow(["instance", "mean", "kmeans", "wall s", "MB"], true);
  for (const one of cases.filter(({ name }) => /^(13|18|20|25|29)-/.test(name))) rows.push(await anywhere(one));
  return rows;
}

/** The rows of a long matrix, a site at a time. A way by road is up to 30% longer than the straight line. */
function* roadsOf(size: number): Generator<string> {
  const random = new Random(1);
  const side = Math.round(Math.sqrt(size / SITES_PER_PLACE));
  const places = Array.from(
    { length: side * side },
    (_, place) => [STEP * (place % side + random.unit()), STEP * (Math.floor(place / side) + random.unit())],
  );
  const about = (at: number): number[] =>
    Array.from({ length: 2 * STEPS_AWAY + 1 }, (_, step) => Math.floor(at / STEP) + step - STEPS_AWAY)
      .filter((line) => line >= 0 && line < side);
  yield "from_id,to_id,minutes\n";
  for (let site = 0; site < size; site++) {
    const [x, y] = [random.between(0, STEP * side), random.between(0, STEP * side)];
    yield about(y).flatMap((row) => about(x).map((column) => row * side + column))
      .map((place) => [place, Math.hypot(places[place][0] - x, places[place][1] - y)])
      .sort((p, q) => p[1] - q[1]).slice(0, LINKS_PER_SITE)
      .map(([place, way]) => `S${site},P${place},${(way * random.between(1, 1.3)).toFixed(2)}\n`).join("");
  }
}

function save(path: string, pieces: Iterable<string>): Promise<void> {
  return Deno.writeFile(path, ReadableStream.from(pieces).pipeThrough(new TextEncoderStream()));
}

async function atScale(size: number, path: string): Promise<Row[]> {
  await save(path, roadsOf(size));
  const sites = ["name,demand", ...Array.from({ length: size }, (_, site) => `S${site},${1 + site % 20}`)].join("\n");
  const questions = [
    ["fewest-hubs", "newHubs", ["--max-radius=35"]],
    ["most-demand", "servedShare", ["--max-radius=30", `--hubs=${size / 400}`]],
    ["least-range", "largestRadius", [`--hubs=${size / 125}`]],
    ["least-distance", "meanDistance", [`--hubs=${size / 125}`]],
  ] as const;
  return await Array.fromAsync(questions, async ([goal, key, flags]) => {
    const { output, wall, megabytes } = await withFile(
      sites,
      (table) => measure([table, `--matrix=${path}`, `--goal=${goal}`, ...flags]),
    );
    const found: number = JSON.parse(new TextDecoder().decode(output))[key];
    printRow([grouped(LINKS_PER_SITE * size), goal, figure(found, 4), wall.toFixed(1), megabytes.toFixed(0)]);
    const faults = wall > MOST_SECONDS || megabytes > MOST_MEGABYTES ? [`${goal}: over time or memory`] : [];
    return { size, goal, found, wall, megabytes, faults };
  });
}

async function refusal(path: string): Promise<Row> {
  const million = Array.from({ length: 1e6 }, (_, pair) => `S${pair >> 6},P${pair & 63},${pair % 97}\n`).join("");
  await save(path, Array(LINK_COUNT.most / 1e6 + 1).fill(million));
  const begin = performance.now();
  const message = await measure([path, `--matrix=${path}`, "--hubs=5"]).then(() => "", String);
  const wall = (performance.now() - begin) / 1000;
  printRow([grouped(LINK_COUNT.most + 1e6), "refused", "", wall.toFixed(1), ""]);
  return { wall, faults: message.includes("it may have at most") ? [] : ["Too many links were not refused"] };
}

async function anywhere({ name, text }: Case): Promise<Row> {
  const source = await text();
  const flags = ["--goal=least-distance", `--hubs=${HUBS}`, "--format=json"];
  const { output, wall, megabytes } = await withFile(source, (path) => measure([path, ...flags]));
  const found: number = JSON.parse(new TextDecoder().decode(output)).meanDistance;
  const peer = meanOfKMeans(await readInstance(source));
  printRow([name, figure(found, 5), (peer / found).toFixed(3), wall.toFixed(1), megabytes.toFixed(0)]);
  return { name, found, peer, wall, megabytes, faults: found < peer ? [] : [`${name}: not ahead of k-means`] };
}

/** It knows no weights, so its sample is drawn by demand. */
function meanOfKMeans({ x, y, demand }: Instance): number {
  const weights = Array.from(demand);
  const total = weights.reduce((sum, weight) => sum + weight);
  const sample: number[][] = [];
  let passed = 0;
  weights.forEach((weight, site) => {
    for (passed += weight; sample.length < KMEANS_SAMPLE * passed / total;) sample.push([x[site], y[site]]);
  });
  const { centroids } = kmeans(sample, HUBS, { maxIterations: KMEANS_ROUNDS, seed: 1 });
  const wayOf = (site: number): number => Math.min(...centroids.map(([p, q]) => Math.hypot(p - x[site], q - y[site])));
  return weights.reduce((sum, weight, site) => sum + weight * wayOf(site), 0) / total;
}
