import * as fc from "fast-check";
import { judge } from "../../judge/mod.ts";
import { InputError, noneIfNoLayout } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import type { Change, Outcome } from "../../planner/drafts/draft.ts";
import { changed } from "../../planner/drafts/editing.ts";
import { eased, layoutOf, outcomeOf } from "../../planner/drafts/outcome.ts";
import { searchAround } from "../../planner/drafts/searching.ts";
import { draftIn, readResult, writeDraft } from "../../planner/drafts/stored.ts";
import { solve } from "../../solver/mod.ts";
import { assert } from "../assert.ts";
import { forAll, limitedInstances, reachInstances } from "../helpers.ts";
import { onGlobe, withCandidates, withOwnLimits } from "../solver/claims/draws.ts";

const ANYWHERE = fc.oneof(limitedInstances(1, 9), onGlobe());
const INSTANCES = fc.oneof(ANYWHERE, reachInstances(1, 9), withCandidates(ANYWHERE), withOwnLimits(ANYWHERE));
const STEPS = fc.array(fc.tuple(fc.constantFrom("move", "nudge", "toSites", "add", "remove"), fc.nat(), fc.nat()), {
  minLength: 1,
  maxLength: 5,
});

function changeOf({ x, y }: Instance, { hubs }: Outcome, [kind, which, site]: [string, number, number]): Change {
  const movable = [...hubs.keys()].filter((hub) => !hubs[hub].existing);
  const hub = movable[which % movable.length];
  if (hub === undefined) return { kind: "add" };
  return { kind, hub, hubs: [hub], to: { x: x[site % x.length], y: y[site % y.length] } } as Change;
}

Deno.test("whatever is done to a plan, the judge accepts it for the question that it records, and it opens again", () =>
  forAll(fc.tuple(INSTANCES, STEPS), 60, async ([instance, steps]) => {
    const solution = await solve(instance, { iterations: 50 }).catch(noneIfNoLayout);
    if (!solution) return;
    let plan = outcomeOf(instance, solution);
    assert.equal(plan.easing, undefined);
    for (const step of steps) {
      try {
        plan = changed(instance, plan, changeOf(instance, plan, step));
      } catch (error) {
        assert.match(String(error), /Cannot (remove the only hub|add a hub)/);
      }
      const verdict = judge(eased(instance, plan.easing), layoutOf(plan));
      assert.deepEqual([verdict.reason, verdict.cost], [null, plan.cost]);
      assert.equal(judge(instance, layoutOf(plan)).feasible, plan.easing === undefined);
    }
    const stored = await readResult(await writeDraft(instance, plan).text());
    assert.deepEqual(draftIn(stored, instance, assert.fail).assignment, plan.assignment);

    const allowance = { timeLimit: 0, signal: new AbortController().signal, clock: () => 1 };
    const again = await searchAround(instance, { earlier: plan.hubs }, allowance, () => {}, () => {})
      .catch((error) =>
        error instanceof InputError ? assert.match(error.message, /^Cannot keep/) : noneIfNoLayout(error)
      );
    const pinsOf = ({ hubs }: Outcome) => hubs.filter(({ pinned }) => pinned).map(({ x, y }) => [x, y]);
    if (again) assert.deepEqual([pinsOf(again), again.easing], [pinsOf(plan), undefined]);
  }));
