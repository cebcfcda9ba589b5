import { distancesOf } from "../../model/layout.ts";
import { plain } from "../../model/numeral.ts";
import { hasLengths } from "../../model/reach.ts";
import { isCounted, type Result } from "../../model/result.ts";
import { printable } from "../../model/wording.ts";
import { marginsIn } from "./margins.ts";
import { originColumns, positions } from "./positions.ts";

/**
 * Writes a result as CSV: a row for each site, in input order. One that is not served has the hub 0, and no distance.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance, writeCsv } from "@relay-layout/relay-layout/formats";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const instance = await readInstance("2 1\n10 1 0.5\n0 0 2\n4 0 1\n");
 * const layout = { hubs: [{ x: 1, y: 0 }], assignment: [1, 1] };
 * const verdict = judge(instance, layout);
 * assert.ok(verdict.feasible);
 * assert.equal(writeCsv({ instance, layout, verdict }), "name,hub,hub_x,hub_y,distance\n1,1,1,0,1\n2,1,1,0,3\n");
 * ```
 */
export function writeCsv(result: Result): string {
  const { instance, layout: { assignment }, verdict: { hubs }, reasonFor } = result;
  const [{ names, ids }, isMeasured] = [instance, hasLengths(instance)];
  const distances = distancesOf(instance, { hubs, assignment });
  const { labels, distance, cellsOf } = positions(instance);
  const places = hubs.map((hub) => cellsOf(hub).map((value) => `${plain(value)},`).join(""));
  const [origins, margins] = [originColumns(result), marginsIn(result)];
  const marks = hubs.map((hub) =>
    origins.map(([, cellOf]) => cellOf(hub)).map((cell) => `,${typeof cell === "number" ? plain(cell) : asText(cell)}`)
      .join("")
  );
  const ending = (site?: number): string =>
    (margins ? `,${site === undefined ? "" : margins.of(site) ?? ""}` : "") +
    (reasonFor ? `,${site !== undefined && assignment[site] === 0 && reasonFor(site) || ""}` : "");
  const unserved = `0,${",".repeat(labels.length + origins.length)}`;
  const ofHub = (label: string): string => `hub_${label}`;
  const rows = [
    [...ids ? ["id"] : [], "name", "hub", ...labels.map(ofHub), distance, ...origins.map(([label]) => ofHub(label))]
      .join(",") + (margins ? `,${margins.label}` : "") + (reasonFor ? ",reason" : ""),
  ];
  for (let site = 0; site < assignment.length; site++) {
    const hub = assignment[site] - 1;
    const label = (ids ? `${asText(ids[site])},` : "") + (names ? asText(names[site]) : site + 1);
    if (hub < 0) rows.push(`${label},${unserved}${ending(site)}`);
    else {rows.push(
        `${label},${hub + 1},${places[hub]}${isMeasured ? distances[site] : ""}${marks[hub]}${ending(site)}`,
      );}
  }
  // A hub that counts is listed even if it serves no site.
  hubs.forEach((use, hub) => {
    if (isCounted(use) && use.sensors === 0) {
      rows.push(`${ids ? "," : ""},${hub + 1},${places[hub]}${marks[hub]}${ending()}`);
    }
  });
  return `${rows.join("\n")}\n`;
}

/**
 * A field that a spreadsheet takes as text, and that a terminal does not act on. An apostrophe disarms what would start
 * a formula, also where a spreadsheet that expects another delimiter would begin a cell.
 */
function asText(name: string): string {
  const text = name.replace(/(?![\t\r\n])\p{Cc}/gu, printable)
    .replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'")
    .replace(/[;\t\r\n](?=[ "]*[=+\-@＝＋－＠])/g, "$&'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
