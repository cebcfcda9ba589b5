/** One site's link over the terrain: as a card with its profile, and on the map. */

import type { VNode } from "preact";
import { metres } from "../../formats/results/hubs.ts";
import { lengthFigure } from "../../model/units.ts";
import { Button } from "../parts/button.tsx";
import { Icon } from "../parts/icon.tsx";
import { plane } from "../state/drawing.ts";
import { profile } from "../state/hills.ts";
import { inspected } from "../state/state.ts";
import { themed } from "../state/theme.ts";
import { siteName } from "../words.ts";
import type { View } from "./view.ts";

/** The chart's size, the room about its plot, and that under the lowest ground. */
const [WIDTH, HEIGHT] = [330, 124];
const [SIDE, ABOVE, BELOW, BASE] = [6, 8, 18, 10];

type Shown = NonNullable<typeof profile.value>;

export function ProfileCard({ link }: { link: Shown }): VNode {
  const { run, site, hub, length, verdict } = link;
  const [scene, isServed] = [run.loaded.value!, run.outcome.assignment[site] > 0];
  const name = siteName(scene, site);
  function close(): void {
    inspected.value = undefined;
    document.querySelector<HTMLElement>(".surface")?.focus({ preventScroll: true });
  }
  return (
    <section
      class="hub-card profile"
      aria-label={`Link of ${name}`}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <div class="title">
        <h2>{name}</h2>
        <Button class="quiet" label="Close the profile" onPress={close}>
          <Icon name="cross" />
        </Button>
      </div>
      <p class="hint">
        {isServed ? `Served by hub ${hub + 1}` : `Not served. Its best chance is hub ${hub + 1}`},{" "}
        {lengthFigure(scene, length)} away
      </p>
      <Chart link={link} />
      <p role="status">{verdict}</p>
    </section>
  );
}

function Chart({ link: { run, hub, ground, ray, obstacle, isLinked } }: { link: Shown }): VNode {
  const known = [...ground, ...ray].filter(Number.isFinite);
  const [least, most, last] = [Math.min(...known), Math.max(...known), ground.length - 1];
  const floor = HEIGHT - BELOW;
  const x = (step: number): number => SIDE + (WIDTH - 2 * SIDE) * step / last;
  const y = (height: number): number =>
    Number.isNaN(height) ? floor : floor - BASE - (floor - BASE - ABOVE) * (height - least) / (most - least || 1);
  const outline = Array.from(ground, (height, step) => `${x(step).toFixed(1)} ${y(height).toFixed(1)}`).join(" ");
  const mast = (step: number, top: number): string => `M${x(step)} ${y(ground[step])}V${y(top)}`;
  return (
    <svg
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="The ground from the site to the hub, and the ray"
      style={{ color: themed(run.outcome.colours[hub]) }}
    >
      <path class="ground" d={`M${SIDE} ${floor} ${outline}V${floor}z`} />
      <path class={isLinked ? "ray" : "ray blocked"} d={`M${x(0)} ${y(ray[0])} ${x(last)} ${y(ray[1])}`} />
      <path class="mast" d={mast(0, ray[0]) + mast(last, ray[1])} />
      {obstacle !== undefined && !isLinked && (
        <circle class="obstacle" cx={x(obstacle)} cy={y(ground[obstacle])} r="4" />
      )}
      <text x={SIDE} y={HEIGHT - 4}>Site, at {metres(ground[0])}</text>
      <text x={WIDTH - SIDE} y={HEIGHT - 4} text-anchor="end">Hub {hub + 1}, at {metres(ground[last])}</text>
    </svg>
  );
}

/** The line of that profile on the map, with any obstacle. */
export function ProfileLine({ view: { k, x, y } }: { view: View }): VNode | null {
  if (!profile.value) return null;
  const { run, site, hub, ground, obstacle, isLinked } = profile.value;
  const { left, top } = run.loaded.value!;
  const [hubLeft, hubTop] = plane.value.place(run.outcome.hubs[hub]);
  const at = (share: number): { cx: number; cy: number } => ({
    cx: k * (left[site] + share * (hubLeft - left[site])) + x,
    cy: k * (top[site] + share * (hubTop - top[site])) + y,
  });
  return (
    <g class="profile profile-line">
      <path
        class={isLinked ? "ray" : "ray blocked"}
        d={`M${[0, 1].map(at).map(({ cx, cy }) => `${cx} ${cy}`).join(" ")}`}
      />
      <circle class="mast" {...at(0)} r="8" />
      {obstacle !== undefined && !isLinked && <circle class="obstacle" {...at(obstacle / (ground.length - 1))} r="4" />}
    </g>
  );
}
