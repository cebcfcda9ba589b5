import { writeSvg } from "../../../formats/mod.ts";
import { baseline } from "../../../judge/mod.ts";
import { assert, assertAtMost } from "../../assert.ts";
import { instanceOf, scattered, verdictOn } from "../../helpers.ts";
import { result } from "../fiji.ts";

Deno.test("names stay text", () => {
  const svg = writeSvg(result);
  for (const text of ["=1+1", "&lt;b&gt;&amp;&quot;", "Zürich, &quot;Altstadt&quot;", "@bell\ufffd"]) {
    assert.ok(svg.includes(`<title>${text}\n`), text);
  }
});

Deno.test("one spot draws, and 200,000 sensors take under 2 MB", () => {
  for (const instance of [instanceOf([[5, 5, 0]], { fixedCost: 0 }), scattered(200_000, { maxHubs: 100 })]) {
    const layout = baseline(instance);
    const svg = writeSvg({ instance, layout, verdict: verdictOn(instance, layout) });
    assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
    assertAtMost(svg.length, 2e6);
  }
});
