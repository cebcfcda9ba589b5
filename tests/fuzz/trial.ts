import EXAMPLE_CERTIFICATE from "../../fixtures/example-certificate-v1.json" with { type: "text" };
import EXAMPLE from "../../fixtures/example.txt" with { type: "text" };
import EXAMPLE_LAYOUT from "../../fixtures/example-layout.txt" with { type: "text" };
import EXAMPLE_RESULT from "../../fixtures/example-result-v1.json" with { type: "text" };
import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROOFS_RESULT from "../../fixtures/roofs-result-v2.json" with { type: "text" };
import VILLAGES_RESULT from "../../fixtures/villages-result-v1.json" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { generate } from "../../bench/suite.ts";
import { writeCurveSvg } from "../../formats/curve/chart.ts";
import { writeCurveCsv, writeCurveJson, writeCurveTable } from "../../formats/curve/rows.ts";
import { baseline, checkCertificate, judge } from "../../judge/mod.ts";
import { isPlain } from "../../model/goals/goals.ts";
import { loadPackage } from "../../model/packages.ts";
import { AMOUNT } from "../../model/rules.ts";
import { plan } from "../../planner/mod.ts";
import { bound, curve, NoLayoutError, solve } from "../../solver/mod.ts";
import { Random } from "../../solver/run/random.ts";
import { assert } from "../assert.ts";
import { sheetsOf } from "../formats/workbook/books.ts";
import { REACH_GOALS, verdictOn } from "../helpers.ts";
import { mutateGisFile } from "./gis.ts";
import { matrixTrial } from "./matrix.ts";
import { mutate } from "./mutate.ts";
import { terrainTrial } from "./terrain.ts";
import { mutateWorkbook } from "./workbook.ts";
import * as formats from "../../formats/mod.ts";

await loadPackage("d3-array");

