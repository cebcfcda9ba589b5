import * as fc from "fast-check";
import { readCertificate, readInstance } from "../../../formats/mod.ts";
import { checkOnMeter } from "../../../judge/certificate/check.ts";
import { Meter } from "../../../judge/certificate/refusal.ts";
import { checkCertificate } from "../../../judge/mod.ts";
import { type Argument, type Certificate, fingerprintOf } from "../../../model/certificate.ts";
import type { Instance } from "../../../model/instance.ts";
import { bound } from "../../../solver/mod.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert } from "../../assert.ts";
import { groupCost } from "../../brute.ts";
import { onEarth, smallestCap, strewn } from "../../formats/sphere.ts";
import { DRAWS, EXAMPLE, EXAMPLE_CERTIFICATE, forAll, instances, scattered } from "../../helpers.ts";

const example = await readInstance(EXAMPLE);
const stored = await readCertificate(EXAMPLE_CERTIFICATE);

const numbers = (size: number) => Array.from({ length: size }, (_, site) => site + 1);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const subsets = (size: number) =>
  numbers(2 ** size - 1).map((set) => [...Array(size).keys()].filter((at) => set >> at & 1));

/** A bound of 0 leaves the judge nothing to object to but sets that collect too much. */
function blankFor(instance: Instance) {
  return { version: 1, lowerBound: 0, fingerprint: fingerprintOf(instance), cells: [], witnesses: [] };
}

function accepts(instance: Instance, parts: Partial<Certificate>) {
  const { holds, reason } = checkCertificate(instance, { ...blankFor(instance), ...parts } as Certificate);
  if (!holds) assert.match(reason!, /may collect more/);
  return holds;
}

/** Asserts that the judge draws the line within a millionth of where trying every set does. */
function assertSharp(
  instance: Instance,
  sets: number[][],
  costOf: (set: number[]) => number,
  prizes: number[],
  rent: number,
  wrap = (argument: Argument) => argument,
) {
  const most = Math.min(...sets.map((set) => (costOf(set) + rent) / sum(set.map((site) => prizes[site]))));
  for (const factor of [1 - 1e-6, 1 + 1e-9]) {
    const proof = wrap({ rent, prizes: prizes.map((prize) => prize * most * factor) });
    assert.equal(accepts(instance, { sensors: numbers(prizes.length), proof }), factor < 1);
  }
}

const trials = fc.tuple(instances(2, 8), fc.nat(), fc.constantFrom(0.5, 20, 300)).map(([instance, seed, rent]) => {
  const random = new Random(seed);
  return {
    instance,
    rent,
    random,
    prizes: Array.from(instance.demand, (demand) => random.between(0.1, 2) + demand / 4),
  };
});

Deno.test("prizes hold exactly until some set collects more than it costs", () =>
  forAll(trials, 60, ({ instance, prizes, rent }) => {
    assertSharp(instance, subsets(prizes.length), (set) => groupCost(instance, set), prizes, rent);
  }));

Deno.test("a case's prizes need to hold only for the sets that it allows", () =>
  forAll(trials, 40, ({ instance, prizes, rent, random }) => {
    const size = prizes.length;
    const rules = [0, 1, 2].map(() => {
      const p = random.below(size);
      return { p, q: (p + 1 + random.below(size - 1)) % size, shares: random.chance(0.4) };
    });
    const keeps = (set: number[], { p, q, shares }: typeof rules[0]) =>
      shares ? set.includes(p) === set.includes(q) : !(set.includes(p) && set.includes(q));
    const allowed = subsets(size).filter((set) => rules.every((rule) => keeps(set, rule)));
    // Rules that contradict each other leave a site with no set, and the judge need not notice.
    if (new Set(allowed.flat()).size < size) return;
    const idle = { rent: 0, prizes: prizes.map(() => 0) };
    const wrap = (leaf: Argument) =>
      rules.reduce<Argument>((inner, { p, q, shares }) => ({
        together: [p + 1, q + 1],
        yes: shares ? inner : idle,
        no: shares ? idle : inner,
      }), leaf);
    assertSharp(instance, allowed, (set) => groupCost(instance, set), prizes, rent, wrap);
  }));

Deno.test("on the Earth, the line is drawn by the smallest cap, however wide", async () => {
  for (let seed = 0; seed < 8 * DRAWS; seed++) {
    const places = strewn(6, seed, [1, 0.5, 0.1, 0.01][seed % 4]);
    const random = new Random(seed);
    const costOf = (set: number[]) => smallestCap(set.map((site) => places[site])) ** 2;
    const rent = costOf([0, 1, 2, 3, 4, 5]) * [0.1, 1, 30][seed % 3];
    assertSharp(await onEarth(places, 3), subsets(6), costOf, places.map(() => random.between(1, 2)), rent);
  }
});

