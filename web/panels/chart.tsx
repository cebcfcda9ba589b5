import type { VNode } from "preact";
import { count, figure } from "../../model/wording.ts";
import type { Milestone } from "../state/state.ts";

const WIDTH = 300;
const HEIGHT = 96;
/** Where the first and the best value lie, and the foot of the plot. */
const TOP = 18;
const BEST = 66;
const FOOT = 78;
const INSET = 4;

interface Props {
  readonly trace: readonly Milestone[];
  /** What falls: the cost, or the count of hubs. */
  readonly measure: "cost" | "hubs";
  /** The seconds that have passed, and those that the chart spans. */
  readonly now: number;
  readonly span: number;
}

/** The best layout over time, as steps. */
export function Chart({ trace, measure, now, span }: Props): VNode {
  const values = trace.map((milestone) => milestone[measure]);
  const [most, least] = [Math.max(...values), Math.min(...values)];
  const last = values[values.length - 1];
  const across = (seconds: number): number => INSET + (WIDTH - 2 * INSET) * (Math.min(1, seconds / span) || 0);
  const down = (value: number): number =>
    BEST - (BEST - TOP) * (most > least * (1 + 1e-9) ? (value - least) / (most - least) : 0.5);
  const start = across(trace[0]?.seconds ?? 0);
  const steps = trace.map(({ seconds }, index) => `H${across(seconds)}V${down(values[index])}`).join("");
  const line = `M${start} ${down(values[0])}${steps}H${across(now)}`;
  const story = values.length === 0
    ? "No layout yet"
    : `The ${measure} went from ${figure(values[0])} to ${figure(last)}`;
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={story}>
      {values.length > 0 && (
        <>
          <path class="area" d={`${line}V${FOOT}H${start}z`} />
          <path class="line" d={line} />
          <circle cx={across(now)} cy={down(last)} r="3" />
          <text x={INSET} y={TOP - 7}>
            First layout: {measure === "hubs" ? count(values[0], "hub") : figure(values[0])}
          </text>
          {last < 0.9995 * values[0] && (
            <text x={WIDTH - INSET} y={TOP - 7} text-anchor="end">−{(100 * (1 - last / values[0])).toFixed(1)}%</text>
          )}
        </>
      )}
      <path class="axis" d={`M${INSET} ${FOOT}H${WIDTH - INSET}`} />
      <text x={INSET} y={HEIGHT - 4}>0</text>
      <text x={WIDTH - INSET} y={HEIGHT - 4} text-anchor="end">{figure(span, 2)} s</text>
    </svg>
  );
}
