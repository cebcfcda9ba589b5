/** A matrix in each shape that programs save gives the same links, or else a refusal that says why. */

import { lengthOf } from "../../../model/reach.ts";
import type { Given } from "../../../model/settings.ts";
import { askAfresh } from "../../../planner/instance.ts";
import { assert } from "../../assert.ts";
import { inChunks, latin1, utf16 } from "../../helpers.ts";

const SITES = "code,name,demand\n007,Ash,3\n7,Élan,1\n0.10,Oak,2\n";
const PLACES = "id,name\n1,North\n2,South\n";
/** From each site to each place. The second has no link to the first. */
const LENGTHS = [[4.5, 9], [Infinity, 2], [0, 1250]];
const LONG = "from,to,time\n007,1,4.5\n007,2,9\n7,2,2\n0.10,1,0\n0.10,2,1250\n";

interface Others {
  readonly sites?: string;
  readonly candidates?: string | null;
  readonly existing?: string;
  readonly given?: Given;
}

async function read(source: string | Uint8Array, { sites = SITES, candidates = PLACES, existing, given }: Others = {}) {
  const notices: string[] = [];
  const { instance } = await askAfresh({
    sites: { source: sites },
    candidates: candidates ? { source: candidates } : undefined,
    existing: existing ? { source: existing } : undefined,
    matrix: { source: inChunks(source, 7) },
    given: {
      maxHubs: "2",
      ...candidates && { candidates: true },
      ...existing && { existing: true },
      matrix: true,
      ...given,
    },
    nameOf: (name, value) => [name, value].filter(Boolean).join(" "),
    onNotice: (notice) => notices.push(notice),
  });
  const { links, x } = instance;
  const places = [...instance.candidates!, ...instance.existing ?? []];
  const lengths = Array.from(
    x,
    (_, site) => places.map(({ key }) => lengthOf(links!, site, links!.keys.indexOf(key!))),
  );
  return { instance, lengths, notices };
}

const SHAPES = {
  "long": LONG,
  "long, with the places first and any headers": "b,a,c\n2,0.10,1250\n1,007,4.5\n1,7,\n2,007,9\n2,7,2\n1,0.10,0\n",
  "long, by names": "a,b,c\nAsh,North,4.5\nAsh,South,9\nÉlan,North,null\nÉlan,South,2\nOak,North,0\nOak,South,1250\n",
  "long, without a header": LONG.slice(LONG.indexOf("\n") + 1),
  "long, with a pair twice alike": `${LONG}007,2,9.0\n`,
  "long, from R":
    '"","o","demand","d","x"\n"1","007",3,1,4.5\n"2","007",3,2,9\n"3","7",1,2,2\n"4","0.10",2,1,0\n"5","0.10",2,2,1250\n',
  "long, in parts and their total":
    "origin_id;destination_id;entry_cost;network_cost;total_cost\n007;1;1,5;3;4,5\n007;2;1;8;9\n7;1;;;\n7;2;1;1;2\n0.10;1;0;0;0\n0.10;2;250;1000;1250\n",
  "wide": "code,North,South\n007,4.5,9\n7,,2\n0.10,0,1250\n",
  "wide, turned": ",Oak,Ash,Élan\n2,1250,9,2\n1,0,4.5,NA\n",
  "wide, under a title, with more about each site":
    "Minutes by car\n\nname\tdemand\t2\t1\nAsh\t3\t9\t4.5\nÉlan\t1\t2\tinf\nOak\t2\t1250\t0\n",
  "wide, without its corner": "North South\nAsh 4.5 9\nÉlan NA 2\nOak 0 1250\n",
  "bare": "4.5,9\nnan,2\n0,1250\n",
  "bare, turned": "4.5,,0\n9,2,1250\n",
  "in UTF-16": utf16(`\ufeff${LONG.replaceAll("\n", "\r\n")}`),
  "records": JSON.stringify(
    LONG.trim().split("\n").slice(1).map((row) => row.split(",")).map(([o, d, t]) => ({ o, d, t: +t })),
  ),
  "from OSRM": '{"code":"Ok","durations":[[4.5,9],[null,2],[0,1250]]}',
  "from Valhalla":
    '{"sources_to_targets":[[{"time":4.5},{"time":9}],[{"time":null},{"time":2}],[{"time":0},{"time":1250}]]}',
};

