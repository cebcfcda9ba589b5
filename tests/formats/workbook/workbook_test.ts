import { readTable, type Source, writeWorkbook } from "../../../formats/mod.ts";
import { pack } from "../../../formats/text/zip.ts";
import { assert } from "../../assert.ts";
import { verdictOn } from "../../helpers.ts";
import { TERMS } from "../fiji.ts";
import { assertRefused, read } from "../table/read.ts";
import { sheetsOf, workbook } from "./books.ts";

const DATE = { t: "n", v: 45_000, z: "yyyy-mm-dd" };

async function planFor(source: Source, keepCells = true) {
  const instance = { ...await readTable(source, { keepCells, skipInvalid: true }), ...TERMS };
  const layout = { hubs: [{ x: 0, y: 0 }], assignment: Array.from(instance.x, () => 1) };
  return await writeWorkbook({ instance, layout, verdict: verdictOn(instance, layout) });
}

Deno.test("a number is read with all of its digits, and a name as it is shown", async () => {
  const { places, names, demand, said } = await read(workbook({
    Sites: [["Plan"], [], ["name", "x", "y", "demand"], [
      { t: "n", v: 7, z: "000" },
      { t: "n", v: 1.2345678901234, z: "0.0" },
      "2,5",
      1.234,
    ]],
  }));
  assert.deepEqual([places, names, demand], [[[1.2345678901234, 2.5]], ["007"], [1.234]]);
  assert.equal(said, "Skipped 1 row above the header in row 3");
  await assertRefused(
    workbook({ A: [["x", "y"], [DATE, 1], [{ t: "e", v: 7 }, 1], [true, 1]] }),
    /row 2.*date or time "2023-03-15".*\n.*row 3.*#DIV\/0!.*\n.*row 4/,
  );
});

Deno.test("of several visible sheets with sites, one must be picked", async () => {
  const rows = (x: number) => [["x", "y"], [x, 0]];
  const book = workbook({ Notes: [["Hello"]], Old: rows(1), North: rows(2), South: rows(3) }, "Old");
  await assertRefused(book, /sheets "North" and "South". Pick one with options.sheet/);
  for (const [sheet, x] of [["North", 2], ["south", 3], ["2", 1]] as const) {
    assert.equal((await read(book, { sheet })).x[0], x);
  }
  await assertRefused(book, /"West".*"Notes", "Old", "North" and "South"/, { sheet: "West" });
  await assertRefused("x,y\n1,2\n", /no workbook/, { sheet: "1" });
});

Deno.test("an archive that is damaged, too large or no workbook is refused", async () => {
  const book = workbook({ A: [["x", "y"], [12345, 0]] });
  await assertRefused(book.subarray(0, -30), /damaged/);
  const digit = String.fromCharCode(...book).indexOf("<v>12345") + 3;
  await assertRefused(book.with(digit, 57), /damaged/);
  await assertRefused(await pack([["sites.csv", ["x,y\n1,2\n"]]]), /not \.xlsx/);
  for (const [claimed, message] of [[3e8, /unpacks to more than/], [50_000, /damaged/]] as const) {
    const bomb = await pack([["xl/workbook.xml", [" ".repeat(1e7)]]]);
    const view = new DataView(bomb.buffer, bomb.byteOffset);
    for (const at of [22, String.fromCharCode(...bomb).indexOf("PK\x01\x02") + 24]) view.setUint32(at, claimed, true);
    await assertRefused(bomb, message);
  }
});

Deno.test("the plan has the user's own columns, and their text stays text", async () => {
  const texts = ["007", "1E5", "Süd", "=1+1", "1.10", " <a>&_x0041_\x07 "];
  const csv = `note,x,y,floors,Hub\n${texts.map((text) => `"${text}",3,4.0,12,old\n`).join("")}none,,,2\n`;
  const [sites, hubs] = sheetsOf(await planFor(csv));
  assert.deepEqual(sites, [
    ["note", "x", "y", "floors", "Hub", "hub_2", "distance"],
    ...texts.map((text) => [text, 3, 4, 12, "old", 1, 5]),
    ["none", "", "", 2, "", "", ""],
  ]);
  assert.deepEqual(hubs, [["hub", "x", "y", "radius", "load", "sites", "cost", "sole_demand"], [
    1,
    0,
    0,
    5,
    6,
    6,
    62,
    6,
  ]]);
  assert.deepEqual(sheetsOf(await planFor("x,y\n3,4\n", false))[0][1], [1, 3, 4, 1, 1, 5]);
});

Deno.test("a workbook's dates and formats come back", async () => {
  const plan = await planFor(workbook({ A: [["x", "y", "built", "code", "open"], [3, 4, DATE, "12", true]] }));
  assert.deepEqual(sheetsOf(plan)[0][1], [3, 4, 45_000, "12", true, 1, 5]);
  assert.equal(sheetsOf(plan, false)[0][1][2], "2023-03-15");
  await assert.rejects(planFor(`x,y,note\n1,2,${"a".repeat(40_000)}\n`), { name: "RangeError", message: /32,767/ });
});
