import * as fc from "fast-check";
import "../../../formats/mod.ts";
import { forEachRow } from "../../../formats/table/csv/rows.ts";
import { assert } from "../../assert.ts";
import { forAll } from "../../helpers.ts";

Deno.test("the cells that were written come back, wherever the text is cut", () => {
  const cell = fc.constantFrom("1", "é", "", "a b", "x,\n", '"', '5" pipe');
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 8 });
  const form = fc.tuple(table, fc.constantFrom("\n", "\r\n", "\r", "\r\r\n"), fc.constantFrom(",", ", "), fc.nat(8));
  return forAll(form, 500, async ([rows, lineBreak, comma, cut]) => {
    const written = (text: string) => /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    const text = rows.map((cells) => cells.map(written).join(comma)).join(lineBreak);
    const read: string[][] = [];
    await forEachRow(text.match(new RegExp(`[^]{1,${cut + 1}}`, "g"))!, ",", (cells, row) => read.push(cells) === row);
    assert.deepEqual(read, rows);
  });
});
