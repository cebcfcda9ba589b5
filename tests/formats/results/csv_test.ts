import papaparse from "papaparse";
import { writeCsv } from "../../../formats/mod.ts";
import { assert, assertClose } from "../../assert.ts";
import { result, SITES } from "../fiji.ts";
import { greatCircle } from "../sphere.ts";

Deno.test("names survive as text, and distances are those on the ground", () => {
  const rows = papaparse.parse<Record<string, string>>(writeCsv(result), { header: true, skipEmptyLines: true }).data;
  assert.deepEqual(rows.map((row) => row.name), ["'=1+1", '<b>&"', 'Zürich, "Altstadt"', "'@bell\\u0007"]);
  SITES.forEach(([, ...place], site) => {
    assertClose(
      Number(rows[site].distance_km),
      greatCircle(place, [+rows[site].hub_longitude, +rows[site].hub_latitude]),
      1e-4,
    );
  });
});
