/** From a table's header to what its columns hold. */

import { count, series } from "../../../model/wording.ts";
import { shapeInCell } from "../../shapes/cell.ts";
import { isWkt } from "../../shapes/wkt.ts";
import { textOf } from "../cells.ts";
import { groundOf } from "../ground.ts";
import { doubtPart } from "../refusals.ts";
import { isWithin } from "../values/angles.ts";
import { splitPosition } from "../values/positions.ts";
import { findHeader, type HeaderGuess } from "./header.ts";
import { Heading } from "./heading.ts";
import { anglePartsOf } from "./parts.ts";
import { isPlaced, type Placing, placingOf, settlePlacing, UNPLACED } from "./placing.ts";
import { assignRoles, type Columns } from "./roles.ts";

/** What a file says beside its cells: the coordinate system that it has `named`, and its `hidden` columns. */
interface Aside {
  readonly named?: string;
  readonly hidden?: readonly number[];
}

/** What each column is for. It throws if there is doubt. */
export async function columnsOf(header: HeaderGuess, { named, hidden }: Aside = {}): Promise<Columns> {
  const { heading, heading: { reading, below }, offers } = header;
  reading.onPreview?.({ labels: heading.labels, rows: below });
  const placing = offers.length === 0 ? UNPLACED : settlePlacing(heading, offers);
  skipTitles(header, placing);
  if (placing === UNPLACED) return assignRoles(heading, placing, hidden);
  const { across, up, geographic: isInDegrees } = placing;
  if (across === up) return assignRoles(heading, await groundOne(heading, placing, named), hidden);
  const pairs = below.map(({ cells }) => [cells[across], cells[up]]);
  const ground = await groundOf({ pairs, isInDegrees, named }, reading);
  const parts = ground.geographic ? anglePartsOf(heading, across, up) : undefined;
  const further = parts?.flatMap((own) => Object.values(own)) ?? [];
  if (further.length === 0) return assignRoles(heading, { ...placing, ...ground }, hidden);
  const wider = new Heading(widened(heading.labels, further), below, reading);
  return assignRoles(wider, { ...placing, ...ground, parts }, hidden);
}

/** What stands above the header is a title, unless it has sites: in the same columns, or under a header of its own. */
function skipTitles({ heading: { reading }, titles, row }: HeaderGuess, placing: Placing): void {
  if (titles.length === 0) return;
  const upper = findHeader(titles, reading);
  const sites = titles.filter(({ cells, number }) =>
    isPlaced(placing, cells) ||
    (upper && number > upper.row && isPlaced(placingOf(upper.heading, upper.offers[0]), cells))
  );
  if (sites.length > 0) {
    const rows = `${sites.length === 1 ? "row" : "rows"} ${series(sites.map(({ number }) => number))}`;
    const cause = `the header is in row ${row}, but there seem to be sites above it, in ${rows}`;
    doubtPart(reading, cause, "Keep one header, above all sites");
  }
  reading.onNotice(`Skipped ${count(titles.length, "row")} above the header in row ${row}`);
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
  const isGuessed = shapes.length > 0 || texts.some(isWkt);
  const ground = await groundOf({ pairs, isInDegrees, isGuessed, named: own }, reading);
  return {
    ...placing,
    ...ground,
    longitudeFirst: placing.longitudeFirst ?? (ground.geographic ? undefined : true),
    isShaped: shapes.length > 0,
  };
}
