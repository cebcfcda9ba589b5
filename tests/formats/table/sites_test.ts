import { writeCsv, writeJson } from "../../../formats/mod.ts";
import { baseline } from "../../../judge/mod.ts";
import { assert } from "../../assert.ts";
import { scattered, verdictOn } from "../../helpers.ts";
import { TERMS } from "../fiji.ts";
import { assertRefused, read } from "./read.ts";

const SKIP = { skipInvalid: true };

Deno.test("a refusal lists twenty bad rows, and counts the rest", async () => {
  await assertRefused(
    `x,y\n1,2\n${"1,\n".repeat(25)}`,
    /^Cannot read 25 rows:(\n {2}row \d+,.*){20}\n {2}and 5 more\n.*skipInvalid/,
  );
  await assertRefused("x,y\n1,\n", /would leave no site/, SKIP);
});

Deno.test("a skipped row leaves no trace in the numbers, and shifts no site's number", async () => {
  const sites = await read("x;y;demand\n1,5;2;3\n1.234;n.a.;1\n4;5;6;7\n7;8;9\nTotal;;\n", SKIP);
  assert.deepEqual([sites.places, sites.demand], [[[1.5, 2], [7, 8]], [3, 9]]);
  const instance = { ...sites, ...TERMS };
  const layout = baseline(instance);
  const result = { instance, layout, verdict: verdictOn(instance, layout) };
  assert.deepEqual(writeCsv(result).match(/^\d+/gm), ["1", "4"]);
  assert.match(JSON.parse(writeJson(result)).notices[0], /^Skipped 3 rows .*: rows 3, 4 and 6/);
  assert.deepEqual((await read("name,x,y\nA,1,2\nTotal,1,2\n", SKIP)).names, ["A"]);
});

Deno.test("stray quotation marks never swallow a row, wherever they stand", async () => {
  const texts = ['x,y,note\n1,2,"\n3,4,"\n', 'x,y,"note\n1,2,a"\n3,4,b\n', 'n,x,y\n"A,1,2\nB",,\nC,5,6\n'];
  for (const text of texts) await assertRefused(text, /make one cell of rows \d to \d/, SKIP);
  const honest = await read('address,x,y\n"12, Mill Lane, 3\nYork, UK",1,2\n"""B""\nC",3,4\n');
  assert.deepEqual([honest.places, honest.said], [[[1, 2], [3, 4]], ""]);
});

Deno.test("a slip is named in a table as wide as a continent", async () => {
  const { x, y } = scattered(300);
  const rows = Array.from(x, (_, site) => `${30 + y[site] / 6},${-120 + x[site] / 2.2}`).join("\n");
  const table = `lat,lon\n21.3,-157.8\n61.2,-149.9\n${rows}\n`;
  assert.equal((await read(table)).said, "");
  await assertRefused(`${table}40.1,105.2\n39,95\n`, /row 304: .* longitude may have lost.*\n.*row 305/);
  await assertRefused(`${table}0,0\n`, /row 304: it is at 0,0/);
  await assertRefused("x,y\n500100,4649776\n0,0\n500900,4649000\n501000,4650000\n", /row 3: it has a 0 for x or y/);
});

Deno.test("clean tables stay quiet", async () => {
  const europe = "51.5,-0.1\n48.9,2.4\n40.4,-3.7\n52.5,13.4\n41.9,12.5\n47.4,8.5\n45.5,9.2\n50.1,8.7\n";
  const { x, y } = scattered(50);
  const tables = [
    `lat,lon\n${europe}9.0,38.7\n-33.9,151.2\n35.7,139.7\n`,
    "lat,lon\n51.5,-0.2\n51.51,-0.11\n51.49,-0.09\n51.5,0.1\n",
    "lat,lon\n0,0\n0,10\n10,0\n10,10\n",
    `x,y\n${Array.from(x, (_, site) => [x[site] * 0.8, y[site] * 0.8]).join("\n")}`,
    "x (km),y (km)\n10.7,59.9\n11.1,60.2\n",
    "x,y\n0,0\n10,0\n0,10\n10,10\n",
  ];
  for (const table of tables) assert.deepEqual([table, (await read(table)).said], [table, ""]);
});
