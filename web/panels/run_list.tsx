import type { VNode } from "preact";
import { COSTS, LIMITS } from "../../model/instance.ts";
import { SETTINGS } from "../../model/settings.ts";
import { count, figure } from "../../model/wording.ts";
import { goBackTo } from "../state/runs.ts";
import { type Run, runs, search, shown } from "../state/state.ts";

/** This visit's runs, the latest first. */
export function RunList(): VNode {
  const hasOneFile = runs.value.every(({ loaded }) => loaded.source.file === runs.value[0].loaded.source.file);
  return (
    <section>
      <h2>Runs</h2>
      <ul class="runs">
        {runs.value.toReversed().map((run) => (
          <li key={run.outcome.id}>
            <Entry run={run} namesFile={!hasOneFile} />
          </li>
        ))}
      </ul>
    </section>
  );
}

function Entry({ run, namesFile }: { run: Run; namesFile: boolean }): VNode {
  const { loaded, job, outcome, trace } = run;
  const { cost, hubs } = trace.at(-1)!;
  const largest = (what: "radius" | "load"): number => Math.max(...outcome.verdict.hubs.map((hub) => hub[what]));
  const entered = [
    ...namesFile ? [loaded.source.file.name] : [],
    ...[...LIMITS, ...COSTS].flatMap((term) => job.terms[term] ? [`${SETTINGS[term].label} ${job.terms[term]}`] : []),
    ...job.existing ? [`with ${job.existing.name}`] : [],
    ...outcome.stopped ? ["stopped early"] : [],
  ];
  const isOff = search.value !== undefined;
  return (
    <button
      type="button"
      aria-current={run === shown.value}
      aria-disabled={isOff}
      onClick={() => isOff || goBackTo(run)}
    >
      <span class="ordinal">
        <span class="unseen">Run</span> {outcome.id + 1}
      </span>{" "}
      <b>{count(hubs, "hub")}</b>{" "}
      <span class="cost">
        <span class="unseen">cost</span> {figure(cost)}
      </span>{" "}
      <small>
        Largest radius {figure(largest("radius"), 3)}
        {loaded.value?.frame.origin && " km"}, load {figure(largest("load"), 3)}
      </small>{" "}
      {entered.length > 0 && <small>{entered.join(" · ")}</small>}
    </button>
  );
}
