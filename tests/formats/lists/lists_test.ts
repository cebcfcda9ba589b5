import ROOFS from "../../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES from "../../../fixtures/villages.csv" with { type: "text" };
import * as formats from "../../../formats/mod.ts";
import { solve } from "../../../solver/mod.ts";
import { assert } from "../../assert.ts";
import { endless, verdictOn } from "../../helpers.ts";

const OWN = { price: "price", range: "range", capacity: "capacity" };
const PLANE = await formats.readTable("x (km),y (km)\n12,7\n15,9\n10,11\n");

async function read(text: formats.Source, options: formats.ListOptions = {}, sites = PLANE) {
  const said: string[] = [];
  const places = await formats.readCandidates(text, sites, { ...options, onNotice: (notice) => said.push(notice) });
  return { places, said: said.join("\n") };
}

Deno.test("terms are never guessed, and an empty cell leaves the common value", async () => {
  const text = "Roofs\nname;x;y;price;range\nA;11;8;1.200,50;\n\nB;12;9;;2,5\n";
  assert.deepEqual((await read(text)).places[0], { x: 11, y: 8, name: "A", row: 3 });
  assert.deepEqual((await read(text, { columns: { price: "price", range: "range" } })).places, [
    { x: 11, y: 8, name: "A", row: 3, fixedCost: 1200.5 },
    { x: 12, y: 9, name: "B", row: 5, maxRadius: 2.5 },
  ]);
  await assert.rejects(read(text, { columns: { capacity: "ports" } }), /"ports" for options\.columns\.capacity/);
});

Deno.test("a bad term is a bad row, and the rows that are kept keep their numbers", async () => {
  const text = "x,y,price\n11,8,n/a\n12,8,-1\n13,8,4\n";
  await assert.rejects(read(text, { columns: { price: "price" } }), /row 2, column "price"[^]*row 3, column "price"/);
  const { places } = await read(text, { columns: { price: "price" }, skipInvalid: true });
  assert.deepEqual(places.map(({ row, fixedCost }) => [row, fixedCost]), [[4, 4]]);
});

Deno.test("a list past its limit is refused as soon as that is met", () =>
  assert.rejects(read(endless("x,y\n", "11,8\n")), /row 100002: .* at most 100,000 candidates/));

Deno.test("a unit in a header is converted, and a far list gets its likely cause", async () => {
  const { places, said } = await read("x (m),y (m),range (ft)\n13000,8000,10000\n", {
    columns: { range: "range (ft)" },
  });
  assert.deepEqual(places, [{ x: 13, y: 8, row: 2, maxRadius: 3.048 }]);
  assert.match(said, /x and y from m to km[^]*ranges from ft to km/);
  assert.match((await read("x,y\n13000,8000\n")).said, /^Row 2 is far from every site\. They may be in metres/);
  assert.match((await read("x,y\n-7000,300\n")).said, /another grid/);
  assert.equal((await read("x,y\n20,15\n")).said, "");
  const swapped = read("lat,lon\n7.15,46.53\n7.6,46.7\n", {}, await formats.readTable(VILLAGES));
  await assert.rejects(swapped, /row 2: it is far from every site. Latitude and longitude may be swapped\n.*row 3/);
});

Deno.test("a byte-order mark beats the code page", async () => {
  const { places } = await read(new TextEncoder().encode("\ufeffname,x,y\nМачта,11,8\n"), { encoding: "windows-1251" });
  assert.equal(places[0].name, "Мачта");
});

Deno.test("our own results serve as either list, by their hubs and with their terms", async () => {
  const sites = await formats.readTable(VILLAGES, { keepCells: true });
  const candidates = await formats.readCandidates(ROOFS, sites, { columns: OWN });
  const instance = { ...sites, candidates, maxHubs: 9, fixedCost: 0, radiusCost: 0, loadCost: 0 };
  const layout = await solve(instance, { iterations: 100 });
  const result = { instance, layout, verdict: verdictOn(instance, layout) };
  const chosen = [candidates[3], candidates[6], candidates[8]];
  const rough = (
    { x, y, name, maxRadius, maxLoad }: formats.ExistingHub,
  ) => [x.toFixed(6), y.toFixed(6), name, maxRadius, maxLoad];
  for (const write of [formats.writeJson, formats.writeGeoJson, formats.writeWorkbook]) {
    const file = await write(result);
    assert.deepEqual((await formats.readExisting(file, sites)).map(rough), chosen.map(rough));
    assert.deepEqual((await formats.readCandidates(file, sites)).map(({ fixedCost }) => fixedCost), [
      21000,
      18000,
      7000,
    ]);
  }
});
