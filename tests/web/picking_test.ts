import { headersOf, withPick, withPlacing } from "../../web/question/picking.ts";
import { assert } from "../assert.ts";

const HEADERS = { latitude: "a", longitude: "b", name: "c" };

Deno.test("the user's picks stand above the reader's", () => {
  const preview = { labels: ["a", "b", "c"], roles: { x: 0, y: 1, name: undefined } };
  assert.deepEqual(headersOf(preview, { y: "c" }), { x: "a", y: "c" });
});

Deno.test("picking the partner's column swaps the two, and any other role gives its column up", () => {
  assert.deepEqual(withPick({}, HEADERS, "latitude", "b"), { latitude: "b", longitude: "a" });
  assert.deepEqual(withPick({ name: "c", id: "d" }, HEADERS, "demand", "c"), { id: "d", demand: "c" });
  assert.deepEqual(withPick({ name: "c", id: "d" }, HEADERS, "id", undefined), { name: "c" });
});

Deno.test("a position is given in one way only, and longitude becomes x", () => {
  assert.deepEqual(withPlacing({ latitude: "a", id: "d" }, HEADERS, "plane"), { id: "d", x: "b", y: "a" });
  assert.deepEqual(withPlacing({ latitude: "a" }, HEADERS, "combined"), {});
  assert.deepEqual(withPick({ latitude: "a" }, HEADERS, "position", "d"), { position: "d" });
});