for (const [shape, source] of Object.entries(SHAPES)) {
  Deno.test(`a matrix is read: ${shape}`, async () => assert.deepEqual((await read(source)).lengths, LENGTHS));
}

Deno.test("a column that only happens to have the sites' values is not their key", async () => {
  const sites = "name,people\nA,10\nB,20\nC,30\nD,40\nE,50\nF,50\n";
  const rows = [..."ABCDEF"].flatMap((name, at) =>
    [1, 2].map((to) => [10 * at + to, to, name, 10 * Math.min(5, at + 1)])
  );
  const { lengths } = await read(`distance,id,DestinationName,demand\n${rows.join("\n")}`, { sites });
  assert.deepEqual(lengths.at(-1), [51, 52]);
});

Deno.test("a key is the same with a no-break space, and with its accent apart", async () => {
  const sites = "name\nSt Élan\n";
  assert.deepEqual((await read("name,North,South\nSt\u00a0E\u0301lan,3,4\n", { sites })).lengths, [[3, 4]]);
});

Deno.test("a matrix has a code page of its own", async () => {
  const source = latin1(SHAPES["long, by names"]);
  assert.deepEqual((await read(source, { given: { "matrix.encoding": "windows-1252" } })).lengths, LENGTHS);
});

Deno.test("without tables, the matrix gives the places and the sites", async () => {
  const { instance, lengths } = await read("id,demand,North,South\n007,3,4.5,9\n7,1,,2\n0.10,2,0,1250\n", {
    sites: "",
    candidates: null,
  });
  assert.deepEqual([lengths, instance.names, Array.from(instance.demand)], [LENGTHS, ["007", "7", "0.10"], [3, 1, 2]]);
  assert.deepEqual([instance.candidates!.map(({ name }) => name), instance.isUnplaced], [["North", "South"], true]);
});

Deno.test("an existing hub is no candidate, and comes after those in a reply", async () => {
  const existing = "name\nSouth\n";
  const { instance, lengths } = await read(SHAPES.wide, { candidates: null, existing });
  assert.deepEqual([lengths, instance.candidates!.length], [LENGTHS, 1]);
  assert.deepEqual((await read(SHAPES["from OSRM"], { candidates: "name\nNorth\n", existing })).lengths, LENGTHS);
});

Deno.test("a list of pairs needs no range, and takes none", async () => {
  const pairs = "site,place\nAsh,North\nOak,South\nÉlan,South\n";
  const { instance, lengths } = await read(pairs);
  assert.deepEqual([instance.goal, lengths], ["mostDemand", [[0, Infinity], [Infinity, 0], [Infinity, 0]]]);
  await assert.rejects(read(pairs, { given: { maxRadius: "5" } }), /maxRadius: the matrix has no lengths/);
});

Deno.test("a range is in the unit of the matrix", async () => {
  const rangeOf = async (source: string, given: Given) => (await read(source, { given })).instance.maxRadius;
  assert.equal(await rangeOf(LONG, { maxRadius: "2km", unit: "m" }), 2000);
  assert.equal(await rangeOf(LONG.replace("time", "distance_km"), { maxRadius: "500m" }), 0.5);
  assert.equal(await rangeOf(SHAPES["from OSRM"], { maxRadius: "15min" }), 900);
  await assert.rejects(rangeOf(LONG, { maxRadius: "15min", unit: "km" }), /in no known unit of time/);
  await assert.rejects(rangeOf(LONG, { maxRadius: "2km" }), /in no known unit of distance/);
});

