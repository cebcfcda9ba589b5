import config from "../../deno.json" with { type: "json" };
import { VERSIONS } from "../../model/packages.ts";
import { assert } from "../assert.ts";

Deno.test("the fallback versions are those of deno.json", () => {
  const imports: Record<string, string> = config.imports;
  for (const [name, version] of Object.entries(VERSIONS)) assert.equal(imports[name], `npm:${name}@${version}`);
});
