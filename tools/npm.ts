/** Builds what `package.json` names. npm runs it before it packs the project, or installs it from git. */

import { rmSync } from "node:fs";
import { deno } from "./packages.ts";

const DIST = new URL("../dist/", import.meta.url);
const ENTRIES = {
  launcher: "cli/launcher.ts",
  main: "main.ts",
  worker: "cli/search/worker.ts",
  surveyor: "cli/search/surveyor.ts",
};
/** A tar file is a row of blocks: for each file a header, and then its bytes. These are the header's fields. */
const BLOCK = 512;
const NAME = [0, 100] as const;
const OCTAL_SIZE = [124, 136] as const;

/** The files of a .tgz from `deno pack`. Windows and small images may have no `tar`. */
async function* filesIn(archive: URL): AsyncGenerator<[name: string, bytes: Uint8Array]> {
  const { readable } = await Deno.open(archive);
  const tar = await new Response(readable.pipeThrough(new DecompressionStream("gzip"))).bytes();
  for (let at = 0; tar[at] > 0;) {
    const field = ([from, to]: readonly [number, number]): string =>
      new TextDecoder().decode(tar.subarray(at + from, at + to)).split("\0")[0];
    const size = parseInt(field(OCTAL_SIZE), 8);
    yield [field(NAME), tar.subarray(at + BLOCK, at + BLOCK + size)];
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
}

for (const folder of ["command/", "library/"]) rmSync(new URL(folder, DIST), { recursive: true, force: true });

// Deno runs no TypeScript from node_modules, so the command is bundled. Its packages stay outside.
for (const [name, entry] of Object.entries(ENTRIES)) await deno("bundle", "--output", `dist/command/${name}.js`, entry);

const archive = new URL("library.tgz", DIST);
await deno("pack", "--allow-dirty", "--no-source-maps", "--output", "dist/library.tgz");
for await (const [name, bytes] of filesIn(archive)) {
  if (!/\.[jt]s$/.test(name)) continue;
  const file = new URL(name.replace(/^package/, "library"), DIST);
  Deno.mkdirSync(new URL(".", file), { recursive: true });
  Deno.writeFileSync(file, bytes);
}
Deno.removeSync(archive);
