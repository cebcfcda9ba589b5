/** What lies under the sites: Natural Earth's countries, and the user's backdrops. */

import { cutsIn } from "../../formats/picture/world.ts";
import type { Atlas } from "../../formats/scenery/atlas.ts";
import { type Backdrop, forEachStroke } from "../../formats/scenery/backdrop.ts";
import { type Box, type Frame, Plane, projectionOf, SPAN } from "../map/plane.ts";
import { shows, type View } from "../map/view.ts";

/** How far a border may stray from its great circle, in kilometres. */
const TOLERANCE = 2;
/** A corner nearer than this many pixels to the last one is left out. */
const LEAST_STEP = 1.2;

/** A line or a ring on the plane. */
export interface Stroke {
  /** Left and top in turn. */
  readonly corners: Float64Array;
  readonly box: Box;
}

export function projectLand(atlas: Atlas, frame: Frame): Stroke[] {
  const map = projectionOf(frame)!.precision(TOLERANCE * frame.scale);
  return atlas.ringsOn(map).map((ring) => strokeOf([...ring, ring[0]]));
}

export function projectBackdrops(backdrops: readonly Backdrop[], frame: Frame): { areas: Stroke[]; lines: Stroke[] } {
  const plane = new Plane(frame);
  const strokes = { areas: [] as Stroke[], lines: [] as Stroke[] };
  for (const backdrop of backdrops) {
    forEachStroke(backdrop, (corners, isArea) => {
      const spots = Array.from(
        { length: corners.length / 2 },
        (_, at) => plane.place({ x: corners[2 * at], y: corners[2 * at + 1] }),
      );
      // Where a map of the world is cut, a stroke would run right across it.
      const cuts = frame.meridian === undefined ? [] : cutsIn(spots.map(([left]) => left), SPAN);
      if (isArea && cuts.length === 0) strokes.areas.push(strokeOf([...spots, spots[0]]));
      else [0, ...cuts].forEach((from, part) => strokes.lines.push(strokeOf(spots.slice(from, cuts[part]))));
    });
  }
  return strokes;
}

function strokeOf(spots: readonly (readonly number[])[]): Stroke {
  const corners = new Float64Array(2 * spots.length);
  const least: [number, number] = [Infinity, Infinity];
  const most: [number, number] = [-Infinity, -Infinity];
  spots.forEach(([left, top], corner) => {
    corners[2 * corner] = left;
    corners[2 * corner + 1] = top;
    least[0] = Math.min(least[0], left);
    least[1] = Math.min(least[1], top);
    most[0] = Math.max(most[0], left);
    most[1] = Math.max(most[1], top);
  });
  return { corners, box: [least, most] };
}

/** Begins a path with the strokes that can be seen. A ring ends on its start: `closePath` is slow on a long path. */
export function trace(
  pen: CanvasPath & Pick<CanvasDrawPath, "beginPath">,
  strokes: readonly Stroke[],
  view: View,
): void {
  const { k, x, y } = view;
  pen.beginPath();
  for (const { corners, box } of strokes) {
    const [[left, top], [right, bottom]] = box;
    if (!shows(view, box) || k * Math.max(right - left, bottom - top) < LEAST_STEP) continue;
    let lastX = k * corners[0] + x;
    let lastY = k * corners[1] + y;
    pen.moveTo(lastX, lastY);
    for (let at = 2; at < corners.length; at += 2) {
      const nextX = k * corners[at] + x;
      const nextY = k * corners[at + 1] + y;
      if (Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < LEAST_STEP && at + 2 < corners.length) continue;
      pen.lineTo(nextX, nextY);
      lastX = nextX;
      lastY = nextY;
    }
  }
}
