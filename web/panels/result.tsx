import type { VNode } from "preact";
import type { Feasible } from "../../model/result.ts";
import { count, figure } from "../../model/wording.ts";
import { type Milestone, type Run, runs, type Search, search, shown } from "../state/state.ts";
import { Chart } from "./chart.tsx";
import { CommandLine, Downloads } from "./downloads.tsx";
import { ProofBox } from "./proof.tsx";
import { RunList } from "./run_list.tsx";

const PARTS = { fixed: "Hubs", radius: "Radii", load: "Loads" } as const;

export function ResultPanel(): VNode | null {
  const run = shown.value;
  if (!search.value && runs.value.length === 0) return null;
  return (
    <aside class="result" aria-label="Result">
      {search.value ? <Searching search={search.value} /> : run && <Found run={run} />}
      {run && <ProofBox run={run} />}
      {run && <Downloads run={run} />}
      {runs.value.length > 0 && <RunList />}
      {run && <CommandLine run={run} />}
      <p class="unseen" role="status">{search.value ? "Searching" : run && `Found ${inWords(run.trace.at(-1)!)}`}</p>
    </aside>
  );
}

function inWords({ hubs, cost }: Milestone): string {
  return `${count(hubs, "hub")} at a cost of ${figure(cost)}`;
}

function Searching({ search: { trace, isFewest, seconds, job } }: { search: Search }): VNode {
  return (
    <section>
      <h2>Best so far</h2>
      <Headline best={trace.at(-1)} isFewest={isFewest} />
      <p class="hint">{trace.length > 0 ? "Searching…" : "Looking for a first layout…"}</p>
      <Chart trace={trace} measure={isFewest ? "hubs" : "cost"} now={seconds} span={job.timeLimit} />
    </section>
  );
}

function Found({ run: { trace, isFewest, outcome } }: { run: Run }): VNode {
  const { id, seconds, stopped, optimal, verdict } = outcome;
  const ending = optimal ? "Proved optimal in" : stopped ? "Stopped early, after" : "Found in";
  return (
    <section>
      <h2>Result of run {id + 1}</h2>
      <Headline best={trace.at(-1)} isFewest={isFewest} />
      <p class="hint">{ending} {Math.max(0.1, seconds).toFixed(1)} s.</p>
      {trace.length > 1 && <Chart trace={trace} measure={isFewest ? "hubs" : "cost"} now={seconds} span={seconds} />}
      <Parts verdict={verdict} />
    </section>
  );
}

/** How the cost divides, unless it is all of one kind. */
function Parts({ verdict: { parts, cost } }: { verdict: Feasible }): VNode | null {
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

/** What the search makes least comes first. */
function Headline({ best, isFewest }: { best?: Milestone; isFewest: boolean }): VNode {
  const figures = [["Cost", best && figure(best.cost)], ["Hubs used", best && figure(best.hubs)]];
  return (
    <dl class="headline">
      {(isFewest ? figures.reverse() : figures).map(([title, value]) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd>{value ?? "–"}</dd>
        </div>
      ))}
    </dl>
  );
}
