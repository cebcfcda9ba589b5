import { readTable, writeSvg } from "../../../formats/mod.ts";
import { baseline } from "../../../judge/mod.ts";
import { solve } from "../../../solver/mod.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { DRAWS, instanceOf, scattered, verdictOn } from "../../helpers.ts";
import { result } from "../fiji.ts";
import { inRing } from "../sphere.ts";

Deno.test("names stay text", () => {
  const svg = writeSvg(result);
  for (const text of ["=1+1", "&lt;b&gt;&amp;&quot;", "Zürich, &quot;Altstadt&quot;", "@bell\ufffd"]) {
    assert.ok(svg.includes(`<title>${text}\n`), text);
  }
});

Deno.test("one spot draws, and up to 200,000 sites take under 2 MB", () => {
  for (
    const instance of [
      instanceOf([[5, 5, 0]], { fixedCost: 0 }),
      scattered(Math.min(200_000, 8000 * DRAWS ** 2), { maxHubs: 100 }),
    ]
  ) {
    const layout = baseline(instance);
    const svg = writeSvg({ instance, layout, verdict: verdictOn(instance, layout) });
    assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
    assertAtMost(svg.length, 2e6);
  }
});

Deno.test("each used hub shows the number that it has in the other outputs", () => {
  const instance = instanceOf([[0, 0, 1], [9, 9, 1]]);
  const layout = { hubs: [{ x: 9, y: 9 }, { x: 5, y: 5 }, { x: 0, y: 0 }], assignment: [3, 1] };
  const svg = writeSvg({ instance, layout, verdict: verdictOn(instance, layout) });
  const numbers = [...svg.matchAll(/<text x="([\d.]+)"[^>]* dy[^>]*>(\d+)<\/text>/g)].sort((p, q) => +p[1] - +q[1]);
  assert.deepEqual(numbers.map(([, , number]) => number), ["3", "1"]);
});

Deno.test("a disk far from the map's origin is drawn around its sites", async () => {
  const sites = await readTable(`lat,lon\n${"50,10\n".repeat(20)}-36,175\n-46,168\n-30,160\n`);
  const instance = { ...sites, maxHubs: 2, fixedCost: 0, radiusCost: 1, loadCost: 0 };
  const layout = await solve(instance, { iterations: 100 });
  const verdict = verdictOn(instance, layout);
  const hubs = verdict.hubs.map((hub) => ({ ...hub, radius: 1.02 * hub.radius }));
  const group = writeSvg({ instance, layout, verdict: { ...verdict, hubs } }).split('<g class="hub"')[1];
  const corners = /d="M([^z]*)z"/.exec(group)![1].split(" ").map(Number);
  const ring = Array.from({ length: corners.length / 2 + 1 }, (_, k) => corners.slice(2 * k % corners.length));
  const dots = [...group.matchAll(/<circle cx="([\d.]+)" cy="([\d.]+)"/g)].map(([, x, y]) => [+x, +y]);
  assert.deepEqual(dots.map((dot) => inRing(dot, ring)), [true, true, true]);
});
