import { parse } from "csv-parse";
import { writeCsv } from "../../../formats/mod.ts";
import { assert, assertClose } from "../../assert.ts";
import { result, SITES } from "../fiji.ts";
import { greatCircle } from "../sphere.ts";

Deno.test("names survive as text, and distances are those on the ground", async () => {
  const rows = await Array.fromAsync(parse(writeCsv(result), { columns: true }));
  assert.deepEqual(rows.map((row) => row.name), ["'=1+1", '<b>&"', 'Zürich, "Altstadt"', "'@bell\\u0007"]);
  SITES.forEach(([, ...place], site) => {
    assertClose(
      Number(rows[site].distance_km),
      greatCircle(place, [+rows[site].hub_longitude, +rows[site].hub_latitude]),
      1e-4,
    );
  });
});