Deno.test("cells and witnesses never let a set of sites collect more than it costs", async () => {
  let accepted = 0;
  await forAll(
    trials.filter(({ instance }) => Array.from(instance.demand).every((demand) => demand > 0)),
    40,
    (trial) => {
      const { instance, prizes, rent, random } = trial;
      const groups = [...Map.groupBy(numbers(prizes.length), () => random.below(3)).values()];
      const cells = groups.map((sites) => ({ x: random.between(-20, 20), y: random.between(-20, 20), sensors: sites }));
      const cellPrizes = groups.map((sites) => sum(sites.map((site) => instance.demand[site - 1])));
      // Each cell pays 1 for a unit of demand, on top of the witnesses' prizes.
      const collected = (set: number[]) => sum(set.map((site) => prizes[site] + instance.demand[site]));
      const most = Math.min(...subsets(prizes.length).map((set) => (groupCost(instance, set) + rent) / collected(set)));
      const holdsAt = (factor: number) =>
        accepts(instance, {
          sensors: [],
          cells,
          witnesses: numbers(prizes.length),
          proof: { rent, prizes: [...cellPrizes, ...prizes].map((prize) => prize * most * factor) },
        });
      assert.ok(!holdsAt(1 + 1e-9));
      accepted += +holdsAt(0.5);
    },
  );
  assert.ok(accepted > 20 * DRAWS);
});

Deno.test("a certificate of version 1, with every kind of part, still holds", () => {
  assert.deepEqual(checkCertificate(example, stored), { holds: true, lowerBound: 36.79, reason: null });
});

/** A forger may write anything anywhere. */
type Forgeable = ReturnType<typeof JSON.parse>;
type Forgery = [name: string, forge: (it: Forgeable) => unknown, reason: RegExp];

const FORGERIES: Forgery[] = [
  ["a higher bound", (it) => it.lowerBound = 36.81, /come to 36\.8.*less than its bound of 36\.81$/],
  ["a higher prize", (it) => it.proof.no.yes.prizes[0] += 0.11, /a hub near x = 0\.[45].*may collect more/],
  ["a higher prize for a cell", (it) => it.proof.no.no.prizes[3] += 0.2, /a hub near x = 10\./],
  ["a higher prize for a witness", (it) => it.proof.no.no.prizes[5] += 0.11, /may collect more/],
  ["a lower rent", (it) => it.proof.yes.rent = 2.8, /may collect more/],
  ["a rent below the fixed cost", (it) => it.proof.yes.rent = -11, /takes more than the fixed cost/],
  ["a negative prize", (it) => it.proof.yes.prizes[1] = -1, /entry 2 of "proof\.yes\.prizes": it must not be neg/],
  ["a prize as text", (it) => it.proof.yes.prizes[1] = "1", /must be a decimal number/],
  ["a prize too few", (it) => it.proof.yes.prizes.pop(), /must have 6 numbers/],
  ["cases traded", ({ proof: { no } }) => [no.yes, no.no] = [no.no, no.yes], /may collect more/],
  ["a pair with a cell's sensor", (it) => it.proof.no.together[0] = 4, /must name two of "sensors"/],
  ["a demand counted twice", (it) => it.cells[0].sensors.push(1), /site 1 a second time/],
  ["a sensor dropped from its cell", (it) => it.cells[0].sensors.pop(), /may collect more/],
  ["a witness moved", (it) => it.witnesses[0] = 6, /may collect more/],
  ["a witness that is no sensor", (it) => it.witnesses[0] = 7, /entry 1 of "witnesses": it must be at most 6/],
  ["no case for no", (it) => delete it.proof.no, /lacks "proof\.no"/],
  ["no rent", (it) => delete it.proof.yes.rent, /lacks "proof\.yes\.rent"/],
  ["no middle", (it) => delete it.cells[0].x, /lacks "x" of cell 1/],
  ["cases without end", (it) => it.proof.no.no = it.proof, /more than 200 deep/],
  ["too many items", (it) => it.witnesses = Array(100_001).fill(1), /limit is 100,000/],
  ...Object.keys(stored).map((key): Forgery => [`no ${key}`, (it) => delete it[key], new RegExp(`"${key}"`)]),
];

for (const [name, forge, reason] of FORGERIES) {
  Deno.test(`the judge refuses ${name}`, () => {
    const forged = structuredClone(stored);
    forge(forged);
    const ruling = checkCertificate(example, forged);
    assert.deepEqual([ruling.holds, ruling.lowerBound], [false, null]);
    assert.match(ruling.reason!, reason);
  });
}

