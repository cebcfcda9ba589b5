/** The user's own lines and polygons, to draw under the sites. */

import { InputError } from "../../model/errors.ts";
import { momentsOf } from "../shapes/rings.ts";
import type { Reading, Sites } from "../table/options.ts";
import type { Source } from "../text/source.ts";
import { describeDamage, isElsewhere, readStrokes } from "./strokes.ts";

/** Lines, and the rings of areas, on the sites' map. A hole runs against its area. */
export interface Backdrop {
  /** x and y in turn. */
  readonly corners: Float64Array;
  /** Where each line or ring ends in `corners`. */
  readonly ends: Int32Array;
  readonly isArea: Uint8Array;
  /** Whether the file also has points, which are not drawn. */
  readonly hasPoints: boolean;
  /** Whether its areas are closed to hubs. */
  readonly isClosed?: boolean;
}

export async function readBackdrop(
  source: Source,
  sites: Sites,
  { parts, onNotice }: Pick<Reading, "parts" | "onNotice">,
): Promise<Backdrop> {
  const corners: number[] = [];
  const ends: number[] = [];
  const isArea: number[] = [];
  const found = await readStrokes(source, sites, parts, "the backdrop");
  for (const { strokes, toMap } of found.layers) {
    for (const { ring, turn } of strokes) {
      const points = ring.flatMap(([x, y]) => toMap({ x, y }) ?? []).map(({ x, y }) => [x, y]);
      if (points.length < 2) continue;
      if (turn * momentsOf(points).area < 0) points.reverse();
      for (const [x, y] of points) corners.push(x, y);
      ends.push(corners.length);
      isArea.push(Math.abs(turn));
    }
  }
  const damage = describeDamage(found);
  if (ends.length === 0) {
    throw new InputError(
      `Cannot use the backdrop: it has ${found.damaged > 0 ? `only ${damage}` : "no lines or polygons"}`,
    );
  }
  if (found.damaged > 0) onNotice(`The backdrop is drawn without ${damage}`);
  const backdrop = {
    corners: Float64Array.from(corners),
    ends: Int32Array.from(ends),
    isArea: Uint8Array.from(isArea),
  };
  if (isElsewhere(backdrop.corners, sites)) onNotice("The backdrop lies far from the sites. Is it in another system?");
  return { ...backdrop, hasPoints: found.hasPoints };
}

/** Calls `visit` with the corners of each line or ring. */
export function forEachStroke(
  { corners, ends, isArea }: Backdrop,
  visit: (corners: Float64Array, isArea: boolean) => void,
): void {
  ends.forEach((end, stroke) => visit(corners.subarray(ends[stroke - 1] ?? 0, end), isArea[stroke] === 1));
}
