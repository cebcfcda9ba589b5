import * as fc from "fast-check";
import "../../../formats/mod.ts";
import { forEachRow } from "../../../formats/table/csv/rows.ts";
import { assert } from "../../assert.ts";
import { forAll, inChunks } from "../../helpers.ts";

async function rowsOf(text: string, chunk: number) {
  const rows: [number, string[]][] = [];
  await forEachRow(inChunks(text, chunk), ",", (fields, row) => rows.push([row, fields]) > 0);
  return rows;
}

Deno.test("the rows do not depend on where the quick way hands over to the parser", () => {
  const piece = fc.constantFrom("1", "é", ",", ",", "\n", "\r\n", "\r", "\r\r\n", "a b", ", ", ',"x,\n",');
  return forAll(
    fc.tuple(fc.array(piece, { maxLength: 30 }), fc.integer({ min: 1, max: 9 })),
    300,
    async ([pieces, chunk]) => {
      // A quotation mark in the first chunk leaves all to the parser.
      const text = pieces.join("");
      assert.deepEqual(await rowsOf(`a\n${text}`, chunk), await rowsOf(`"a"\n${text}`, 1000));
    },
  );
});
