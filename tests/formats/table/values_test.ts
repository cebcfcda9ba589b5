import { assert } from "../../assert.ts";
import { assertPlaces, assertRefused, read } from "./read.ts";

Deno.test("an angle reads the same however it is written", async () => {
  const south = ["-33.875", "33.875 S", "S33,875", "33°52'30\"S", "-33° 52′ 30″", "S 33° 52.5'", "33 52 30 s"];
  for (const text of [...south, "-33:52:30", "33d52m30sS", "33º52’30’’S", "33.875°S", "-33.875 S"]) {
    await assertPlaces(`lat;lon\n${text};0°30'W\n`, [[-33.875, -0.5]]);
  }
  await assertPlaces("lat;lon\n-0°30';1E1\n", [[-0.5, 10]]);
  for (const text of ["33°75'", "33.5°30'", "-33 N", "N 33 S", "8 30", "8:30", "33 O", "91°N", "33 E"]) {
    await assertRefused(`lat;lon\n${text};1\n`, /row 2, column "lat"/);
  }
});

Deno.test("one column holds both, latitude first unless it says otherwise", async () => {
  const cells = ["48.85, 2.35", "48.85 2.35", "(48.85,2.35)", "48,85 2,35", "48,85; 2,35", "2°21'E 48°51'N"];
  for (const cell of [...cells, "POINT(2.35 48.85)", "SRID=4326;Point Z (2.35 48.85 35)"]) {
    await assertPlaces(`name\tlocation\nA\t${cell}\n`, [[48.85, 2.35]]);
  }
  await assertPlaces('name,"lon, lat"\nA,"[2.35, 48.85]"\n', [[48.85, 2.35]]);
  await assertPlaces('coordinates\n"48.85, 2.35"\n', [[48.85, 2.35]]);
  await assertPlaces('name,where\nA,"48, 2"\n', [[48, 2]], { columns: { position: "where" } });
  assert.match((await read('name,where\nA,"48.85, 2.35"\n')).said, /"where" for latitude and longitude/);
  await assertRefused('name,location\nA,"48.85, 2.35"\nB,Paris\n', /row 3, column "location": it is "Paris"/);
});

Deno.test("what only resembles a position is not taken for one", async () => {
  const texts = ["a,b\n10.5,20.5\n", "a b\n1.5 2.5\n", "name;price\nA;48,85\n", "name;sum\nA;1,234,567\n"];
  for (const text of [...texts, 'name,location\nA,"[2.35, 48.85]"\n']) await assertRefused(text, /header/);
});
