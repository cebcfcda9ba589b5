import { InfeasibleError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import { plain } from "../../model/numeral.ts";
import { COORDINATE, SITE_COUNT, upTo } from "../../model/rules.ts";
import { count, quote } from "../../model/wording.ts";
import { Column } from "../text/column.ts";
import { Tokenizer } from "../text/tokenizer.ts";

const SPACE = 32;
const LF = 10;
const ZERO = 48;

/**
 * Writes a layout in the contest format, in plain decimals that read back as the same numbers.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { writeLayout } from "@relay-layout/relay-layout/formats";
 *
 * assert.equal(writeLayout({ hubs: [{ x: 2, y: 1e-7 }], assignment: [1, 1] }), "1\n2 0.0000001\n1 1\n");
 * ```
 */
export function writeLayout({ hubs, assignment, written }: Layout): string {
  const rows = hubs.map(({ x, y }, hub) => `${plain(written?.x?.[hub] ?? x)} ${plain(written?.y?.[hub] ?? y)}\n`);
  // Digits go straight into bytes: joining a string for each sensor takes several times as long.
  const bytes = new Uint8Array(assignment.length * (String(hubs.length).length + 1));
  let at = bytes.length;
  for (let sensor = assignment.length - 1; sensor >= 0; sensor--) {
    bytes[--at] = SPACE;
    if (assignment[sensor] === 0) bytes[--at] = ZERO;
    for (let rest = assignment[sensor]; rest > 0; rest = (rest / 10) | 0) bytes[--at] = ZERO + rest % 10;
  }
  bytes[bytes.length - 1] = LF;
  return `${hubs.length}\n${rows.join("")}${new TextDecoder().decode(bytes.subarray(at))}`;
}

/**
 * Reads a layout for `instance` in the contest format, or with `anySize` one for any count of sensors. `onNotice` hears
 * of what a strict checker would reject.
 */
export async function readTextLayout(
  chunks: AsyncIterable<Uint8Array>,
  instance: Instance,
  { onNotice, anySize, mayLeaveOut }: { onNotice?: (notice: string) => void; anySize?: boolean; mayLeaveOut?: boolean },
): Promise<Layout> {
  const tokens = new Tokenizer(InfeasibleError);
  const x = new Column();
  const y = new Column();
  const assignment = new Int32Array(anySize ? SITE_COUNT.most : instance.x.length);
  const least = anySize || mayLeaveOut ? 0 : 1;
  let hubCount = 0;
  let assigned = 0;
  let oddities = 0;
  let firstOddity = "";
  function noteOddity(what: string): void {
    if (oddities++ === 0) firstOddity = `${what} (line ${tokens.line}) is written ${quote(tokens.text())}`;
  }
  await tokens.read(chunks, () => {
    if (hubCount === 0 && tokens.next()) {
      hubCount = tokens.expect(upTo(instance.maxHubs), "M", "the hub count");
      if (!tokens.isPlainCount()) noteOddity("The hub count");
    }
    while (y.length < hubCount && tokens.next()) {
      const [axis, column] = x.length === y.length ? ["x", x] : ["y", y];
      column.push(tokens.expect(COORDINATE, axis, "hub", y.length), tokens.written);
    }
    for (const rule = { ...upTo(hubCount), least }; tokens.next(); assigned++) {
      if (assigned === assignment.length) {
        tokens.refuse("the layout", `${quote(tokens.text())} follows the hub of the last sensor`);
      }
      assignment[assigned] = tokens.expect(rule, "its hub", "sensor", assigned);
      if (!tokens.isPlainCount()) noteOddity(`The hub of sensor ${assigned + 1}`);
    }
  });

  if (hubCount === 0) throw new InfeasibleError("Cannot read the layout: it is empty");
  if (y.length < hubCount) tokens.refuse(`hub ${y.length + 1}`, "the text ends before its coordinates do");
  if (assigned < (anySize ? 1 : assignment.length)) {
    const cause = `the text ends before its hub, and ${count(instance.x.length, "sensor")} must be assigned`;
    tokens.refuse(`sensor ${assigned + 1}`, cause);
  }
  // A plan goes to no checker.
  if (oddities > 0 && !anySize) {
    const others = oddities > 1 ? `, the first of ${count(oddities, "such number")}` : "";
    onNotice?.(`${firstOddity}${others}. A strict contest checker takes only plain digits, with no leading zero`);
  }
  const hubs = Array.from(x.values, (value, hub) => ({ x: value, y: y.values[hub] }));
  return { hubs, assignment: assignment.slice(0, assigned), written: { x: x.written, y: y.written } };
}
