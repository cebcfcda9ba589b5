/** From a table's header to what its columns hold. */

import { count } from "../../../model/wording.ts";
import { shapeInCell } from "../../shapes/cell.ts";
import { textOf } from "../cells.ts";
import { groundOf } from "../ground.ts";
import { isWithin } from "../values/angles.ts";
import { splitPosition } from "../values/positions.ts";
import type { HeaderGuess } from "./header.ts";
import { Heading } from "./heading.ts";
import { anglePartsOf } from "./parts.ts";
import { type Placing, settlePlacing } from "./placing.ts";
import { assignRoles, type Columns } from "./roles.ts";

/** What each column is for. It throws if there is doubt. `named` is the coordinate system that the file names. */
export async function columnsOf({ heading, offers, row, titleRows }: HeaderGuess, named?: string): Promise<Columns> {
  const { reading, below } = heading;
  reading.onPreview?.({ labels: heading.labels, rows: below });
  if (titleRows > 0) reading.onNotice(`Skipped ${count(titleRows, "row")} above the header in row ${row}`);
  const placing = settlePlacing(heading, offers);
  const { across, up, geographic: isInDegrees } = placing;
  if (across === up) return assignRoles(heading, await groundOne(heading, placing, named));
  const pairs = below.map(({ cells }) => [cells[across], cells[up]]);
  const ground = await groundOf({ pairs, isInDegrees, named }, reading);
  const parts = ground.geographic ? anglePartsOf(heading, across, up) : undefined;
  const further = parts?.flatMap((own) => Object.values(own)) ?? [];
  if (further.length === 0) return assignRoles(heading, { ...placing, ...ground });
  return assignRoles(new Heading(widened(heading.labels, further), below, reading), { ...placing, ...ground, parts });
}

/** A merged header leaves the last of its columns without a label. */
function widened(labels: readonly string[], columns: readonly number[]): string[] {
  return Array.from({ length: Math.max(labels.length - 1, ...columns) + 1 }, (_, column) => labels[column] ?? "");
}

/** One column for both has degrees, unless it has geometries whose numbers cannot be. In a grid, x comes first. */
async function groundOne({ below, reading }: Heading, placing: Placing, named?: string): Promise<Placing> {
  const texts = below.map(({ cells }) => textOf(cells[placing.up]));
  const shapes = texts.flatMap((text) => shapeInCell(text) ?? []);
  const pairs = shapes.length > 0
    ? shapes.flatMap(({ points }) => points.slice(0, 1))
    : texts.map((text) => splitPosition(text, placing.longitudeFirst)?.reverse() ?? []);
  const isInDegrees = shapes.length === 0 || pairs.length === 0 ||
    pairs.some(([x, y]) => isWithin("longitude", Number(x)) && isWithin("longitude", Number(y)));
  const own = named ?? shapes.find(({ system }) => system)?.system;
  const ground = await groundOf({ pairs, isInDegrees, named: own }, reading);
  return {
    ...placing,
    ...ground,
    longitudeFirst: placing.longitudeFirst ?? (ground.geographic ? undefined : true),
    isShaped: shapes.length > 0,
  };
}
