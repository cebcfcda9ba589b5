import { checkCertificate, judge } from "../../judge/mod.ts";
import { type CandidateArgument, type Certificate, fingerprintOf } from "../../model/certificate.ts";
import type { Instance } from "../../model/instance.ts";
import { bound } from "../../solver/mod.ts";
import { assert } from "../assert.ts";
import { instanceOf, type Row, scattered, verdictOn } from "../helpers.ts";

const ROWS: Row[] = [[0, 0, 0.1], [4, 0, 0.2], [10, 0, 3]];
const ROOFS = [{ x: 1, y: 0, name: "School", row: 7, fixedCost: 0.1 }, { x: 10, y: 0, fixedCost: 0.2 }, { x: 5, y: 0 }];
const LAYOUT = { hubs: [{ x: 1, y: 0 }, { x: 10, y: 0 }], assignment: [1, 1, 2] };

/** With some terms of the instance's, and of the school's own. */
function withTerms(terms: Partial<Instance> = {}, own = {}) {
  return instanceOf(ROWS, { loadCost: 0, candidates: [{ ...ROOFS[0], ...own }, ...ROOFS.slice(1)], ...terms });
}

Deno.test("a hub pays its candidate's price, and is named by its row", () => {
  const { cost, hubs } = verdictOn(withTerms(), LAYOUT);
  assert.equal(cost, "9.3");
  assert.deepEqual(hubs.map(({ candidateRow, name }) => [candidateRow, name]), [[7, "School"], [2, undefined]]);
});

Deno.test("a hub off its candidate is refused, and so are two on one", () => {
  const reasonFor = (x: number) => judge(withTerms(), { ...LAYOUT, hubs: [LAYOUT.hubs[0], { x, y: 0 }] }).reason;
  assert.equal(reasonFor(10.000001), "Hub 2 stands on no candidate, at x = 10.000001, y = 0");
  assert.equal(reasonFor(1), 'Hubs 1 and 2 stand on one candidate: "School" (row 7)');
});

Deno.test("candidates that share a place each take a hub, and the cheapest that will do is meant", () => {
  const candidates = [{ x: 1, y: 0, fixedCost: 50 }, { x: 1, y: 0, fixedCost: 1, maxRadius: 3 }, {
    x: 1,
    y: 0,
    fixedCost: 7,
  }];
  const layout = { hubs: [{ x: 1, y: 0 }, { x: 1, y: 0 }], assignment: [2, 2, 1] };
  assert.deepEqual(verdictOn(withTerms({ candidates }), layout).hubs.map(({ candidateRow }) => candidateRow), [3, 2]);
});

Deno.test("own limits replace the common ones, and hold in decimals", () => {
  const reasonFor = (terms: Partial<Instance>, own: object) => judge(withTerms(terms, own), LAYOUT).reason;
  assert.equal(reasonFor({ maxRadius: 1 }, { maxRadius: 3, maxLoad: 0.3 }), null);
  assert.match(reasonFor({ maxRadius: 9 }, { maxRadius: 2.9 })!, /^Hub 1: its radius is 3, .* 2\.9/);
  assert.match(reasonFor({ maxLoad: 9 }, { maxLoad: 0.29 })!, /^Hub 1: its load is 0\.3, .* 0\.29/);
  assert.match(reasonFor({ maxLoad: 2 }, { maxLoad: 9 })!, /^Hub 2: its load is 3, /);
  const existing = [{ x: 1, y: 0, maxRadius: 2 }];
  assert.match(judge(instanceOf(ROWS, { existing, maxRadius: 5 }), LAYOUT).reason!, /^Hub 1: its radius is 3, /);
});

Deno.test("a budget holds in decimals", () => {
  const reasonAt = (budget: number) => judge(withTerms({ goal: "mostDemand", budget }), LAYOUT).reason;
  assert.equal(reasonAt(0.3), null);
  assert.match(reasonAt(0.29)!, /prices is 0\.3, .* 0\.29/);
});

