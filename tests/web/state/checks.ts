/** What must hold of the page's work, found out afresh from its files and its entries. */

import { readCertificate } from "../../../formats/results/certificate.ts";
import { describeQuestion } from "../../../formats/results/question.ts";
import { checkCertificate } from "../../../judge/certificate/check.ts";
import { judge } from "../../../judge/mod.ts";
import { gainOver, goalOf } from "../../../model/goals/goals.ts";
import type { Instance } from "../../../model/instance.ts";
import { figuresIn } from "../../../model/result.ts";
import { TABLES } from "../../../model/settings.ts";
import { eased } from "../../../planner/drafts/outcome.ts";
import { askOf } from "../../../planner/instance.ts";
import { readSites } from "../../../planner/sites.ts";
import { solve } from "../../../solver/mod.ts";
import { filledOf, type Form, type Loaded, queryOf } from "../../../web/question/form.ts";
import { backdropsOf, type Run, storyOf, type Work } from "../../../web/state/work.ts";
import { assert, assertClose } from "../../assert.ts";

interface Listed {
  readonly hubs: readonly { x: number; y: number; candidateRow?: number; key?: string; pinned?: boolean }[];
  readonly assignment: ArrayLike<number>;
}

export async function instanceFor(loaded: Loaded, form: Form): Promise<Instance> {
  const tableOf = async (file?: File) => file && { name: file.name, source: await file.text() };
  const { given, existing, candidates, matrix } = queryOf(loaded, form);
  const request = {
    given,
    nameOf: String,
    onNotice() {},
    existing: await tableOf(existing),
    candidates: await tableOf(candidates),
    matrix: await tableOf(matrix),
  };
  return (await askOf(await readSites({ ...request, sites: (await tableOf(loaded.source.file))! }), request)).instance;
}

function judgeListed(instance: Instance, { hubs, assignment }: Listed) {
  return judge(instance, {
    hubs: hubs.map(({ x, y, candidateRow, key, pinned }) => ({ x, y, candidateRow, key, spare: pinned })),
    assignment,
  });
}

function pinsOf({ hubs }: Listed) {
  return hubs.filter(({ pinned }) => pinned).map(({ x, y, key }) => `${key} ${x.toFixed(6)} ${y.toFixed(6)}`).sort();
}

export async function assertTrue({ loaded, form, outcome, proof, curve }: Run) {
  const instance = await instanceFor(loaded, form);
  const goal = goalOf(instance);
  assert.equal(outcome.question, describeQuestion(instance));
  const answers = judgeListed(instance, outcome).feasible;
  assert.equal(outcome.easing === undefined, answers);
  const verdict = judgeListed(eased(instance, outcome.easing), outcome);
  assert.ok(verdict.feasible, String(verdict.reason));
  for (const key of ["cost", "servedDemand", "largestRadius", "newHubs"] as const) {
    assert.equal(outcome[key], verdict[key]);
  }
  assert.equal(outcome.wording.facts[0].value, String(verdict.newHubs));
  assert.ok(verdict.newHubs >= pinsOf(outcome).length);

  const value = figuresIn(verdict)[goal.figure]!;
  if (outcome.optimal || outcome.proved?.finding?.isMet) {
    assert.ok(answers);
    const best = await solve(instance, { iterations: 50 }).catch(() => undefined);
    if (best) assert.ok(gainOver(goal, { ...best, hubs: best.hubs.length }[goal.figure]!, value) <= 1e-6 * value);
  }
  assert.equal(proof === undefined, outcome.proved === undefined);
  if (proof) {
    const { claim, finding } = outcome.proved!;
    const ruling = checkCertificate(instance, await readCertificate(await proof.certificate.text()));
    assert.ok(ruling.holds, String(ruling.reason));
    assertClose(claim[goal.bound]!, ruling[goal.bound]!);
    assert.ok(answers || !finding);
  }
  for (const point of curve?.points ?? []) {
    const plan = JSON.parse(await point.plan.text());
    const serve = curve!.goal === goal.name ? instance.serve : undefined;
    const asked = {
      ...instance,
      goal: curve!.goal,
      maxHubs: point.hubs,
      serve,
      written: { ...instance.written, serve: undefined },
    };
    const found = judgeListed(asked, plan);
    assert.ok(found.feasible, String(found.reason));
    for (const key of ["cost", "servedDemand", "largestRadius"] as const) {
      assertClose(point[key], Number(found[key]), 1e-6);
    }
    assert.deepEqual([pinsOf(plan), curve!.pins], [pinsOf(outcome), pinsOf(outcome).length]);
  }
}

/** All that the page can show of the work, as plain data. */
export async function viewOf(work: Work) {
  const fileOf = async (file?: Blob) =>
    file && [(file as File).name?.replace("proof.json", ""), await file.text()].join("");
  const tablesOf = async (loaded: Loaded | undefined, form: Form) => ({
    sites: [await fileOf(loaded?.source.file), loaded?.source.choices, loaded?.credit, loaded?.remarks],
    entries: [
      filledOf(form, loaded?.value),
      form.goal,
      Object.values(form.aside ?? {}).filter(Boolean),
      await fileOf(form.start),
    ],
    fields: Object.entries(form.fields).filter(([, text]) => text).sort(),
    lists: await Promise.all(
      TABLES.map(async (name) => [await fileOf(form[name]?.source.file), form[name]?.opened?.remarks]),
    ),
    backdrops: await Promise.all(backdropsOf(work, loaded).map(fileOf)),
  });
  const runs = work.runs.map(async (run) => ({
    ...await tablesOf(run.loaded, run.form),
    about: [run.number, storyOf(run), run.remarks, run.query.given, run.loaded === work.loaded],
    outcome: run.outcome,
    proof: [run.proof?.seconds, await fileOf(run.proof?.certificate)],
    curve: run.curve,
  }));
  const view = { ...await tablesOf(work.loaded, work.form), current: work.current, runs: await Promise.all(runs) };
  // A curve's figures are the search's until it is opened, and then the judge's.
  return JSON.parse(JSON.stringify(view, (_, value) => typeof value === "number" ? Number(value.toFixed(6)) : value));
}