const INSTANCES = [
  EXAMPLE,
  generate(["few", 30, 5, "even", 0.3, 0.05], 1),
  generate(["roads", 260, 6, "heavy", 1, 0.01], 1),
];
const LAYOUTS = [EXAMPLE_LAYOUT, EXAMPLE_RESULT];
const TABLES = [
  VILLAGES,
  'Sites\nID;X (m);Y (m);Demand\n"a;1";1,5;2;1.000,5\nb;3;4,25;7\nc;-2;0;1\n',
  "lat\tlon\n10\t179\n-10\t-179\n89\t0\n",
  'stop_id,stop_name,geo_lat,Longitude (W),note\n1,A,46°12\'10.5"N,6 08 30,"a\nb"\n2,B,S 3.5,7.25,\n3,C,,,\n4,D,0,0,\n',
  "name;WKT;load\nA;POINT (2.35 48.85);1\nB;48,87 2,30;2\nC;(1.5, 2.5);3\n",
  '{"features":[{"id":1,"properties":{"name":"A","demand":2},"geometry":{"type":"Point","coordinates":[2.35,48.85]}},' +
  '{"properties":{"demand":"3"},"geometry":{"type":"MultiPoint","coordinates":[[-170,-20]]}}]}',
  "DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.24 20.42\n2 -5.21 100\n3 0 0\nDEMAND_SECTION\n1 0\n2 5\n3 1\n",
  "name,Latitude,,,N/S,Longitude,,,E/W\n,Deg,Min,Sec,,Deg,Min,Sec,\nA,33,6,0,S,70,12,0,W\nB,33,27,1.5,S,70,39,0,W\n",
  'name,zone,geom,demand\nA,32,SRID=25832;POINT (574009.1 6028393.7),2\nB,33,"MULTIPOINT ((575100 6029001),(571900 6026500))",4\n',
  'name,geom\nA,"POLYGON ((179 1,-179 1,-179 2,179 1),(179.5 1.1,179.6 1.1,179.6 1.2))"\nB,0101000000000000000000F03F0000000000000040\n',
  '{"spatialReference":{"wkid":102100},"features":[{"attributes":{"name":"A"},"geometry":{"rings":[[[0,0],[0,900],[900,0]]]}}]}',
  '{"transform":{"originPosition":"upperLeft","scale":[0.5,0.5],"translate":[7,48]},"spatialReference":{"wkid":4326},' +
  '"count":2,"features":[{"geometry":{"x":1,"y":2}},{"geometry":{"rings":[[[0,0],[0,4],[4,0],[-4,-4]]]}}]}',
  '{"total":2,"records":[{"site":"A","latitude_i":470000000,"longitude_i":80000000,"Einwohner":3},{"site":"B"}]}',
  '{"data":{"7":{"center":{"lat":1.5,"lon":2},"tags":{"name":"A"}},"3":{"lat":3,"lon":4,"tags":{}}},"columns":["x","y"],"rows":[[1,2]]}',
  `lat,lon\n${Array.from({ length: 170 }, (_, site) => [site * 37 % 181 - 90, site * 91 % 361 - 180]).join("\n")}`,
];
const READINGS: formats.TableOptions[] = [
  {},
  { keepCells: true },
  { asIs: true },
  { crs: "plane", encoding: "windows-1250" },
  { skipInvalid: true },
  { skipInvalid: true, keepCells: true },
  { skipInvalid: true, keepCells: true },
  { skipInvalid: true, crs: "EPSG:27700" },
  { angles: "radians", skipInvalid: true },
  { skipInvalid: true, noHeader: true, columns: { latitude: "2", longitude: "1" } },
];
const EXAMPLE_OPTIMUM = 37;
/** The share of instances that also get a bound, which takes longer than all the rest. */
const PROVED_SHARE = 0.25;
const LIMITED_SHARE = 0.7;
const LISTED_SHARE = 0.35;
const RECALLED_SHARE = 0.15;
const LINKED_SHARE = 0.25;
const GROUNDED_SHARE = 0.25;
const TRACED_SHARE = 0.15;
const MOST_TRACED = 12;
const TERMS = { maxHubs: 3, fixedCost: 10, radiusCost: 1, loadCost: 0.001 };
const RESULTS = [
  VILLAGES_RESULT,
  ROOFS_RESULT,
  JSON.stringify(await plan(VILLAGES, { maxRadius: 9, hubs: 4, existing: MASTS, iterations: 10 })),
];

