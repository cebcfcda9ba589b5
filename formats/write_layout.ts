import type { Layout } from "./model.ts";
import { plain } from "./numeral.ts";

const SPACE = 32, LF = 10, ZERO = 48;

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
    for (let rest = assignment[sensor]; rest > 0; rest = (rest / 10) | 0) bytes[--at] = ZERO + rest % 10;
  }
  bytes[bytes.length - 1] = LF;
  return `${hubs.length}\n${rows.join("")}${new TextDecoder().decode(bytes.subarray(at))}`;
}
