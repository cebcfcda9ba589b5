import { Column } from "./column.ts";
import { count, InfeasibleError, quote } from "./errors.ts";
import type { Instance, Layout } from "./model.ts";
import { COORDINATE, upTo } from "./rules.ts";
import { peek, type Source, textBytes } from "./source.ts";
import { Tokenizer } from "./tokenizer.ts";

/** Bytes within which a JSON result shows its opening brace. */
const SNIFF_LENGTH = 1024;

/**
 * Reads a layout for `instance`, in the contest format or as a JSON result.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance, readLayout } from "@relay-layout/relay-layout/formats";
 *
 * const instance = await readInstance("2 1\n10 1 0.5\n0 0 2\n4 0 1\n");
 * const layout = await readLayout("1\n2 0\n1 1\n", instance);
 * assert.deepEqual(layout.hubs, [{ x: 2, y: 0 }]);
 * ```
 *
 * @throws {InfeasibleError} If the layout breaks a rule of the problem.
 * @throws {InputError} If the source is neither text nor a JSON result of a known version.
 */
export async function readLayout(source: Source, instance: Instance): Promise<Layout> {
  const { head, chunks } = await peek(textBytes(source, "the layout"), SNIFF_LENGTH);
  const isJson = new TextDecoder().decode(head.subarray(0, SNIFF_LENGTH)).trimStart().startsWith("{");
  if (!isJson) return await readTextLayout(chunks, instance);
  // JSON brings the map projection with it, which a text layout has no use for.
  const { readJsonLayout } = await import("./json.ts");
  return await readJsonLayout(chunks, instance);
}

async function readTextLayout(chunks: AsyncIterable<Uint8Array>, instance: Instance): Promise<Layout> {
  const tokens = new Tokenizer(InfeasibleError), x = new Column(), y = new Column();
  const assignment = new Int32Array(instance.x.length);
  let hubCount = 0, assigned = 0;
  await tokens.read(chunks, () => {
    if (hubCount === 0 && tokens.next()) hubCount = tokens.expect(upTo(instance.maxHubs), "M", "the hub count");
    while (y.length < hubCount && tokens.next()) {
      const [axis, column] = x.length === y.length ? ["x", x] : ["y", y];
      column.push(tokens.expect(COORDINATE, axis, "hub", y.length), tokens.written);
    }
    for (const rule = upTo(hubCount); tokens.next(); assigned++) {
      if (assigned === assignment.length) {
        tokens.refuse("the layout", `${quote(tokens.text())} follows the hub of the last sensor`);
      }
      assignment[assigned] = tokens.expect(rule, "its hub", "sensor", assigned);
    }
  });

  if (hubCount === 0) throw new InfeasibleError("Cannot read the layout: it is empty");
  if (y.length < hubCount) tokens.refuse(`hub ${y.length + 1}`, "the text ends before its coordinates do");
  if (assigned < assignment.length) {
    const cause = `the text ends before its hub, and ${count(assignment.length, "sensor")} must be assigned`;
    tokens.refuse(`sensor ${assigned + 1}`, cause);
  }
  const hubs = Array.from(x.values, (value, hub) => ({ x: value, y: y.values[hub] }));
  return { hubs, assignment, written: { x: x.written, y: y.written } };
}
