/** Reads the nodes of a TSPLIB or CVRPLIB file, with their demands if it has them. */

import { InputError } from "../../model/errors.ts";
import { parseDecimal, unlessSafe } from "../../model/numeral.ts";
import { AMOUNT, breach, COORDINATE, type Rule, SITE_COUNT } from "../../model/rules.ts";
import { count, grouped, quote } from "../../model/wording.ts";
import { Column } from "../text/column.ts";
import { forEachLine } from "./csv/rows.ts";
import { onEarth } from "./earth.ts";
import type { Reading, Sites } from "./options.ts";
import { CARELESS, piecesOf } from "./text.ts";
import { isWithin, RANGES } from "./values/angles.ts";

/** The types whose distance is the straight line or the great circle, but for rounding. */
const OUR_METRICS = /^(EUC_2D|CEIL_2D|EXACT_2D|GEOM?|)$/;
/** Lines at most, so that an endless stream is refused. */
const MOST_LINES = 4 * SITE_COUNT.most;

class Nodes {
  readonly keys = new Map<string, string>();
  readonly x = new Column();
  readonly y = new Column();
  /** The place of each node, and the text of its demand, by its number. */
  readonly places = new Map<number, number>();
  readonly demands = new Map<number, string>();
  line = 0;
  #section = "";

  get metric(): string {
    return this.keys.get("EDGE_WEIGHT_TYPE") ?? "";
  }

  read(text: string): void {
    if (++this.line > MOST_LINES) this.refuse(`a file may have at most ${count(MOST_LINES, "line")}`);
    const line = text.replaceAll("\u2212", "-").replaceAll("\x1a", "").trim();
    const [, key, value] = /^([A-Z_]+_SECTION|EOF|[A-Z_]+(?=\s*:))\s*:?\s*(.*)$/.exec(line.toUpperCase()) ?? [];
    if (key === "EOF" || key?.endsWith("_SECTION")) this.#section = key;
    else if (key) this.#define(key, value);
    else if (line !== "" && this.#section === "NODE_COORD_SECTION") this.#addNode(line.split(/\s+/));
    else if (line !== "" && this.#section === "DEMAND_SECTION") this.#addDemand(line.split(/\s+/));
  }

  #define(key: string, value: string): void {
    if (key !== "DIMENSION" && key !== "EDGE_WEIGHT_TYPE") return;
    if (key === "DIMENSION") this.#number(value, SITE_COUNT, key);
    else if (this.x.length > 0) this.refuse(`${key} must come before the nodes`);
    this.keys.set(key, value);
  }

  #addNode(fields: readonly string[]): void {
    if (fields.length !== 3) {
      this.refuse(`a node has its number and 2 coordinates, but here are ${count(fields.length, "value")}`);
    }
    const node = this.#node(fields[0], this.places);
    this.places.set(node, this.x.length);
    if (this.metric.startsWith("GEO")) {
      // GEO writes degrees and minutes as DDD.MM.
      for (const [column, axis, text] of [[this.y, "latitude", fields[1]], [this.x, "longitude", fields[2]]] as const) {
        const value = this.#number(text, RANGES[axis], `the ${axis}`);
        const degrees = this.metric === "GEO" ? Math.trunc(value) + (value - Math.trunc(value)) * 100 / 60 : value;
        if (axis === "latitude" && !isWithin(axis, degrees)) {
          this.refuse(`the latitude is ${quote(text)}, which as degrees and minutes lies past the pole`);
        }
        column.push(degrees);
      }
      return;
    }
    [this.x, this.y].forEach((column, axis) => {
      const value = this.#number(fields[axis + 1], COORDINATE, "xy"[axis]);
      column.push(value, unlessSafe(fields[axis + 1], value));
    });
  }

  #addDemand(fields: readonly string[]): void {
    if (fields.length !== 2) {
      this.refuse(`a demand follows its node's number, but here are ${count(fields.length, "value")}`);
    }
    this.#number(fields[1], AMOUNT, "the demand");
    this.demands.set(this.#node(fields[0], this.demands), fields[1]);
  }

  #node(text: string, seen: ReadonlyMap<number, unknown>): number {
    const node = this.#number(text, { least: 0, most: Number.MAX_SAFE_INTEGER, whole: true }, "the node's number");
    if (seen.has(node)) this.refuse(`node ${node} comes twice`);
    if (seen.size === SITE_COUNT.most) this.refuse(`a file may have at most ${count(SITE_COUNT.most, "node")}`);
    return node;
  }

  #number(text: string, rule: Rule, what: string): number {
    const value = parseDecimal(text);
    const fault = breach(rule, value, unlessSafe(text, value));
    return fault ? this.refuse(`${what} is ${quote(text)}, but ${fault}`) : value;
  }

  refuse(cause: string): never {
    throw new InputError(`Cannot read line ${this.line} of the TSPLIB file: ${cause}`);
  }
}

export async function readTsplib(chunks: AsyncIterable<Uint8Array>, reading: Reading): Promise<Sites> {
  const refuse = (cause: string): InputError => new InputError(`Cannot read the TSPLIB file: ${cause}`);
  if (reading.noHeader || Object.keys(reading.columns).length > 0) throw refuse("it has no columns to pick");
  for (const option of ["crs", "angles"] as const) {
    if (reading[option] && !(reading.isOnPlane && option === "crs")) {
      throw new InputError(`Cannot use ${reading.nameOf(option)}: a TSPLIB file's own type places it`);
    }
  }
  const nodes = new Nodes();
  await forEachLine(piecesOf(chunks, CARELESS), (line) => nodes.read(line));
  const { x, y, places, demands, metric } = nodes;
  const dimension = Number(nodes.keys.get("DIMENSION") ?? x.length);
  if (x.length === 0) throw refuse("it has no coordinates in a NODE_COORD_SECTION");
  if (x.length !== dimension) throw refuse(`DIMENSION is ${grouped(dimension)}, but it has ${count(x.length, "node")}`);
  const demand = new Column();
  for (const node of places.keys()) {
    const text = demands.size === 0 ? "1" : demands.get(node);
    if (text === undefined) throw refuse(`node ${node} has no demand`);
    demand.push(Number(text), unlessSafe(text, Number(text)));
  }
  for (const node of demands.keys()) if (!places.has(node)) throw refuse(`node ${node} has a demand, but no place`);
  if (demands.size === 0) reading.onNotice("The file has no demands, so each site counts 1");
  if (!OUR_METRICS.test(metric)) {
    reading.onNotice(`The file's EDGE_WEIGHT_TYPE is ${quote(metric)}, but distances here are straight lines`);
  }

  const numbers = [...places.keys()];
  const sites = {
    x: x.values,
    y: y.values,
    demand: demand.values,
    names: numbers.every((node, site) => node === site + 1) ? undefined : numbers.map(String),
    ...demands.size === 0 && { countsSites: true },
    written: { x: x.written, y: y.written, demand: demand.written },
  };
  return metric.startsWith("GEO") && !reading.isOnPlane ? await onEarth(sites, reading) : sites;
}
