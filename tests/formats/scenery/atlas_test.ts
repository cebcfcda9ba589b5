import "../../../formats/mod.ts";
import { loadAtlas } from "../../../formats/scenery/atlas.ts";
import { assert } from "../../assert.ts";

Deno.test("towns are on land, also by the date line and the coast, and open water is at sea", async () => {
  const atlas = await loadAtlas();
  const land = {
    "Madrid": [40.42, -3.7],
    "Naples": [40.84, 14.25],
    "Basel, on a border": [47.59, 7.59],
    "Maseru, in an enclave": [-29.31, 27.48],
    "Labasa": [-16.43, 179.37],
    "Chukotka": [67, -179.5],
    "Vostok": [-78.46, 106.84],
  };
  const sea = { Tyrrhenian: [40, 12], Caspian: [42, 50.5], Pacific: [0, 180], Arctic: [88, 0], Channel: [50.2, -1] };
  const atSea = Object.entries({ ...land, ...sea })
    .filter(([, [latitude, longitude]]) => atlas.coast.seaAbout({ latitude, longitude }).isOffshore({ x: 0, y: 0 }));
  assert.deepEqual(atSea.map(([name]) => name), Object.keys(sea));
});
