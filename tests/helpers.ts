import * as fc from "fast-check";
import { judge } from "../judge/mod.ts";
import { isPlain } from "../model/goals/goals.ts";
import type { Instance } from "../model/instance.ts";
import type { Layout } from "../model/layout.ts";
import type { Feasible } from "../model/result.ts";
import type { Solution } from "../solver/mod.ts";
import { Budget } from "../solver/run/budget.ts";
import { Random } from "../solver/run/random.ts";
import { assert, assertAtMost, assertClose } from "./assert.ts";

export { finish } from "../solver/run/step.ts";
export { default as EXAMPLE } from "../fixtures/example.txt" with { type: "text" };
export { default as EXAMPLE_LAYOUT } from "../fixtures/example-layout.txt" with { type: "text" };
export { default as EXAMPLE_CERTIFICATE } from "../fixtures/example-certificate-v1.json" with { type: "text" };

export type Row = readonly [x: number, y: number, demand: number];

export function instanceOf(rows: readonly Row[], terms: Partial<Instance> = {}): Instance {
  const [x, y, demand] = [0, 1, 2].map((field) => rows.map((row) => row[field]));
  return { x, y, demand, maxHubs: 3, fixedCost: 1, radiusCost: 1, loadCost: 1, ...terms };
}

/** Sites strewn over a square of side 100, with demands from 1 to 2. */
export function scattered(size: number, terms: Partial<Instance> = {}, seed = 1): Instance {
  const random = new Random(seed);
  const rows = Array.from(
    { length: size },
    (): Row => [random.between(0, 100), random.between(0, 100), random.between(1, 2)],
  );
  return instanceOf(rows, { loadCost: 1e4 / size ** 2, ...terms });
}

/** Instances on a coarse grid, which is rich in ties, duplicates and collinear points. */
export function instances(leastSize: number, mostSize: number): fc.Arbitrary<Instance> {
  const coordinate = fc.integer({ min: -12, max: 12 });
  const weight = fc.constantFrom(0, 0.01, 1, 30);
  const rows = fc.array(fc.tuple(coordinate, coordinate, fc.integer({ min: 0, max: 9 })), {
    minLength: leastSize,
    maxLength: mostSize,
    size: "max",
  });
  const terms = fc.record({
    maxHubs: fc.integer({ min: 1, max: 9 }),
    fixedCost: weight,
    radiusCost: weight,
    loadCost: weight,
  });
  return fc.tuple(rows, terms).map(([rows, terms]) => instanceOf(rows, terms));
}

/** The same, with every mix of limits, existing hubs and goals. The limits are often met exactly. */
export function limitedInstances(leastSize: number, mostSize: number): fc.Arbitrary<Instance> {
  const coordinate = fc.integer({ min: -14, max: 14 });
  const extras = fc.record({
    maxRadius: fc.constantFrom(undefined, undefined, undefined, 0, 2.5, 5, 6.5, 7.3, 10),
    maxLoad: fc.constantFrom(undefined, undefined, undefined, 8, 9, 12, 14.5, 20),
    existing: fc.oneof(fc.constant([]), fc.array(fc.record({ x: coordinate, y: coordinate }), { maxLength: 3 })),
    goal: fc.constantFrom("leastCost", "leastCost", "fewestHubs"),
  });
  return fc.tuple(instances(leastSize, mostSize), extras).map(([instance, extras]) => ({
    ...instance,
    ...extras,
    maxHubs: Math.max(instance.maxHubs, extras.existing.length),
  }));
}

/** The goals that ask about reach alone, with and without a share. */
export const REACH_GOALS: readonly Pick<Instance, "goal" | "serve">[] = [
  { goal: "mostDemand" },
  { goal: "mostDemand" },
  { goal: "leastRange" },
  { goal: "leastRange" },
  ...[0, 50, 75, 90, 100].flatMap((
    serve,
  ) => [{ goal: "fewestHubs", serve } as const, { goal: "leastRange", serve } as const]),
];

export function reachInstances(leastSize: number, mostSize: number): fc.Arbitrary<Instance> {
  return fc.tuple(limitedInstances(leastSize, mostSize), fc.constantFrom(...REACH_GOALS))
    .map(([instance, goal]) => ({ ...instance, ...goal }));
}

/** A number from the environment. A bare `deno test` may not read that, and so takes the usual one. */
function fromEnvironment(variable: string, usual: number): number {
  const isReadable = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  return Number(isReadable && Deno.env.get(variable) || usual);
}

/** How many times the quick count of draws a property gets. `deno task test` asks for 5. */
export const DRAWS = fromEnvironment("DRAWS", 1);

/** Checks a property on the same values on every run, unless `SEED` asks for others. */
export function forAll<Value>(
  values: fc.Arbitrary<Value>,
  quickRuns: number,
  check: (value: Value) => unknown,
): Promise<void> {
  const runs = { seed: fromEnvironment("SEED", 2026), numRuns: DRAWS * quickRuns };
  return fc.assert(fc.asyncProperty(values, async (value) => void await check(value)), runs);
}

export function workBudget(iterations = 1e6): Budget {
  return new Budget({ seconds: 0, iterations, clock: () => 0 });
}

export function verdictOn(instance: Instance, layout: Layout): Feasible {
  const verdict = judge(instance, layout);
  assert.ok(verdict.feasible, String(verdict.reason));
  return verdict;
}

/** What holds for every solution. `tolerance` allows for decimals that differ from their doubles. */
export function assertFeasible(instance: Instance, solution: Solution, tolerance = 1e-9): void {
  const verdict = verdictOn(instance, solution);
  assert.ok(verdict.hubs.length === 1 || verdict.hubs.every((hub) => hub.sensors > 0 || hub.existing));
  assertClose(solution.cost, Number(verdict.cost), tolerance);
  if (isPlain(instance)) {
    assertAtMost(Number(verdict.cost), Number(verdict.baselineCost), tolerance);
  }
  assert.equal(solution.recoveries, 0);
}

/** The bytes of `text`, in chunks of `size`. */
export async function* inChunks(text: string | Uint8Array, size: number): AsyncGenerator<Uint8Array> {
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

/** `head`, and then `unit` for ever. */
export async function* endless(head: string, unit: string): AsyncGenerator<Uint8Array> {
  yield new TextEncoder().encode(head);
  for (const chunk = new TextEncoder().encode(unit.repeat(20_000));;) yield chunk;
}

export function utf16(text: string, littleEndian = true): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}

export function latin1(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/**
 * A solver that claims nothing would pass, so some `share` of the draws must end in a claim. A draw for which `check`
 * returns nothing does not count, but a quarter must.
 */
export async function forMost<Value>(
  values: fc.Arbitrary<Value>,
  runs: number,
  share: number,
  check: (value: Value) => Promise<boolean | undefined>,
) {
  const outcomes: (boolean | undefined)[] = [];
  await forAll(values, runs, async (value) => outcomes.push(await check(value)));
  const claims = outcomes.filter((outcome) => outcome !== undefined);
  assertAtMost(outcomes.length / 4, claims.length);
  assertAtMost(share * claims.length, claims.filter(Boolean).length);
}
