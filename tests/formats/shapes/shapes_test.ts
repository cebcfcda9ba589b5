import { assert } from "../../assert.ts";
import { assertRefused, read } from "../table/read.ts";

const inCell = (...cells: string[]) =>
  `name,geom,demand\n${cells.map((cell) => `A,"${cell.replaceAll('"', '""')}",6\n`).join("")}`;

Deno.test("a polygon stands at its centroid, whichever way its rings run", async () => {
  // A square of 16 about 2,2, less one of 1 about 1.5,1.5.
  const holed = +((16 * 2 - 1.5) / 15).toFixed(6);
  const cases = [
    ["POLYGON ((10 40, 13 40, 10 43, 10 40))", 41, 11],
    ["POLYGON Z ((0 0 9,4 0 9,4 4 9,0 4 9,0 0 9),(1 1 9,2 1 9,2 2 9,1 2 9,1 1 9))", holed, holed],
    ["polygon((0 0,0 4,4 4,4 0),(1 1,2 1,2 2,1 2))", holed, holed],
    ['{"rings":[[[0,0],[0,4],[4,4],[4,0]],[[1,1],[2,1],[2,2],[1,2]]]}', holed, holed],
    ["MULTIPOLYGON (((0 0,1 0,1 1,0 1)),((3 0,3 1,6 1,6 0)))", 0.5, 3.5],
    ["MULTIPOLYGON (((179 0,180 0,180 2,179 2)),((-180 0,-177 0,-177 2,-180 2)))", 1, -179],
    ["GEOMETRYCOLLECTION (POINT (9 9), POLYGON ((0 0,2 0,2 2,0 2)))", 1, 1],
    ["POLYGON ((1 1,3 3,1 1))", 2, 2],
  ] as const;
  for (const [cell, ...place] of cases) {
    const { places, said } = await read(inCell(cell), { crs: "4326" });
    assert.deepEqual([cell, places, said], [cell, [place], "Took 1 polygon as a site at its centroid"]);
  }
});

Deno.test("the points of a MultiPoint share its demand, also in the rows that are given back", async () => {
  const { places, demand, sheet } = await read(inCell("MULTIPOINT (7 46, 8 47, 9 46)", "POINT (7 47)"), {
    keepCells: true,
  });
  assert.deepEqual([places, demand], [[[46, 7], [47, 8], [46, 9], [47, 7]], [2, 2, 2, 6]]);
  assert.deepEqual(sheet!.rowOf.map((row) => sheet!.rows[row][2]), demand);
});

Deno.test("a point is read from binary in either byte order, and from JSON as Python prints it", async () => {
  const cells = [
    "0101000020E61000000000000000001C400000000000004740",
    "00000003E9401C00000000000040470000000000004000000000000000",
    "{'lon': 7, 'lat': 46}",
    "{'type': 'Feature', 'geometry': {'coordinates': [7, 46], 'type': 'Point'}, 'properties': None}",
  ];
  for (const cell of cells) assert.deepEqual((await read(inCell(cell))).places, [[46, 7]]);
});

Deno.test("a semicolon in a name and in a geometry makes no header of their row", async () => {
  const { names } = await read("name,geom\na;b,SRID=4326;POINT (7 46)\nc,SRID=4326;POINT (8 46)\n");
  assert.deepEqual(names, ["a;b", "c"]);
});

Deno.test("lines, empty shapes and other systems are bad rows", async () => {
  const table = inCell(
    "SRID=4326;POINT (7 46)",
    "POINT (8 46)",
    "LINESTRING (1 2, 3 4)",
    "POINT EMPTY",
    "SRID=3857;POINT (7 46)",
  );
  await assertRefused(table, /row 4.*"LineString".*\n.*row 5.*empty\n.*row 6.*EPSG:3857/);
});

Deno.test("skipping bad rows loses no shape of a mixed file", async () => {
  const point = { type: "Point", coordinates: [7, 46] };
  const area = { type: "Polygon", coordinates: [[[0, 0], [3, 0], [0, 3]]] };
  const features = JSON.stringify({ features: [{ geometry: point }, { geometry: area }] });
  for (const file of [features, inCell("POINT (7 46)", "POLYGON ((0 0,3 0,0 3))")]) {
    const sizes = [{ crs: "4326" }, { crs: "4326", skipInvalid: true }];
    assert.deepEqual(await Array.fromAsync(sizes, async (options) => (await read(file, options)).x.length), [2, 2]);
  }
});