Deno.test("a bad row is named, or left out on request", async () => {
  const faults = {
    "70,1,3": /row 7, column "from": no site has the key "70"/,
    "7,3,3": /row 7, column "to": no candidate or existing hub has the key "3"/,
    "7,1,-3": /row 7, column "time": it is "-3", but/,
    "7,1,soon": /row 7, column "time": it is "soon", but/,
    "007,2,8": /row 7: "007" and "2" have the length 8, but in row 3 they have 9/,
    ",1,3": /row 7, column "from": it is empty/,
  };
  for (const [row, message] of Object.entries(faults)) {
    await assert.rejects(read(`${LONG}${row}\n`), message);
    const { lengths, notices } = await read(`${LONG}${row}\n`, { given: { skipInvalid: true } });
    assert.deepEqual(lengths, LENGTHS);
    assert.match(notices.join(), /row 7/);
  }
});

Deno.test("two lengths are a doubt, which a pick settles", async () => {
  const source = LONG.replace("time", "metres,time").replace(/,([\d.]+)$/gm, ",5,$1");
  await assert.rejects(read(source), /Give matrix.columns length=metres or matrix.columns length=time/);
  assert.deepEqual((await read(source, { given: { "matrix.columns": "length=time" } })).lengths, LENGTHS);
  await assert.rejects(read('{"durations":[[1]],"distances":[[2]]}'), /which is the length/);
});

Deno.test("the direction of a square matrix is a doubt, unless it does not matter or its headers say", async () => {
  const others = { sites: "name\nA\nB\n", candidates: null };
  const lengthsOf = async (source: string, pick?: string) =>
    (await read(source, { ...others, given: { "matrix.columns": pick } })).lengths;
  await assert.rejects(lengthsOf("id,A,B\nA,0,3\nB,5,0\n"), /whether the rows are the sites or the places/);
  assert.deepEqual(await lengthsOf("id,A,B\nA,0,3\nB,5,0\n", "site=id"), [[0, 3], [5, 0]]);
  assert.deepEqual(await lengthsOf("id,A,B\nA,0,3\nB,5,0\n", "place=id"), [[0, 5], [3, 0]]);
  assert.deepEqual(await lengthsOf("id,A,B\nA,0,3\nB,3,0\n"), [[0, 3], [3, 0]]);
  assert.deepEqual(await lengthsOf("to,from,cost\nA,A,0\nA,B,5\nB,A,3\nB,B,0\n"), [[0, 3], [5, 0]]);
});

Deno.test("what cannot be meant is refused", async () => {
  await assert.rejects(read("1,2,3,4\n5,6,7,8\n"), /it has 2 rows and 4 columns, for 3 sites and 2 places/);
  await assert.rejects(read("code,North,South\n007,1,0\n7,0,1\n0.10,1,1\n"), /each length is 0 or 1/);
  await assert.rejects(read(SHAPES.wide, { candidates: "name\nNorth\nSouth\nNorth\n" }), /both have the key "North"/);
  await assert.rejects(read('{"code":"TooBig","message":"Too many table coordinates"}'), /Too many table/);
  await assert.rejects(read(""), /it is empty/);
});

Deno.test("a reply whose points are in another order than the tables' is refused", async () => {
  const tables = { sites: "lat,lon\n46,7\n47,7\n", candidates: "lat,lon\n46,8\n47,8\n" };
  const at = (longitude: number, latitudes: number[]) =>
    latitudes.map((latitude) => ({ location: [longitude, latitude] }));
  const replyOf = (sites: number[], places: number[]) =>
    JSON.stringify({ durations: [[1, 2], [3, 4]], sources: at(7, sites), destinations: at(8, places) });
  assert.deepEqual((await read(replyOf([46, 47], [46, 47]), tables)).lengths, [[1, 2], [3, 4]]);
  await assert.rejects(read(replyOf([47, 46], [46, 47]), tables), /most of the sites are over 2 km/);
  await assert.rejects(read(replyOf([46, 47], [47, 46]), tables), /most of the candidates are over 2 km/);
});

Deno.test("a site that the matrix lacks is told of, and so is a length that may mean none", async () => {
  const { notices } = await read("code,North,South\n007,4,9999\n7,9999,2\n");
  assert.match(notices.join("\n"), /2 pairs have the length 9,999[^]*lacks 1 site, which has no link: "0.10"/);
});
