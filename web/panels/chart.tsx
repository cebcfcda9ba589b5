import type { VNode } from "preact";
import { figure } from "../../model/wording.ts";

const WIDTH = 300;
const HEIGHT = 96;
/** Where the largest and the least value lie, and the foot of the plot. */
const TOP = 18;
const LOW = 66;
const FOOT = 78;
const INSET = 4;

interface Props {
  readonly steps: readonly { readonly seconds: number; readonly value: number }[];
  readonly show: (value: number) => string;
  /** The seconds that have passed, and those that the chart spans. */
  readonly now: number;
  readonly span: number;
}

/** The best layout's figure over time. */
export function Chart({ steps, show, now, span }: Props): VNode {
  const values = steps.map(({ value }) => value);
  const [most, least] = [Math.max(...values), Math.min(...values)];
  const last = values[values.length - 1];
  const across = (seconds: number): number => INSET + (WIDTH - 2 * INSET) * (Math.min(1, seconds / span) || 0);
  const down = (value: number): number =>
    LOW - (LOW - TOP) * (most > least * (1 + 1e-9) ? (value - least) / (most - least) : 0.5);
  const start = across(steps[0]?.seconds ?? 0);
  const stairs = steps.map(({ seconds, value }) => `H${across(seconds)}V${down(value)}`).join("");
  const line = `M${start} ${down(values[0])}${stairs}H${across(now)}`;
  const story = values.length === 0 ? "No layout yet" : `It went from ${show(values[0])} to ${show(last)}`;
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={story}>
      {values.length > 0 && (
        <>
          <path class="area" d={`${line}V${FOOT}H${start}z`} />
          <path class="line" d={line} />
          <circle cx={across(now)} cy={down(last)} r="3" />
          <text x={INSET} y={TOP - 7}>First layout: {show(values[0])}</text>
        </>
      )}
      <path class="axis" d={`M${INSET} ${FOOT}H${WIDTH - INSET}`} />
      <text x={INSET} y={HEIGHT - 4}>0</text>
      <text x={WIDTH - INSET} y={HEIGHT - 4} text-anchor="end">{figure(span, 2)} s</text>
    </svg>
  );
}
