import { solve } from "../../../../../solver/mod.ts";
import { assertAtMost } from "../../../../assert.ts";
import { DRAWS, instanceOf, type Row } from "../../../../helpers.ts";

/** The contest's size in a full run. */
const SIZE = DRAWS > 1 ? 200_000 : 4000;
const CIRCLES = [
  { radius: 1e6, maxHubs: 37, fixedCost: 1, radiusCost: 1, loadCost: 1e-6 },
  { radius: 1e6, maxHubs: 100, fixedCost: 0, radiusCost: 1, loadCost: 1e3 },
  { radius: 1e3, maxHubs: 100, fixedCost: 3e4, radiusCost: 2, loadCost: 0 },
  { radius: 1, maxHubs: 13, fixedCost: 0, radiusCost: 1, loadCost: 0 },
  { radius: 1e-3, maxHubs: 7, fixedCost: 0, radiusCost: 1e6, loadCost: 1e-9 },
];

for (const { radius, ...terms } of CIRCLES) {
  Deno.test(`sites on a circle of radius ${radius} cost no more than up to ${terms.maxHubs} equal arcs`, async () => {
    const rows = Array.from({ length: SIZE }, (_, k): Row => {
      const angle = 2 * Math.PI * ((7919 * k) % SIZE + 0.3) / SIZE;
      return [radius * Math.cos(angle), radius * Math.sin(angle), 1];
    });
    // The chord of an arc is its hub's diameter, as long as it spans no more than half of the circle.
    const arcCost = (count: number) =>
      terms.fixedCost + terms.radiusCost * (radius * Math.sin(Math.PI * (count - 1) / SIZE)) ** 2 +
      terms.loadCost * count ** 2;
    const { cost } = await solve(instanceOf(rows, terms), { iterations: 0 });
    for (let hubs = 2; hubs <= terms.maxHubs; hubs++) {
      const counts = Array.from({ length: hubs }, (_, hub) => Math.floor((SIZE + hub) / hubs));
      assertAtMost(cost, counts.reduce((sum, count) => sum + arcCost(count), 0), 1e-9);
    }
  });
}