/** Feeds one mutated file through the library. It throws on any outcome but a result or one of our own errors. */
export async function trial(seed: number): Promise<"result" | "refusal"> {
  const random = new Random(seed);
  const mutant = (texts: string[]): Uint8Array => mutate(texts[random.below(texts.length)], random);
  if (random.chance(RECALLED_SHARE)) {
    return await recall(mutant(RESULTS), random);
  }
  if (random.chance(LINKED_SHARE)) return await matrixTrial(random);
  if (random.chance(GROUNDED_SHARE)) return await terrainTrial(random);
  const kind = random.weighted([3, 1, 1, 1]);
  const table = async (): Promise<Uint8Array> =>
    await [mutateWorkbook, mutateGisFile, () => mutant(TABLES)][random.weighted([1, 2, 3])](random);
  let instance: formats.Instance;
  let start: formats.Layout | undefined;
  let certificate: formats.Certificate | undefined;
  try {
    instance = kind === 0
      ? { ...await formats.readTable(await table(), READINGS[random.below(READINGS.length)]), ...TERMS }
      : await formats.readInstance(kind === 1 ? mutant(INSTANCES) : EXAMPLE);
    if (kind === 2) start = await formats.readLayout(mutant(LAYOUTS), instance);
    if (kind === 3) certificate = await formats.readCertificate(mutant([EXAMPLE_CERTIFICATE]));
  } catch (error) {
    if (!(error instanceof formats.InputError)) throw error;
    // A list has an indented line for each row.
    assert.doesNotMatch(
      error.message.replace(/\n {2}(?=(row|feature|record|placemark|waypoint|and) \d|options\.skip)/g, ""),
      /\p{Cc}/u,
    );
    return "refusal";
  }
  if (kind === 3) {
    const { holds, lowerBound, reason } = checkCertificate(instance, certificate as formats.Certificate);
    if (holds) assert.ok(lowerBound! <= EXAMPLE_OPTIMUM, `${lowerBound} is accepted`);
    else assert.doesNotMatch(reason, /\p{Cc}|NaN|undefined/u);
    return holds ? "result" : "refusal";
  }
  await writeEverything(instance, start ?? baseline(instance));
  if (random.chance(LIMITED_SHARE)) instance = limitedLike(instance, random);
  if (random.chance(LISTED_SHARE)) instance = await onCandidates(instance, random);
  const solution = await solve(instance, { iterations: random.below(60), seed, start }).catch((error) => {
    if (!(error instanceof NoLayoutError)) throw error;
    assert.doesNotMatch(error.message.replaceAll("\n  ", ""), /\p{Cc}/u);
    // A site may be named anything.
    assert.doesNotMatch(error.message.replace(/".*"/g, ""), /NaN|undefined|Infinity/);
  });
  if (!solution) return "refusal";
  assert.equal(solution.recoveries, 0);
  await writeEverything(instance, solution);
  if (random.chance(PROVED_SHARE) && (instance.candidates || instance.goal !== "leastDistance")) {
    const proved = await bound(instance, {
      iterations: random.below(1500),
      seed,
      layout: random.chance(0.5) || !isPlain(instance) ? solution : undefined,
    });
    assert.equal(checkCertificate(instance, proved.certificate).reason, null);
    const verdict = verdictOn(instance, solution);
    assert.ok((proved.lowerBound ?? 0) <= Number(verdict.cost));
    assert.ok((proved.leastHubs ?? 0) <= verdict.hubs.length);
    assert.ok((proved.leastRange ?? 0) <= verdict.largestRadius);
    assert.ok((proved.leastDistance ?? 0) <= verdict.meanDistance);
    assert.ok((proved.mostDemand ?? Infinity) >= verdict.servedDemand);
  }
  if (instance.goal !== "fewestHubs" && instance.maxHubs <= MOST_TRACED && random.chance(TRACED_SHARE)) {
    await traceCurve(instance, random);
  }
  return "result";
}

/** Asks with what a mutated plan remembers. */
async function recall(stored: Uint8Array, random: Random): Promise<"result" | "refusal"> {
  const options = {
    ...random.chance(0.7) ? { start: stored } : { existing: stored, newHubs: 1 },
    ...random.chance(0.5) && { candidates: ROOFS },
  };
  try {
    assert.doesNotMatch(JSON.stringify((await plan(VILLAGES, { ...options, iterations: 20 })).hubs), /:null/);
    return "result";
  } catch (error) {
    if (!(error instanceof formats.InputError || error instanceof NoLayoutError)) throw error;
    assert.doesNotMatch(error.message.replaceAll("\n  ", ""), /\p{Cc}/u);
    return "refusal";
  }
}

async function traceCurve(instance: formats.Instance, random: Random): Promise<void> {
  const points = await curve(instance, { iterations: random.below(200) }).catch((error) => {
    if (!(error instanceof NoLayoutError)) throw error;
  });
  if (!points) return;
  const traced = { instance: { ...instance, notices: undefined }, fromHubs: points[0].hubs, points };
  for (const write of [writeCurveTable, writeCurveCsv, writeCurveJson, writeCurveSvg]) {
    assert.doesNotMatch(write(traced), /NaN|Infinity|undefined|null/);
  }
}

/**
 * The instance with any goal, and some limits, often the very radius or load of one of the baseline's hubs, and some
 * existing hubs.
 */
