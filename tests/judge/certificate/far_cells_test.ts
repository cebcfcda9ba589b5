/** A cell's middle may lie anywhere, so a forger can put it where distances lose their digits. */

import * as fc from "fast-check";
import { checkCertificate } from "../../../judge/mod.ts";
import { emptyCertificateOf } from "../../../model/certificate.ts";
import type { Instance } from "../../../model/instance.ts";
import { assert } from "../../assert.ts";
import { forAll, instanceOf } from "../../helpers.ts";

/** A hub right at its range from the site, and a middle far out on the other side, a few steps off the line. */
const FORGERIES = fc.record({
  sides: fc.constantFrom([3, 4, 5], [5, 12, 13], [8, 15, 17], [20, 21, 29]),
  far: fc.integer({ min: 1e4, max: 4e7 }),
  aside: fc.integer({ min: -9, max: 9 }),
});

Deno.test("no far cell proves that a site at a hub's range cannot be served, or costs more than it does", () =>
  forAll(FORGERIES, 300, ({ sides: [east, north, maxRadius], far, aside }) => {
    const hubs = [{ x: -east, y: -north }];
    const site = instanceOf([[0, 0, 100]], { maxHubs: 1, fixedCost: 0, loadCost: 0, maxRadius });
    const forgeries: [Partial<Instance>, object][] = [
      [{ candidates: hubs, goal: "mostDemand" }, { mostDemand: 0.5, proof: { prizes: [100] } }],
      [{ candidates: hubs }, { lowerBound: maxRadius ** 2 * (1 + 1e-10), proof: { prizes: [2 * maxRadius ** 2] } }],
      [{ existing: hubs }, { lowerBound: maxRadius ** 2 + 1, proof: { rent: 0, prizes: [1000], tolls: [0] } }],
    ];
    for (const [terms, claim] of forgeries) {
      const instance = { ...site, ...terms };
      const cells = [{ x: far * east + aside, y: far * north, sensors: [1] }];
      const { reason } = checkCertificate(instance, { ...emptyCertificateOf(instance), cells, ...claim });
      assert.match(reason ?? "accepted", /does not hold/);
    }
  }));
