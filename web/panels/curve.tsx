/** The goal's figure over the hub counts. Each point is a button that shows its plan. */

import type { VNode } from "preact";
import { describeNextHub, levelsUpTo, measureFor } from "../../formats/curve/measure.ts";
import { secondsOf } from "../../model/search_settings.ts";
import { count, grouped } from "../../model/wording.ts";
import type { Traced } from "../../planner/drafts/draft.ts";
import { Button } from "../parts/button.tsx";
import { scaleOf } from "../question/form.ts";
import { countOf, showPoint } from "../state/runs.ts";
import { current, isBusy, study } from "../state/state.ts";
import { drawCurve } from "../state/studies.ts";
import { pinsIn, type Run } from "../state/work.ts";
import { showTab } from "./file_entries.tsx";

/** A curve gets this many times the time of its search. */
const LONGER = 2.5;
const MOST_LEVELS = 4;

export function CurveBox({ run }: { run: Run }): VNode {
  const { curve } = run;
  const seconds = LONGER * secondsOf(run.query.given);
  const { countsSites } = run.loaded.value!;
  async function draw(): Promise<void> {
    await drawCurve(seconds);
    if (current.value?.curve) showTab("curve");
  }
  return (
    <section class="next-hub">
      <div class="title">
        <h2>Is one more worth it?</h2>
        <Button isOff={isBusy.value} onPress={draw}>{curve ? "Draw again" : "Draw the curve"}</Button>
      </div>
      <p class="hint" role="status">
        {study.value?.kind === "curve"
          ? "Solving for each count…"
          : curve
          ? describeNextHub({ ...curve, instance: { ...scaleOf(run), goal: curve.goal, countsSites } }, countOf(run)) +
            (curve.pins < pinsIn(run.outcome).length ? " It was drawn before the latest pins." : "")
          : `Solves for the hub counts nearby, in ${seconds} s.`}
      </p>
    </section>
  );
}

export function CurveChart({ run, curve }: { run: Run; curve: Traced }): VNode {
  const { name, of, show } = measureFor({ ...run.loaded.value!, ...scaleOf(run), goal: curve.goal });
  const points = curve.points.filter(({ skipped }) => !skipped);
  const levels = levelsUpTo(Math.max(...points.map(of)), MOST_LEVELS);
  const [first, last] = [points[0].hubs, points.at(-1)!.hubs];
  const width = 100 / (last - first + 1);
  const heightOf = (value: number): number => 100 * value / levels.at(-1)!;
  const corners = points.map((point) => `${width * (point.hubs - first + 0.5)},${100 - heightOf(of(point))}`);
  const existing = run.outcome.hubs.filter(({ existing }) => existing).length;
  return (
    <div class="curve">
      <p class="hint">
        <b>{name}</b>, by the number of hubs{existing > 0 && `, with the ${grouped(existing)} existing`}
        {curve.pins > 0 && `, keeping ${count(curve.pins, "pinned hub")}`}. Choose a point to see its plan.
      </p>
      <div class="plot" data-crowded={points.length > 8}>
        {levels.map((level) => (
          <span key={level} class="level" style={{ bottom: `${heightOf(level)}%` }}>{show(level)}</span>
        ))}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <polyline points={corners.join(" ")} />
        </svg>
        {points.map((point) => (
          <button
            key={point.hubs}
            type="button"
            style={{ left: `${width * (point.hubs - first)}%`, width: `${width}%` }}
            aria-current={point.hubs === countOf(run)}
            aria-disabled={isBusy.value}
            onClick={() => showPoint(point.hubs)}
          >
            <span class="count">{grouped(point.hubs)}</span>{" "}
            <span class="unseen">{point.hubs === 1 ? "hub" : "hubs"}:</span>{" "}
            <i style={{ bottom: `${heightOf(of(point))}%` }}>
              <b>{show(of(point))}</b>
            </i>
          </button>
        ))}
      </div>
    </div>
  );
}
