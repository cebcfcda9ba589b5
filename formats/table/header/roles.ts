/** Which columns hold the demand, the name and the id. */

import { InputError } from "../../../model/errors.ts";
import { quote } from "../../../model/wording.ts";
import type { Preview, TermRole } from "../options.ts";
import type { Heading, Match } from "./heading.ts";
import { allWordsOf, fitOf, list, mentions, PARTIAL, PLAIN } from "./labels.ts";
import { type Placing, usedTwice } from "./placing.ts";
import { remarkOnPlacing, zoneColumnOf } from "./remarks.ts";

/** What each column of a table is for. */
export interface Columns extends Placing {
  /** The columns' headers, without the empty ones at the end. */
  readonly labels: readonly string[];
  readonly demand?: number;
  readonly name?: number;
  readonly id?: number;
  /** What may name each row's own grid. */
  readonly zone?: number;
  /** Of a list: the columns of its own terms. */
  readonly terms: readonly (readonly [role: TermRole, column: number])[];
}

export function assignRoles(heading: Heading, placing: Placing): Columns {
  const { labels, reading } = heading;
  const demand = reading.list ? undefined : heading.only("demand", heading.match("demand"));
  if (demand === placing.across || demand === placing.up) throw usedTwice(labels[demand]);
  remarkOnPlacing(heading, placing);
  if (demand === undefined && !reading.list) suggestDemand(heading, placing);
  const others = { demand, ...findNames(heading, placing, demand) };
  heading.reading.onPreview?.({ roles: { ...rolesOf(placing), ...others } });
  return { ...placing, labels, ...others, zone: zoneColumnOf(heading, placing), terms: findTerms(heading, placing) };
}

function findTerms(heading: Heading, { across, up }: Placing): Columns["terms"] {
  return Object.entries(heading.reading.list?.picks ?? {}).flatMap(([role, pick]) => {
    const [column, rival] = pick === undefined ? [] : heading.named(String(pick));
    if (rival !== undefined) {
      throw new InputError(
        `Cannot tell which column is the ${role}: ${column + 1} and ${rival + 1} both fit ${quote(pick)}`,
      );
    }
    if (column === across || column === up) throw usedTwice(heading.labels[column]);
    return column === undefined ? [] : [[role as TermRole, column] as const];
  });
}

function rolesOf({ geographic, across, up }: Placing): Preview["roles"] {
  if (across === up) return { position: up };
  return geographic ? { latitude: up, longitude: across } : { x: across, y: up };
}

/** An id stands in for a missing name. */
function findNames(heading: Heading, { across, up }: Placing, demand?: number): Pick<Columns, "name" | "id"> {
  const { labels, reading } = heading;
  const roles = ["name", "id"] as const;
  // Beside plain headers, a column such as "owner_name" is about something else.
  const isPlain =
    (["latitude", "longitude", "x", "y"] as const).some((role) =>
      fitOf(labels[up], role) === PLAIN || reading.columns[role] !== undefined
    ) && roles.some((role) => heading.match(role).fit === PLAIN) && reading.columns.id === undefined;
  const suits = (column: number, fit: number): boolean =>
    fit === PLAIN ||
    !([across, up, demand].includes(column) || heading.isBlank(column) || (isPlain && fit === PARTIAL));

  function settle(role: "name" | "id", { fit, columns }: Match): number | undefined {
    if (fit === PLAIN || columns.length < 2) return heading.only(role, { fit, columns });
    // "stop_id" goes with "stop_lat", and "zone_id" does not.
    const rest = (column: number, own: "name" | "id" | "latitude"): string =>
      allWordsOf(labels[column]).filter((word) => !mentions(word, own)).join();
    const kin = columns.filter((column) => rest(column, role) === rest(up, "latitude"));
    if (kin.length === 1) return kin[0];
    reading.onNotice(heading.describeRivals(role, columns));
  }

  const name = settle("name", heading.match("name", suits));
  const ids = heading.match("id", (column, fit) => column !== name && suits(column, fit));
  if (ids.fit === PLAIN && ids.columns.length > 1 && reading.columns.id === undefined) {
    if (name !== undefined) return { name };
    throw new InputError(heading.describeRivals("id", ids.columns));
  }
  const id = settle("id", ids);
  return name === undefined ? { name: id } : { name, id };
}

function suggestDemand(heading: Heading, { across, up }: Placing): void {
  const { labels, reading: { onNotice, nameOf, noHeader } } = heading;
  const mayBeIt = (column: number): boolean => column !== across && column !== up && heading.hasNumber(column);
  const likely = heading.where((label, column) => mentions(label, "demand") && mayBeIt(column));
  const among = noHeader ? "" : ` among ${list(labels, mayBeIt)}`;
  const advice = likely.length === 0
    ? `${nameOf("columns.demand")} names one`
    : `perhaps you mean ${likely.map((column) => nameOf("columns.demand", labels[column])).join(" or ")}`;
  onNotice(`No demand column${among}, so each site counts 1; ${advice}`);
}
