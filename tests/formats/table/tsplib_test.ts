import { assert } from "../../assert.ts";
import { inChunks } from "../../helpers.ts";
import { assertRefused, read } from "./read.ts";

const VRP = "NAME : three\nCOMMENT : (a, b: c)\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n" +
  " 1 0 0\n2\t1.5e+01\t-4\n3 7 8\nDEMAND_SECTION\n1 0\n3 9\n2 5\nDEPOT_SECTION\n1\n-1\nEOF\n";

Deno.test("nodes get their own demands, however the file was saved", async () => {
  for (const text of [VRP, VRP.toLowerCase(), VRP.replaceAll("\n", "\r\n\r\n"), VRP.replaceAll("\n", "\r")]) {
    const { places, demand, said } = await read(inChunks(text, 7));
    assert.deepEqual([places, demand, said], [[[0, 0], [15, -4], [7, 8]], [0, 5, 9], ""]);
  }
  assert.match((await read(VRP.replace("EUC_2D", "ATT"))).said, /"ATT", but distances here are straight/);
});

Deno.test("GEO is degrees and minutes on the Earth", async () => {
  const { places, demand } = await read("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.30 -5.45\n");
  assert.deepEqual([places, demand], [[[38.5, -5.75]], [1]]);
});

Deno.test("a file that is cut short or inconsistent is refused", async () => {
  await assertRefused(VRP.replace("3 7 8\n", ""), /DIMENSION is 3, but it has 2 nodes/);
  await assertRefused(VRP.replace("3 7 8", "2 7 8"), /line 8 .* node 2 comes twice/);
  await assertRefused(VRP.replace("3 7 8", "3 7 8 9"), /line 8 .* 4 values/);
  await assertRefused(VRP.replace("3 9\n", ""), /node 3 has no demand/);
  await assertRefused("DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n1 0\n", /no coordinates/);
});
