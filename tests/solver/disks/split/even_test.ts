import { solve } from "../../../../solver/mod.ts";
import { assertAtMost } from "../../../assert.ts";
import { DRAWS, instanceOf, type Row } from "../../../helpers.ts";

Deno.test("sensors on a circle cost no more than equal arcs", async () => {
  const [size, hubs] = [4000 * DRAWS, 100];
  const angleOf = (k: number) => 2 * Math.PI * (k + 0.5) / size;
  const rows = Array.from({ length: size }, (_, k): Row => [Math.cos(angleOf(k)), Math.sin(angleOf(k)), 1 / size]);
  const instance = instanceOf(rows, { maxHubs: hubs, fixedCost: 0, loadCost: 30 });
  const arcs = hubs * Math.sin(Math.PI * (size / hubs - 1) / size) ** 2 + 30 / hubs;
  assertAtMost((await solve(instance, { iterations: 400 * DRAWS })).cost, arcs, 1e-9);
});