Deno.test("each served site needs its backups in range, and a hub that only backs up is paid for", () => {
  const instance = withTerms({ maxRadius: 5, redundancy: 2 });
  assert.equal(judge(instance, LAYOUT).reason, "Site 1: it is within the range of 1 hub, but it must be of 2");
  const { cost, newHubs, hubs } = verdictOn(instance, { ...LAYOUT, hubs: [...LAYOUT.hubs, { x: 5, y: 0 }] });
  assert.deepEqual([cost, newHubs, hubs[2].backup], ["10.3", 3, true]);
});

Deno.test("a certificate that was worked out by hand holds up to its bound, and no further", () => {
  // At a range of 3, no candidate reaches both the first site and the last.
  const instance = withTerms({ goal: "fewestHubs", maxRadius: 3 });
  const rulingOn = (lowerBound: number, proof: CandidateArgument) =>
    checkCertificate(instance, {
      version: 2,
      lowerBound,
      fingerprint: fingerprintOf(instance),
      sensors: [1, 3],
      cells: [],
      witnesses: [],
      proof,
    });
  assert.deepEqual(rulingOn(1.99, { prizes: [1, 1] }), { holds: true, leastHubs: 2, reason: null });
  assert.match(rulingOn(2.01, { prizes: [1, 1] }).reason!, /does not hold/);
  assert.match(rulingOn(2.01, { prizes: [5, 5] }).reason!, /does not hold/);
  assert.match(rulingOn(2.01, { place: 3, yes: { prizes: [1, 1] }, no: { prizes: [1, 1] } }).reason!, /does not hold/);
  for (
    const proof of [{ prizes: [1, -1] }, { prizes: [1, NaN] }, { place: 4, yes: {}, no: {} }, { place: 1, yes: {} }]
  ) {
    assert.equal(rulingOn(1.99, proof).holds, false, JSON.stringify(proof));
  }
});

Deno.test("no certificate on candidates holds for more than the optimum, or for other candidates", async () => {
  const { x, y } = scattered(25, {}, 2);
  const candidates = Array.from(x, (x, at) => ({ x, y: y[at], fixedCost: 100 + at }));
  const boasts: [Partial<Instance>, (certificate: Certificate) => Partial<Certificate>][] = [
    [{}, ({ lowerBound }) => ({ lowerBound: 1.001 * lowerBound })],
    [
      { goal: "fewestHubs", maxRadius: 45, redundancy: 2, maxHubs: 25 },
      ({ lowerBound }) => ({ lowerBound: lowerBound + 1 }),
    ],
    [
      { goal: "fewestHubs", maxRadius: 25, serve: 70, maxHubs: 25 },
      ({ lowerBound }) => ({ lowerBound: lowerBound + 1 }),
    ],
    [{ goal: "mostDemand", maxRadius: 20, budget: 350 }, ({ mostDemand }) => ({ mostDemand: 0.999 * mostDemand! })],
    [{ goal: "leastRange" }, ({ leastRange }) => ({ leastRange: 1.001 * leastRange! })],
  ];
  for (const [terms, boast] of boasts) {
    const instance = scattered(60, { maxHubs: 5, loadCost: 0, candidates, ...terms });
    const { certificate } = await bound(instance, { iterations: 3000 });
    assert.equal(checkCertificate(instance, certificate).reason, null);
    assert.match(checkCertificate(instance, { ...certificate, ...boast(certificate) }).reason!, /does not hold/);
    const moved = { ...instance, candidates: [{ x: 50, y: 50 }, ...candidates.slice(1)] };
    assert.match(checkCertificate(moved, certificate).reason!, /another instance/);
  }
});

Deno.test("a range is proved only by a count of hubs that passes those which may be used", () => {
  const candidates = [{ x: 0, y: 0 }, { x: 10, y: 0 }];
  function rulingFor(maxHubs: number) {
    const instance = instanceOf([[0, 0, 1], [10, 0, 1]], { goal: "leastRange", maxHubs, candidates });
    const items = { fingerprint: fingerprintOf(instance), sensors: [1, 2], cells: [], witnesses: [] };
    return checkCertificate(instance, {
      version: 2,
      lowerBound: 1.99,
      leastRange: 9,
      ...items,
      proof: { prizes: [1, 1] },
    });
  }
  assert.deepEqual(rulingFor(1), { holds: true, leastRange: 9, reason: null });
  assert.match(rulingFor(2).reason!, /must show that 2 new hubs cannot do it/);
});
