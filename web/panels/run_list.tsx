import type { VNode } from "preact";
import { COSTS } from "../../model/instance.ts";
import { goalFor } from "../../model/question.ts";
import { LIMITS, RADIO, SETTINGS } from "../../model/settings.ts";
import { lengthFigure } from "../../model/units.ts";
import { count, figure, shareFigure } from "../../model/wording.ts";
import { asksForCost, hasLengths, scaleOf } from "../question/form.ts";
import { goBackTo } from "../state/runs.ts";
import { isBusy, runs, shown } from "../state/state.ts";
import { isPlainSearch, type Run, storyOf } from "../state/work.ts";

/** The runs, the latest first. */
export function RunList(): VNode {
  const hasOneFile = runs.value.every(({ loaded }) => loaded.source.file === runs.value[0].loaded.source.file);
  return (
    <section>
      <h2>Runs</h2>
      <ul class="runs">
        {runs.value.toReversed().map((run) => (
          <li key={run.number}>
            <Entry run={run} namesFile={!hasOneFile} />
          </li>
        ))}
      </ul>
    </section>
  );
}

function Entry({ run, namesFile }: { run: Run; namesFile: boolean }): VNode {
  const {
    number,
    loaded,
    form: { fields, existing, candidates, matrix, terrain, avoid },
    query: { given },
    outcome,
    origin,
  } = run;
  const hubs = count(outcome.newHubs, existing ? "new hub" : "hub");
  const length = (value: number): string => lengthFigure(scaleOf(run), value);
  const entered = [
    ...namesFile ? [loaded.source.file.name] : [],
    ...([...LIMITS, "serve", "redundancy", "budget", ...COSTS, ...RADIO] as const)
      .flatMap((term) => given[term] ? [`${SETTINGS[term].label} ${fields[term]}`] : []),
    ...existing ? [`with ${existing.source.file.name}`] : [],
    ...candidates ? [`on ${candidates.isOwn ? "own sites" : candidates.source.file.name}`] : [],
    ...matrix ? [`by ${matrix.source.file.name}`] : [],
    ...terrain ? ["on terrain"] : [],
    ...avoid?.map(({ name }) => `outside ${name}`) ?? [],
    ...given.allowSea ? ["sea open"] : [],
    ...!isPlainSearch(run) || ("stopped" in origin && origin.stopped) ? [storyOf(run)] : [],
  ];
  return (
    <button
      type="button"
      aria-current={number === shown.value?.number}
      aria-disabled={isBusy.value}
      onClick={() => goBackTo(number)}
    >
      <span class="ordinal">
        <span class="unseen">Run</span> {number}
      </span>{" "}
      <b>{hubs}</b>{" "}
      <span class="figures">
        {asksForCost(run.query)
          ? `cost ${figure(outcome.cost)}`
          : goalFor(given, true).sumsLengths
          ? `${length(outcome.meanDistance)} on average`
          : `${shareFigure(outcome.servedShare)} ${
            hasLengths(run) ? `within ${length(outcome.largestRadius)}` : "served"
          }`}
      </span>{" "}
      {outcome.easing && <small class="amiss">No answer: it {outcome.easing.cause}</small>}{" "}
      {entered.length > 0 && <small>{entered.join(" · ")}</small>}
    </button>
  );
}