Deno.test("the judge refuses a certificate for another instance, even with its fingerprint forged", () => {
  const others = [
    { ...example, x: [0, 0.2, 0, 10, 10, 11], y: [0, 0, 0.2, 0, 1, 0] },
    { ...example, demand: [1, 1, 1, 2, 1, 1] },
    { ...example, fixedCost: 9.8 },
    { ...example, radiusCost: 0.5 },
    { ...example, loadCost: 0.45 },
  ];
  for (const other of others) {
    assert.match(checkCertificate(other, stored).reason!, /is for another instance/);
    assert.match(checkCertificate(other, { ...stored, fingerprint: fingerprintOf(other) }).reason!, /does not hold/);
  }
});

Deno.test("the solver's own certificates are refused once they are altered, or pass the limit of work", async () => {
  for (const size of [700, 2500]) {
    const instance = scattered(size, { maxHubs: 6 });
    const { certificate } = await bound(instance, { iterations: 1600 * DRAWS });
    assert.ok("rent" in certificate.proof);
    const { lowerBound, proof: { rent, prizes } } = certificate;
    const unit = lowerBound / 6;
    const meter = new Meter(Infinity);
    assert.ok(checkOnMeter(instance, certificate, meter).holds);
    assert.match(checkOnMeter(instance, certificate, new Meter(meter.steps - 1)).reason!, /more than the limit of/);
    const forgeries = [
      { lowerBound: lowerBound * 1.000001 },
      { proof: { rent, prizes: prizes.with(-1, prizes.at(-1)! + unit) } },
      { proof: { rent: rent - unit / 3, prizes } },
    ];
    for (const forgery of forgeries) {
      assert.match(checkCertificate(instance, { ...certificate, ...forgery }).reason!, /not hold/);
    }
    const wider = { ...instance, maxHubs: 7 };
    assert.match(checkCertificate(wider, { ...certificate, fingerprint: fingerprintOf(wider) }).reason!, /come to/);
  }
});

Deno.test("anything that is no certificate is refused, not thrown at", () => {
  for (const value of [null, undefined, 3, "proof", []]) {
    assert.equal(checkCertificate(example, value as Forgeable).holds, false);
  }
});

Deno.test("under limits, prizes hold exactly until some set that keeps them collects more than it costs", () =>
  forAll(fc.tuple(trials, fc.constantFrom(undefined, 3.3, 7.3), fc.constantFrom(undefined, 9.5, 14.5)), 30, (
    [{ instance: free, prizes, rent }, maxRadius, maxLoad],
  ) => {
    // The judge measures a limit without a cost by the bound, which is 0 here.
    const instance = { ...free, radiusCost: free.radiusCost || 1e-9, loadCost: free.loadCost || 1e-9 };
    const only = (radiusCost: number, loadCost: number, set: number[]) =>
      Math.sqrt(groupCost({ ...instance, fixedCost: 0, radiusCost, loadCost }, set));
    const sets = subsets(prizes.length).filter((set) => !(only(1, 0, set) > maxRadius! || only(0, 1, set) > maxLoad!));
    assertSharp({ ...instance, maxRadius, maxLoad }, sets, (set) => groupCost(instance, set), prizes, rent);
  }));

Deno.test("a toll holds exactly until its existing hub can collect more", () =>
  forAll(trials, 20, ({ instance: free, prizes, random }) => {
    const hub = { x: random.between(-15, 15), y: random.between(-15, 15) };
    const instance = {
      ...free,
      radiusCost: free.radiusCost || 1e-9,
      loadCost: 0,
      maxHubs: 1,
      maxRadius: 12,
      existing: [hub],
    };
    const away = prizes.map((_, site) => Math.hypot(free.x[site] - hub.x, free.y[site] - hub.y));
    const gains = away.filter((radius) => radius <= 12).map((radius) =>
      sum(prizes.filter((_, site) => away[site] <= radius)) - instance.radiusCost * radius ** 2
    );
    const most = Math.max(0, ...gains);
    for (const toll of most > 0 ? [most + 1e-5, most * (1 - 1e-9)] : [1e-5]) {
      const proof = { rent: 0, prizes, tolls: [toll] };
      assert.equal(accepts(instance, { sensors: numbers(prizes.length), proof }), toll > most);
    }
  }));

Deno.test("a count of hubs is proved only if the limits force it", () => {
  const pair = { x: [0, 4], y: [0, 0], demand: [2, 3], maxHubs: 9, fixedCost: 0, radiusCost: 1, loadCost: 0 };
  const proof = { rent: 0, prizes: [0.9, 0.9] };
  const cases = [[{ maxRadius: 1.999 }, 2], [{ maxRadius: 2 }], [{ maxLoad: 4.999 }, 2], [{ maxLoad: 5 }]] as const;
  for (const [limit, leastHubs] of cases) {
    const instance = { ...pair, ...limit, goal: "fewestHubs" } as const;
    const ruling = checkCertificate(instance, { ...blankFor(instance), lowerBound: 1.5, sensors: [1, 2], proof });
    assert.equal(ruling.holds ? ruling.leastHubs : undefined, leastHubs);
  }
});
