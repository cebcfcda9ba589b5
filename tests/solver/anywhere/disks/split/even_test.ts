import { solve } from "../../../../../solver/mod.ts";
import { assertAtMost } from "../../../../assert.ts";
import { DRAWS, instanceOf, type Row } from "../../../../helpers.ts";

Deno.test("sites on a line cost no more than equal pieces", async () => {
  const [size, hubs] = [4000 * DRAWS, 100];
  const rows = Array.from({ length: size }, (_, k): Row => [0.6 * k / size, 0.8 * k / size, 1 / size]);
  const instance = instanceOf(rows, { maxHubs: hubs, fixedCost: 0, loadCost: 1 });
  const pieces = hubs * ((size / hubs - 1) / size / 2) ** 2 + 1 / hubs;
  assertAtMost((await solve(instance, { iterations: 400 * DRAWS })).cost, pieces, 1e-9);
});
