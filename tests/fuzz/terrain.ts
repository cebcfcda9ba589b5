/** Mutated rasters and closed areas, through the readers, the search and the judge. */

import { gzipSync } from "node:zlib";
import { pack } from "../../formats/text/zip.ts";
import { InputError } from "../../model/errors.ts";
import { plan, type PlanOptions } from "../../planner/mod.ts";
import { NoLayoutError } from "../../solver/mod.ts";
import type { Random } from "../../solver/run/random.ts";
import { assert } from "../assert.ts";
import { hillsOf } from "../terrain/ground.ts";
import { mutateBytes } from "./gis.ts";
import { mutate } from "./mutate.ts";

const SITES = "name,lat,lon,mast\nA,45.06,66.52,\nB,45.07,66.535,12\nC,45.072,66.516,3\n";
const GRID = `ncols 9\nnrows 7\nxllcorner 66.51\nyllcorner 45.055\ncellsize 0.003\nNODATA_value 0\n${
  hillsOf(9, 7, 1).map((row) => row.join(" ")).join("\n")
}`;
const AREA = '{"type":"Polygon","coordinates":[[[66.51,45.05],[66.53,45.05],[66.53,45.071],[66.51,45.05]]]}';
/** A bare `deno test` may read no file, and does without these. */
const TIFFS = Deno.permissions.querySync({ name: "read" }).state !== "granted"
  ? []
  : ["degrees", "big-endian", "zstd", "lerc", "utm", "mercator"].map((name) =>
    Deno.readFileSync(new URL(`../../fixtures/terrain/${name}.tif`, import.meta.url))
  );
/** About so many bytes of a GeoTIFF are its header. */
const HEADER = 500;
const QUESTIONS: readonly PlanOptions[] = [
  {},
  { hubs: 1, maxRadius: "1km" },
  { hubs: 2, goal: "least-distance", heightColumn: "mast" },
  { hubs: 2, goal: "least-range", candidates: SITES },
  { frequency: 868, maxLoss: 120, redundancy: 2 },
];

async function rasterOf(random: Random): Promise<File> {
  const named = (name: string, bytes: Uint8Array) => new File([bytes as BlobPart], name);
  const kind = random.weighted([4, 1, 1, 0.3, TIFFS.length]);
  if (kind === 0) return named("a.asc", mutate(GRID, random));
  if (kind === 1) return named("a.asc.gz", mutateBytes(new Uint8Array(gzipSync(GRID)), random));
  if (kind === 2) {
    return named("a.zip", await pack([["a.asc", [mutate(GRID, random)]], ["a.prj", [mutate("EPSG:4326", random)]]]));
  }
  if (kind === 3) {
    return named(
      new TextDecoder().decode(mutate("N45E066.hgt", random)),
      mutateBytes(new Uint8Array(2 * 1201 ** 2).fill(2), random),
    );
  }
  const bytes = TIFFS[random.below(TIFFS.length)].slice();
  bytes.set(mutateBytes(random.chance(0.7) ? bytes.subarray(0, HEADER) : bytes, random));
  return named("a.tif", bytes);
}

export async function terrainTrial(random: Random): Promise<"result" | "refusal"> {
  const ground = random.chance(0.8)
    ? { terrain: await rasterOf(random), ...QUESTIONS[random.below(QUESTIONS.length)] }
    : { avoid: mutate(AREA, random), ...random.chance(0.5) ? { terrain: GRID } : { hubs: 1 } };
  try {
    const result = await plan(random.chance(0.1) ? mutate(SITES, random) : SITES, { ...ground, iterations: 20 });
    assert.doesNotMatch(JSON.stringify(result.hubs), /:null/);
    return "result";
  } catch (error) {
    if (!(error instanceof InputError || error instanceof NoLayoutError)) throw error;
    assert.doesNotMatch(error.message.replaceAll("\n  ", ""), /\p{Cc}/u);
    return "refusal";
  }
}
