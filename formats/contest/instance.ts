import { InputError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { AMOUNT, COORDINATE, HUB_COUNT, SITE_COUNT } from "../../model/rules.ts";
import { count, grouped, quote } from "../../model/wording.ts";
import { Column } from "../text/column.ts";
import { type Source, textBytes } from "../text/source.ts";
import { Tokenizer } from "../text/tokenizer.ts";

const HEADER = [["N", SITE_COUNT], ["K", HUB_COUNT], ["P", AMOUNT], ["A", AMOUNT], ["B", AMOUNT]] as const;
const FIELDS = ["x", "y", "demand"];

/**
 * Reads an instance in the contest format: `N K`, `P A B`, and then `x y demand` for each sensor.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance } from "@relay-layout/relay-layout/formats";
 *
 * const instance = await readInstance("2 1\n10 1 0.5\n0 0 2\n4 0 1\n");
 * assert.deepEqual(Array.from(instance.x), [0, 4]);
 * ```
 *
 * @throws {InputError} If the source is not such an instance within the limits.
 */
export async function readInstance(source: Source): Promise<Instance> {
  const tokens = new Tokenizer(InputError);
  const header = new Column();
  const columns = [new Column(), new Column(), new Column()];
  const [x, y, demand] = columns;
  let size = 0;
  let field = 0;
  await tokens.read(textBytes(source, "the instance"), () => {
    while (header.length < HEADER.length && tokens.next()) {
      const [name, rule] = HEADER[header.length];
      header.push(tokens.expect(rule, name, "the header"), tokens.written);
      size = header.values[0];
    }
    for (; tokens.next(); field = field === 2 ? 0 : field + 1) {
      if (demand.length === size) {
        tokens.refuse("the instance", `N is ${grouped(size)}, but ${quote(tokens.text())} follows the last sensor`);
      }
      const value = tokens.expect(field === 2 ? AMOUNT : COORDINATE, FIELDS[field], "sensor", demand.length);
      columns[field].push(value, tokens.written);
    }
  });

  if (header.length === 0) throw new InputError("Cannot read the instance: it is empty");
  if (header.length < HEADER.length) tokens.refuse("the header", `the text ends before ${HEADER[header.length][0]}`);
  if (demand.length < size) {
    const end = field === 0 ? `after ${count(demand.length, "sensor")}` : `before this sensor's ${FIELDS[field]}`;
    tokens.refuse(`sensor ${demand.length + 1}`, `N is ${grouped(size)}, but the text ends ${end}`);
  }
  const [, maxHubs, fixedCost, radiusCost, loadCost] = header.values;
  return {
    x: x.values,
    y: y.values,
    demand: demand.values,
    maxHubs,
    fixedCost,
    radiusCost,
    loadCost,
    written: {
      x: x.written,
      y: y.written,
      demand: demand.written,
      fixedCost: header.written[2],
      radiusCost: header.written[3],
      loadCost: header.written[4],
    },
  };
}
