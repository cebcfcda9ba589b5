import config from "../../deno.json" with { type: "json" };
import { VERSIONS } from "../../model/packages.ts";
import manifest from "../../package.json" with { type: "json" };
import { assert } from "../assert.ts";
import { commandTest, shellTest, TERMS } from "../cli/command.ts";

Deno.test("the fallback versions are those of deno.json", () => {
  const imports: Record<string, string> = config.imports;
  for (const [name, version] of Object.entries(VERSIONS)) assert.equal(imports[name], `npm:${name}@${version}`);
});

Deno.test("npm installs the same release, with the same packages and the same parts of the library", () => {
  assert.deepEqual([manifest.name, manifest.version], [config.name, config.version]);
  assert.deepEqual(manifest.dependencies, VERSIONS);
  assert.deepEqual(Object.keys(manifest.exports), Object.keys(config.exports));
});

commandTest("a package that fails to load shows why", async (folder) => {
  const { code, out, err } = await folder.run("judge in.txt out.txt", "", "-R --no-npm");
  assert.deepEqual([code, out], [2, ""]);
  assert.match(err, /^error: Cannot load the package decimal\.js.*--no-npm.*\n$/);
});

shellTest("a first run fetches only the packages that it needs", async (folder) => {
  folder.write("plane.csv", "x (m),y (m),demand\n0,0,1\n");
  folder.write("flat.asc", "ncols 2\nnrows 2\nxllcorner -9\nyllcorner -9\ncellsize 9\n1 1\n1 1\n");
  folder.write(
    "wgs.json",
    '{"spatialReference":{"wkid":4326},"features":[{"attributes":{"load":1},"geometry":{"x":8,"y":47}}]}',
  );
  const runs = [
    ["< in.txt", []],
    [`plane.csv ${TERMS}`, ["papaparse"]],
    ["in.txt -o a.json -o a.csv -o a.svg", ["decimal.js"]],
    [`sites.csv ${TERMS} --format text`, ["d3-geo", "papaparse", "world-atlas"]],
    [`sites.csv ${TERMS} --allow-sea -o a.kml`, ["d3-geo", "decimal.js", "papaparse"]],
    ["in.txt -o a.xlsx", ["decimal.js", "@zip.js/zip.js"]],
    [`a.xlsx --sheet 1 ${TERMS}`, ["@zip.js/zip.js", "numfmt", "saxes", "xmlchars"]],
    [`a.kml ${TERMS} --allow-sea --format text`, ["d3-geo", "saxes", "xmlchars"]],
    [`wgs.json ${TERMS} --allow-sea --format text`, ["d3-geo"]],
    ["plane.csv --terrain flat.asc --hubs 1 --quiet", ["decimal.js", "papaparse"]],
  ] as const;
  const { npmCache } = JSON.parse((await folder.shell('"$DENO" info --json')).out);
  for (const [line, needed] of runs) {
    // Nothing may be downloaded, so a cache that holds only what is needed must do.
    const names = needed.flatMap((name) => name === "d3-geo" ? [name, "d3-array", "internmap"] : [name]);
    const fill = names.map((name) => `(cd "${npmCache}" && cp -r --parents */${name} "$DENO_DIR/npm")`);
    const script = ["export DENO_DIR=$(mktemp -d -p $PWD)", 'mkdir "$DENO_DIR/npm"', ...fill, `$RELAY ${line}`];
    const { code, err } = await folder.shell(script.join("\n"), "-RW --cached-only");
    assert.deepEqual([line, code, err.replace(/^notice: .*one of our results.*\n/, "")], [line, 0, ""]);
  }
});
