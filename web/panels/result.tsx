import type { VNode } from "preact";
import { measureFor } from "../../formats/curve/measure.ts";
import { GOALS } from "../../model/goals/goals.ts";
import type { Assessment } from "../../model/result.ts";
import { secondsOf } from "../../model/search_settings.ts";
import { figure } from "../../model/wording.ts";
import { asksForCost, scaleOf } from "../question/form.ts";
import { current, type Milestone, runs, scene, type Search, search, setback, shown, work } from "../state/state.ts";
import { type Run, storyOf } from "../state/work.ts";
import { Chart } from "./chart.tsx";
import { CommandLine } from "./command.tsx";
import { CurveBox } from "./curve.tsx";
import { Downloads } from "./downloads.tsx";
import { NoPlan } from "./no_plan.tsx";
import { Easing, Notices, Outdated } from "./notices.tsx";
import { ProofBox } from "./proof.tsx";
import { RunList } from "./run_list.tsx";

const PARTS = { fixed: "Hubs", radius: "Radii", load: "Loads" } as const;

export function ResultPanel(): VNode | null {
  const run = shown.value;
  const refusals = setback.value?.remarks ?? [];
  if (!search.value && runs.value.length === 0 && refusals.length === 0) return null;
  const { headline, tagline } = run?.outcome.wording ?? {};
  return (
    <aside class="result" aria-label="Result">
      {search.value
        ? <Searching search={search.value} />
        : run
        ? <Found run={run} />
        : refusals.length > 0
        ? <NoPlan remarks={refusals} />
        : current.value && <OutOfView run={current.value} />}
      {run && <ProofBox run={run} />}
      {run && <CurveBox run={run} />}
      {run && <Downloads run={run} />}
      {runs.value.length > 0 && <RunList />}
      {run && <CommandLine run={run} />}
      <p class="unseen" role="status">{search.value ? "Searching" : run && `${headline} ${tagline}`}</p>
    </aside>
  );
}

function Searching({ search: { trace, goal, seconds, query } }: { search: Search }): VNode {
  const { totalDemand = 0, countsSites } = scene.value ?? {};
  const measure = measureFor({ ...scaleOf(work.value), goal, countsSites });
  const valueOf = (milestone: Milestone): number =>
    measure.of({ ...milestone, servedShare: milestone.servedDemand / totalDemand || 0 });
  // A cost falls in its later digits.
  const show = GOALS[goal].weighsCosts ? figure : measure.show;
  const steps = trace.map((milestone) => ({ seconds: milestone.seconds, value: valueOf(milestone) }));
  return (
    <section>
      <h2>Best so far</h2>
      <p class="headline">
        <b>{steps.length > 0 ? show(steps.at(-1)!.value) : "–"}</b>
        {measure.name}
      </p>
      <p class="hint">{trace.length > 0 ? "Searching…" : "Looking for a first layout…"}</p>
      <Chart steps={steps} show={show} now={seconds} span={secondsOf(query.given)} />
    </section>
  );
}

function Found({ run }: { run: Run }): VNode {
  const { question, wording: { headline, tagline, facts } } = run.outcome;
  return (
    <section>
      <div class="title">
        <h2 class="hint">Result of run {run.number}</h2>
        <Outdated />
      </div>
      <p class="asked">{question}</p>
      <Easing run={run} />
      <p class="headline">
        <b>{headline}</b> {tagline}.
      </p>
      <dl class="facts">
        {facts.map(({ label, value, detail }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <b>{value}</b> {detail}
            </dd>
          </div>
        ))}
      </dl>
      {asksForCost(run.query) && <Parts verdict={run.outcome} />}
      <p class="hint">{storyOf(run)}.</p>
      <Notices run={run} />
    </section>
  );
}

function OutOfView({ run }: { run: Run }): VNode {
  return (
    <section>
      <p class="hint">The table has changed since run {run.number}. Solve again for a plan on it.</p>
    </section>
  );
}

/** How the cost divides, unless it is all of one kind. */
function Parts({ verdict: { parts, cost } }: { verdict: Assessment }): VNode | null {
  const percentOf = (part: keyof typeof PARTS): number => 100 * Number(parts[part]) / Number(cost);
  const paid = (["fixed", "radius", "load"] as const).filter((part) => percentOf(part) > 0);
  if (paid.length < 2) return null;
  return (
    <div class="parts">
      <div class="gauge">
        {paid.map((part) => <i key={part} class={part} style={{ width: `${percentOf(part)}%` }} />)}
      </div>
      <ul aria-label="Parts of the cost">
        {paid.map((part) => (
          <li key={part}>
            <i class={`swatch ${part}`} />
            {PARTS[part]} {percentOf(part).toFixed(1)}%
          </li>
        ))}
      </ul>
    </div>
  );
}
