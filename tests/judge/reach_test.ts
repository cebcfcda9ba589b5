import OLD_CERTIFICATE from "../../fixtures/villages-certificate-v1.json" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { readCertificate, readTable } from "../../formats/mod.ts";
import { checkCertificate, judge } from "../../judge/mod.ts";
import { fingerprintOf } from "../../model/certificate.ts";
import type { Instance } from "../../model/instance.ts";
import { serviceIn } from "../../model/result.ts";
import { assert, assertClose } from "../assert.ts";
import { instanceOf, type Row, verdictOn } from "../helpers.ts";

const ROWS: Row[] = [[0, 0, 0.1], [4, 0, 0.2], [50, 0, 0.7]];
const LAYOUT = { hubs: [{ x: 1, y: 0 }, { x: 9, y: 9 }], assignment: [1, 1, 0] };

Deno.test("a site may go unserved only where the goal allows it, and costs nothing there", () => {
  const verdict = verdictOn(instanceOf(ROWS, { goal: "mostDemand" }), LAYOUT);
  const { meanDistance, ...service } = serviceIn(verdict);
  assert.deepEqual(service, { servedDemand: 0.3, servedShare: 0.3, largestRadius: 3, newHubs: 1 });
  assertClose(meanDistance, (0.1 * 1 + 0.2 * 3) / 0.3);
  assert.equal(verdict.cost, "10.09");
  for (const goal of [undefined, "fewestHubs", "leastRange"] as const) {
    assert.match(judge(instanceOf(ROWS, { goal }), LAYOUT).reason!, /^Site 3: its hub is 0, .* most demand/);
  }
});

Deno.test("a share is held in decimals", () => {
  const reasonAt = (serve: string) =>
    judge(instanceOf(ROWS, { goal: "leastRange", serve: Number(serve), written: { serve } }), LAYOUT).reason;
  assert.equal(reasonAt("30"), null);
  assert.match(reasonAt("30.000000000000000001")!, /serves 30% of the demand, but .* at least 30\.000000000000000001%/);
});

/** Three sites that lie 10 apart, with a prize of just under 1 each. */
function ruled(terms: Partial<Instance>, claims: object) {
  const instance = instanceOf([[0, 0, 5], [10, 0, 3], [20, 0, 2]], terms);
  const proof = { rent: 0, prizes: [0.999, 0.999, 0.999] };
  const head = { version: 2, lowerBound: 2.001, fingerprint: fingerprintOf(instance) };
  return checkCertificate(instance, { ...head, sensors: [1, 2, 3], cells: [], witnesses: [], proof, ...claims });
}

Deno.test("a certificate of the least range holds up to the range at which two sites can share a hub", () => {
  const terms = { goal: "leastRange", maxHubs: 2 } as const;
  assert.deepEqual(ruled(terms, { leastRange: 4.99 }), { holds: true, leastRange: 4.99, reason: null });
  assert.match(ruled(terms, { leastRange: 5 }).reason!, /may collect more/);
  assert.match(ruled(terms, { leastRange: 4.99, lowerBound: 2 }).reason!, /must show that 2 new hubs cannot/);
  assert.match(ruled({ ...terms, serve: 80 }, { leastRange: 4.99 }).reason!, /does not hold/);
  assert.match(ruled(terms, { leastRange: "4" }).reason!, /fault in "leastRange"/);
});

Deno.test("a certificate of the most demand holds down to what two hubs can serve", () => {
  const terms = { goal: "mostDemand", maxHubs: 2, maxRadius: 1 } as const;
  assert.deepEqual(ruled(terms, { mostDemand: 8.1 }), { holds: true, mostDemand: 8, reason: null });
  assert.match(ruled(terms, { mostDemand: 7.99 }).reason!, /does not hold/);
  // A witness's demand is not known to be missed, and another goal's key is no claim.
  assert.match(ruled(terms, { mostDemand: 8.1, sensors: [1, 2], witnesses: [3] }).reason!, /does not hold/);
  assert.match(ruled({ ...terms, maxRadius: 5 }, { mostDemand: 8.1, leastRange: 1 }).reason!, /may collect more/);
  assert.deepEqual(ruled(terms, { lowerBound: 0, proof: { rent: 0, prizes: [0, 0, 0] } }), {
    holds: true,
    mostDemand: 10,
    reason: null,
  });
});

Deno.test("a certificate of the fewest hubs gives up the prizes that a share leaves out", () => {
  const terms = { goal: "fewestHubs", maxHubs: 3, maxRadius: 1 } as const;
  assert.deepEqual(ruled({ ...terms, serve: 81 }, {}), { holds: true, leastHubs: 3, reason: null });
  assert.match(ruled({ ...terms, serve: 80 }, {}).reason!, /does not hold/);
});

Deno.test("a certificate that release 1.1.0 made under its ceiling of 1,000 hubs still holds", async () => {
  const terms = { fixedCost: 0, radiusCost: 1, loadCost: 0, maxRadius: 10, maxLoad: 200, goal: "fewestHubs" } as const;
  const [sites, certificate] = [await readTable(VILLAGES), await readCertificate(OLD_CERTIFICATE)];
  for (const maxHubs of [1000, 100_000]) {
    const ruling = checkCertificate({ ...sites, ...terms, maxHubs }, certificate);
    assert.deepEqual(ruling, { holds: true, leastHubs: 5, reason: null });
  }
  assert.match(
    checkCertificate({ ...sites, ...terms, maxHubs: 100_000, serve: 50 }, certificate).reason!,
    /another instance/,
  );
});
