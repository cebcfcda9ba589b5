/** Towns under capacities, beside a plain greedy plan that shares no code with the solver. */

import { greedy, type Place, type Question } from "../../../bench/greedy.ts";
import { countryOf, csvOf, linksOf } from "../../../bench/towns.ts";
import { goalCalled } from "../../../model/goals/goals.ts";
import { plan } from "../../../planner/mod.ts";
import { searchOnCandidates } from "../../../solver/candidates/engine.ts";
import { fieldOf } from "../../../solver/candidates/field/survey.ts";
import { Ledger } from "../../../solver/candidates/field/ledger.ts";
import { Greedy } from "../../../solver/candidates/greedy.ts";
import { Random } from "../../../solver/run/random.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { finish, instanceOf, workBudget } from "../../helpers.ts";

const COUNTRY = countryOf(3000, 500, 0.02, 90, 7);
const { homes, masts, total } = COUNTRY;
const maxLoad = Math.ceil(total / 30);
const BARE = masts.map(({ x, y }) => ({ x, y }));
const TERMS = { priceColumn: "price", rangeColumn: "range", capacityColumn: "capacity" };

/** How many times as good as the greedy plan among `places` ours is. */
async function leadOf(
  question: Question,
  places: readonly Place[],
  options: object,
  sites: object[] | string = [...homes],
) {
  const result = await plan(sites, { ...question, ...options });
  const ours = Number({ ...result, hubs: result.newHubs }[goalCalled(question.goal)!.figure]);
  const plain = greedy(homes, places, question)!;
  return question.goal === "most-demand" ? ours / plain : plain / ours;
}

const QUESTIONS: Question[] = [
  { goal: "fewest-hubs", maxRadius: 90, maxLoad },
  { goal: "fewest-hubs", maxRadius: 45, maxLoad, serve: 85 },
  { goal: "most-demand", maxRadius: 45, maxLoad, hubs: 25 },
  { goal: "most-demand", maxRadius: 45, hubs: 15 },
  { goal: "least-range", maxLoad, hubs: 36 },
  { goal: "least-distance", maxLoad, hubs: 36 },
  { goal: "least-cost", maxLoad, hubs: 36, fixedCost: 4000, radiusCost: 1 },
];

Deno.test("with no time at all, each goal has a plan like the greedy one, on candidates and anywhere", async () => {
  for (const question of QUESTIONS) {
    // Two greedy plans differ by how they break ties.
    assertAtMost(0.93, await leadOf(question, BARE, { candidates: BARE, iterations: 0 }));
    assertAtMost(0.93, await leadOf(question, homes.slice(0, 500), { iterations: 0 }));
  }
});

Deno.test("flows take far fewer hubs, less range and less money than the greedy plan", async () => {
  const options = { candidates: BARE, iterations: 1500 };
  assertAtMost(1.2, await leadOf(QUESTIONS[0], BARE, options));
  assertAtMost(1.01, await leadOf(QUESTIONS[2], BARE, options));
  assertAtMost(1.2, await leadOf(QUESTIONS[4], BARE, options));
  const priced = { candidates: masts, ...TERMS, iterations: 1500 };
  assertAtMost(1.15, await leadOf({ goal: "least-cost", radiusCost: 0 }, masts, priced));
  assertAtMost(1.01, await leadOf({ goal: "most-demand", budget: 7000 }, masts, priced));
});

Deno.test("they do so on a matrix too", async () => {
  const sites = csvOf(homes.map(({ demand }, home) => ({ id: `H${home}`, demand })));
  assertAtMost(
    1.2,
    await leadOf(QUESTIONS[0], BARE, { matrix: [...linksOf(COUNTRY, 90)].join(""), iterations: 1500 }, sites),
  );
});

Deno.test("the greedy plan spends nothing on a mast that cannot carry the city beside it", async () => {
  const sites = [{ x: 0, y: 0, demand: 500 }, { x: 1, y: 0, demand: 1 }, { x: 50, y: 0, demand: 60 }];
  const candidates = [[0, 1, 100], [2, 900, 600], [50, 1, 100]].map(([x, price, capacity]) => ({
    x,
    y: 0,
    price,
    capacity,
    range: 5,
  }));
  assert.equal((await plan(sites, { candidates, ...TERMS, budget: 1, iterations: 0 })).servedDemand, 60);
});

Deno.test("a hub without a range stops looking for sites once it has seen all", () => {
  const candidates = [{ x: 0, y: 0 }, { x: 700, y: 600 }];
  const budget = workBudget();
  const rows = homes.map(({ x, y, demand }) => [x, y, demand] as const);
  const field = finish(fieldOf(instanceOf(rows, { candidates, maxLoad: 0.7 * total, redundancy: 2 }), budget));
  const before = budget.steps;
  assert.equal(finish(new Greedy(field, false).run({ hubs: 2, spend: Infinity })).places.length, 2);
  assertAtMost(budget.steps - before, 100 * homes.length);
});

Deno.test("among 100,000 candidates, no step takes a fifth of a second's work without a pause", () => {
  const large = countryOf(60_000, 100_000, 0.02, 90, 1);
  const budget = workBudget(6000);
  const instance = instanceOf(large.homes.map(({ x, y, demand }) => [x, y, demand]), {
    goal: "fewestHubs",
    maxHubs: 100_000,
    maxLoad: 1000,
    maxRadius: 30,
    loadCost: 0,
    candidates: large.masts.map(({ x, y }) => ({ x, y })),
  });
  function* steps() {
    const ledger = new Ledger(yield* fieldOf(instance, budget));
    yield* searchOnCandidates(ledger, new Random(1));
    assert.ok(ledger.isFeasible);
  }
  let last = 0;
  for (const _ of steps()) {
    assertAtMost(budget.steps - last, budget.lengthOf(0.2));
    last = budget.steps;
  }
});
