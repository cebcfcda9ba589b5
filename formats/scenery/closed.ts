/** The user's polygons, in which no new hub may stand. Their sides are straight in the file's own numbers. */

import type { ClosedArea } from "../../model/closed.ts";
import { InputError } from "../../model/errors.ts";
import { Outlines } from "../../model/outlines.ts";
import { momentsOf } from "../shapes/rings.ts";
import type { Reading, Sites } from "../table/options.ts";
import type { Source } from "../text/source.ts";
import { describeDamage, isElsewhere, type Layer, readStrokes } from "./strokes.ts";

const WHAT = "the closed areas";
/** The corners of each outline that show where it lies. */
const SAMPLE = 8;

export async function readClosed(
  source: Source,
  sites: Sites,
  { parts, onNotice }: Pick<Reading, "parts" | "onNotice">,
): Promise<ClosedArea["holds"]> {
  const found = await readStrokes(source, sites, parts, WHAT);
  // An area that is left out would be open.
  if (found.damaged > 0) throw new InputError(`Cannot use ${WHAT}: the file has ${describeDamage(found)}`);
  const layers = found.layers.map((layer) => ({ ...layer, strokes: layer.strokes.filter(({ turn }) => turn !== 0) }))
    .filter(({ strokes }) => strokes.length > 0);
  if (layers.length === 0) throw new InputError(`Cannot use ${WHAT}: the file has no polygons`);
  if (found.hasPoints || found.layers.some(({ strokes }) => strokes.some(({ turn }) => turn === 0))) {
    onNotice("Only polygons close ground to hubs, and no point or line does");
  }
  if (isElsewhere(Float64Array.from(layers.flatMap(someCornersOf)), sites)) {
    onNotice("The closed areas lie far from the sites. Are they in another system?");
  }
  const tests = layers.map(testFor);
  return (point) => tests.some((holds) => holds(point));
}

function someCornersOf({ strokes, toMap }: Layer): number[] {
  return strokes.flatMap(({ ring }) => ring.filter((_, corner) => corner % Math.ceil(ring.length / SAMPLE) === 0))
    .flatMap(([x, y]) => toMap({ x, y }) ?? []).flatMap(({ x, y }) => [x, y]);
}

/** Outlines run one way and holes the other, so that areas may overlap. */
function testFor({ strokes, fullTurn, toOwn }: Layer): ClosedArea["holds"] {
  const sides: number[] = [];
  for (const { ring, turn } of strokes) {
    const corners = turn * momentsOf(ring).area < 0 ? ring.toReversed() : ring;
    corners.forEach(([x, y], at) => sides.push(x, y, ...corners[(at + 1) % corners.length].slice(0, 2)));
  }
  const outlines = new Outlines(Float64Array.from(sides));
  // Some files count longitudes on past the 180th meridian.
  const shifts = fullTurn ? [0, fullTurn, -fullTurn] : [0];
  return (point) => {
    const own = toOwn(point);
    return own !== undefined && shifts.some((shift) => outlines.windingAt(own.x + shift, own.y) !== 0);
  };
}
