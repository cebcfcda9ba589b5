/** Which columns hold the demand, the name and the id. */

import { InputError } from "../../../model/errors.ts";
import type { Cell } from "../../../model/sheet.ts";
import { quote } from "../../../model/wording.ts";
import { advise, type Preview, type TermRole } from "../options.ts";
import { roughValue } from "../values/angles.ts";
import { findDemand } from "./demand.ts";
import type { Heading, Match } from "./heading.ts";
import { allWordsOf, fitOf, fold, mentions, PARTIAL, PLAIN } from "./labels.ts";
import { isUnplaced, looksLikePosition, type Placing, usedTwice } from "./placing.ts";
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
  /** The columns of the rows' own terms. Sites have only a height. */
  readonly terms: readonly (readonly [role: TermRole, column: number])[];
  /** Of a list: what says of each row whether a hub already stands there. */
  readonly existing?: number;
}

/** The words of a column, and the texts, that may differ in every row and are no name. Some are private, too. */
const NO_NAME =
  /^(addr.*|adress.*|street|strasse|direccion|endereco|indirizzo|адрес|地址|住所|所在地|주소|notes?|notiz.*|comments?|remarks?|desc.*|bemerkung.*|url|link|e?mail|phone|contact|owner|password|date|time|status|type|kind|class|category|existing)$/;
const NO_NAME_TEXT = /^[=[{]|@|:\/\/|\n|^\d{4}-\d\d-\d\d|[\da-f]{8}-[\da-f]{4}-/i;
const LONGEST_NAME = 60;

/** No `hidden` column is guessed to be the name. */
export function assignRoles(heading: Heading, placing: Placing, hidden: readonly number[] = []): Columns {
  const { labels, reading: { onPreview, list } } = heading;
  remarkOnPlacing(heading, placing);
  const demand = findDemand(heading, placing);
  const terms = findTerms(heading, placing);
  const existing = list && !list.isResult
    ? heading.where((label) => /^(is[ _]?)?existing\??$/.test(fold(label)))[0]
    : undefined;
  const taken = [placing.across, placing.up, demand, ...terms.map(([, column]) => column)];
  const others = { demand, ...findNames(heading, placing, taken, hidden) };
  onPreview?.({ roles: { ...rolesOf(placing), ...others } });
  return { ...placing, labels, ...others, zone: zoneColumnOf(heading, placing), terms, existing };
}

function findTerms(heading: Heading, { across, up }: Placing): Columns["terms"] {
  return Object.entries(heading.reading.list?.picks ?? { height: heading.reading.heightColumn }).flatMap(
    ([role, pick]) => {
      const [column, rival] = pick === undefined ? [] : heading.named(String(pick));
      if (rival !== undefined) {
        const fit = `${column + 1} and ${rival + 1} both fit ${quote(pick)}`;
        throw new InputError(`Cannot tell which column is the ${role}: ${fit}. Pick one by its number`);
      }
      if (column === across || column === up) throw usedTwice(heading.labels[column]);
      return column === undefined ? [] : [[role as TermRole, column] as const];
    },
  );
}

function rolesOf(placing: Placing): Preview["roles"] {
  const { geographic, across, up } = placing;
  if (isUnplaced(placing)) return {};
  if (across === up) return { position: up };
  return geographic ? { latitude: up, longitude: across } : { x: across, y: up };
}

/** An id stands in for a missing name. */
function findNames(
  heading: Heading,
  { up }: Placing,
  taken: readonly (number | undefined)[],
  hidden: readonly number[],
): Pick<Columns, "name" | "id"> {
  const { labels, reading } = heading;
  const roles = ["name", "id"] as const;
  // Beside plain headers, a column such as "owner_name" is about something else.
  const isPlain =
    (["latitude", "longitude", "x", "y"] as const).some((role) =>
      fitOf(labels[up] ?? "", role) === PLAIN || reading.columns[role] !== undefined
    ) && roles.some((role) => heading.match(role).fit === PLAIN) && reading.columns.id === undefined;
  const suits = (column: number, fit: number): boolean =>
    fit === PLAIN ||
    !(taken.includes(column) || hidden.includes(column) || heading.isBlank(column) || (isPlain && fit === PARTIAL));

  function settle(role: "name" | "id", { fit, columns }: Match): number | undefined {
    if (fit === PLAIN || columns.length < 2) return heading.only(role, { fit, columns });
    // "stop_id" goes with "stop_lat", and "zone_id" does not.
    const rest = (column: number, own: "name" | "id" | "latitude"): string =>
      allWordsOf(labels[column] ?? "").filter((word) => !mentions(word, own)).join();
    const kin = columns.filter((column) => rest(column, role) === rest(up, "latitude"));
    if (kin.length === 1) return kin[0];
    advise(reading, ...heading.describeRivals(role, columns));
  }

  const name = settle("name", heading.match("name", suits));
  const ids = heading.match("id", (column, fit) => column !== name && suits(column, fit));
  if (ids.fit === PLAIN && ids.columns.length > 1 && reading.columns.id === undefined) {
    if (name !== undefined) return { name };
    throw heading.rivalry("id", ids.columns);
  }
  const id = settle("id", ids);
  const named = name ?? (reading.noHeader ? undefined : guessName(heading, [...taken, ...hidden, id]));
  return named === undefined ? { name: id } : { name: named, id };
}

/** The one column whose texts tell the rows apart, such as "site", unless they are what no one goes by. */
function guessName({ labels, below }: Heading, taken: readonly (number | undefined)[]): number | undefined {
  const found = [...labels.keys()].filter((column) => {
    const cells = below.map(({ cells }) => cells[column]);
    return !taken.includes(column) && !allWordsOf(labels[column]).some((word) => NO_NAME.test(word)) &&
      cells.length > 0 && cells.every(mayBeName) && new Set(cells).size === cells.length;
  });
  return found.length === 1 ? found[0] : undefined;
}

function mayBeName(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.length <= LONGEST_NAME && /\p{L}/u.test(cell) && !NO_NAME_TEXT.test(cell) &&
    Number.isNaN(roughValue(cell)) && !looksLikePosition(cell);
}
