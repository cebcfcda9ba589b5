import assert from "node:assert/strict";

export { assert };

/** Fails unless `actual` is within a relative `tolerance` of `expected`. */
export function assertClose(actual: number, expected: number, tolerance = 1e-9): void {
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${actual} is not close to ${expected}`);
}

export function assertAtMost(actual: number, most: number, tolerance = 1e-12): void {
  assert.ok(actual <= most * (1 + tolerance), `${actual} is more than ${most}`);
}
