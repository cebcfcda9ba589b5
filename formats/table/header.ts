import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/wording.ts";
import type { Picks, Reading, Role } from "./options.ts";
import { forEachRow } from "./rows.ts";

const ALIASES: Readonly<Record<Role | "id", readonly string[]>> = {
  x: ["x", "easting"],
  y: ["y", "northing"],
  latitude: ["latitude", "lat"],
  longitude: ["longitude", "lon", "long", "lng"],
  demand: ["demand", "weight", "load", "population"],
  name: ["name"],
  id: ["id"],
};
/** Words that may stand beside an alias without changing what the column holds: units, years and the like. */
const FILLER = new RegExp(
  "^(site|sensor|in|per|day|month|year|coord|coordinate|pos|position|utm|wgs84|dd|decimal|deg|degrees?|north|east|" +
    "k?m|mi|ft|metres?|meters?|[kmgt]i?b(ps|it)?|[km]?wh?|kg|t|tons?|tonnes?|units?|people|\\d{4})$",
);
const DELIMITERS = [",", ";", "\t", "|"];
/** Rows within which the header must come. */
const MOST_TITLE_ROWS = 50;

export interface Header {
  readonly delimiter: string;
  readonly row: number;
  /** Rows above the header that hold more than a `sep=` line. */
  readonly titleRows: number;
  /** The columns' headers, without the empty ones at the end. */
  readonly labels: readonly string[];
  readonly geographic: boolean;
  /** Each role's column. `across` is x or longitude, and `up` is y or latitude. */
  readonly across: number;
  readonly up: number;
  readonly demand?: number;
  readonly name?: number;
  readonly id?: number;
}

/** Finds the first row that names two coordinates, under any delimiter, in the first bytes of a table. */
export async function findHeader(head: Uint8Array, reading: Reading): Promise<Header> {
  const { columns: picks, nameOf } = reading;
  const text = new TextDecoder().decode(head);
  const declared = /^\s*"?sep=(.)/i.exec(text)?.[1];
  if (text.trim() === "") throw new InputError("Cannot read the table: it is empty");
  let widest: string[] = [];
  let fault: InputError | undefined;
  let found: Pick<Header, "delimiter" | "row" | "titleRows" | "labels"> | undefined;
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    let titleRows = 0;
    await forEachRow([head], delimiter, (fields, row) => {
      const labels = fields.map((field) => field.trim());
      while (labels.at(-1) === "") labels.pop();
      if (labels.length > widest.length) widest = labels;
      if (pairsIn(labels, picks).length > 0) found = { delimiter, row, titleRows, labels };
      else if (labels.length > 0 && !/^sep=/i.test(labels[0])) titleRows++;
      return row < (found ? found.row - 1 : MOST_TITLE_ROWS);
    }).catch((error) => {
      // The wrong delimiter, or the end of `head`, can leave a quotation open.
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    });
  }
  if (found) return { ...found, ...assignRoles(found.labels, reading) };
  if (fault && widest.length < 2) throw fault;
  const picked = Object.entries(picks).find(([role]) =>
    role !== "demand" && role !== "name" && !columnsFor(widest, role as Role, picks).length
  );
  if (picked) throw noSuchColumn(nameOf(`columns.${picked[0] as Role}`), picked[1], widest);
  throw new InputError(
    `Cannot find the table's header: no row names the columns x and y, or latitude and longitude. ` +
      `The widest row starts with ${list(widest)}. Add a header, or name the columns with ` +
      `${nameOf("columns.x")} and ${nameOf("columns.y")}, ` +
      `or ${nameOf("columns.latitude")} and ${nameOf("columns.longitude")}`,
  );
}

const PAIRS = [["x", "y"], ["longitude", "latitude"]] as const;

/** The pairs of coordinates that a row names. Picking a column for one pair rules the other out. */
function pairsIn(labels: readonly string[], picks: Picks): (typeof PAIRS[number])[] {
  const picked = PAIRS.filter((pair) => pair.some((role) => picks[role] !== undefined));
  return (picked.length > 0 ? picked : PAIRS).filter((pair) =>
    pair.every((role) => columnsFor(labels, role, picks).length > 0)
  );
}

function assignRoles(
  labels: readonly string[],
  { columns: picks, nameOf }: Reading,
): Omit<Header, "delimiter" | "row" | "titleRows" | "labels"> {
  const [pair, otherPair] = pairsIn(labels, picks);
  if (otherPair) {
    throw new InputError(
      "Cannot tell which coordinates to use: the table has x and y, and also latitude and longitude. " +
        `Pick one pair, with ${nameOf("columns.x")} or ${nameOf("columns.latitude")}`,
    );
  }
  function only(role: Role): number {
    const columns = columnsFor(labels, role, picks);
    const pick = picks[role];
    const option = nameOf(`columns.${role}`);
    if (columns.length === 0 && pick !== undefined) throw noSuchColumn(option, pick, labels);
    if (columns.length < 2) return columns[0];
    const rivals = columns.slice(0, 2).map((column) => `${quote(labels[column])} (column ${column + 1})`).join(" and ");
    throw new InputError(`Cannot tell which column is the ${role}: ${rivals} both fit. Pick one with ${option}`);
  }
  const [across, up] = pair.map(only);
  const demand = only("demand");
  const name: number | undefined = only("name");
  if (new Set([across, up, demand]).size < 3) {
    throw new InputError(
      `Cannot use the column ${quote(labels[across === demand ? across : up])} for two things at once`,
    );
  }
  const ids = columnsFor(labels, "id", picks);
  if (name === undefined && ids.length > 1) {
    throw new InputError(
      `Cannot tell which column is the id: ${list(ids.map((id) => labels[id]))} fit. ` +
        `Pick one with ${nameOf("columns.name")}`,
    );
  }
  const id = ids.length === 1 ? ids[0] : undefined;
  return {
    geographic: pair[0] === "longitude",
    across,
    up,
    demand,
    name: name ?? id,
    id: name === undefined ? undefined : id,
  };
}

function columnsFor(labels: readonly string[], role: Role | "id", picks: Picks): number[] {
  const where = (fits: (label: string) => boolean): number[] =>
    labels.flatMap((label, column) => fits(label) ? [column] : []);
  const pick = role === "id" ? undefined : picks[role];
  if (pick !== undefined) {
    const exact = where((label) => fold(label) === fold(pick));
    return exact.length > 0 ? exact : where((label) => wordsOf(label).join(" ") === fold(pick));
  }
  const taken = Object.values(picks).map((picked) => picked && fold(picked));
  return where((label) => {
    const words = wordsOf(label).filter((word) => !FILLER.test(word));
    return words.length === 1 && ALIASES[role].includes(words[0]) && !taken.includes(fold(label));
  });
}

function fold(label: string): string {
  return label.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** A header's words, without what stands in brackets. */
function wordsOf(label: string): string[] {
  return fold(label).replace(/\([^()]*\)|\[[^[\]]*\]/g, " ").match(/[\p{L}\p{N}]+/gu) ?? [];
}

function noSuchColumn(option: string, pick: string, labels: readonly string[]): InputError {
  return new InputError(`Cannot find the column ${quote(pick)} for ${option}: the table has ${list(labels)}`);
}

/** The first few headers, for a message. */
export function list(labels: readonly string[]): string {
  return labels.slice(0, 12).map((label) => quote(label)).join(", ") || "nothing";
}