function limitedLike(instance: formats.Instance, random: Random): formats.Instance {
  const verdict = judge(instance, baseline(instance));
  assert.ok(verdict.feasible);
  const { hubs } = verdict;
  const near = (size: "radius" | "load"): number | undefined =>
    random.chance(0.3) ? undefined : Math.min(
      AMOUNT.most,
      hubs[random.below(hubs.length)][size] * (random.chance(0.5) ? 1 : random.between(0.3, 2)),
    );
  return {
    ...instance,
    maxRadius: near("radius"),
    maxLoad: near("load"),
    existing: hubs.filter(() => random.chance(0.2)).map(({ x, y }) => ({ x, y })),
    ...random.chance(0.3) && { goal: "fewestHubs", maxHubs: random.chance(0.5) ? 1000 : 100_000 },
    ...random.chance(0.5) && REACH_GOALS[random.below(REACH_GOALS.length)],
    ...random.chance(0.1) && { goal: "leastDistance", serve: undefined, maxHubs: instance.maxHubs },
  };
}

/** The instance on mutated roofs, if those can be read, or else on some of its sites. Some have terms of their own. */
async function onCandidates(instance: formats.Instance, random: Random): Promise<formats.Instance> {
  const { x, y, maxRadius, maxLoad, goal, existing } = instance;
  const columns = { price: "price", range: "range", capacity: "capacity" };
  const roofs = await formats.readCandidates(mutate(ROOFS, random), instance, {
    columns,
    skipInvalid: random.chance(0.5),
  })
    .catch((error) => error instanceof formats.InputError ? undefined : Promise.reject(error));
  const own = (common = 0): number | undefined =>
    random.chance(0.3) ? Math.min(AMOUNT.most, common * random.between(0.5, 2)) : undefined;
  const terms = () => ({ maxRadius: maxRadius && own(maxRadius), maxLoad: maxLoad && own(maxLoad) });
  const sites = Array.from(x, (_, site) => ({ x: x[site], y: y[site], fixedCost: own(TERMS.fixedCost), ...terms() }));
  const standing = existing?.map((hub) => ({ ...hub, ...terms() }));
  if (random.chance(0.15)) return { ...instance, existing: standing };
  return {
    ...instance,
    existing: standing,
    candidates: roofs ?? sites.filter((_, site) => site === 0 || random.chance(0.6)),
    ...maxRadius !== undefined && random.chance(0.3) && { redundancy: 2 },
    ...goal === "mostDemand" && random.chance(0.5) && { budget: random.between(0, 3 * TERMS.fixedCost) },
  };
}

async function writeEverything(instance: formats.Instance, layout: formats.Layout): Promise<void> {
  const verdict = judge(instance, layout);
  assert.ok(verdict.feasible, String(verdict.reason));
  const result = { instance, layout, verdict };
  const json = formats.writeJson(result);
  for (const text of [formats.writeLayout(layout), json]) await formats.readLayout(text, instance);
  // A user's name may well be "NaN".
  const unnamed = <Place>(places: readonly Place[]) => places.map((place) => ({ ...place, name: undefined }));
  const candidates = instance.candidates && unnamed(instance.candidates);
  const crs = instance.crs && { ...instance.crs, name: "" };
  const nameless = {
    layout,
    instance: { ...instance, candidates, crs, names: undefined, ids: undefined, notices: undefined },
    verdict: { ...verdict, hubs: unnamed(verdict.hubs) },
  };
  for (
    const write of [
      formats.writeCsv,
      formats.writeSvg,
      ...instance.origin ? [formats.writeGeoJson, formats.writeKml] : [],
    ]
  ) {
    write(result);
    assert.doesNotMatch(write(nameless), /NaN|Infinity|undefined|null/);
  }
  assert.doesNotMatch(formats.writeJson(nameless), /null/);
  assert.doesNotMatch(instance.notices?.join() ?? "", /\p{Cc}/u);
  if (instance.sheet) {
    assert.equal(sheetsOf(await formats.writeWorkbook(result))[0].length, instance.sheet.rows.length + 1);
  }
}
