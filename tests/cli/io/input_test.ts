import { assert } from "../../assert.ts";
import { EXAMPLE } from "../../helpers.ts";
import { commandTest, OPTIMUM, shellTest } from "../command.ts";

commandTest("flags override a contest file's header", async (folder) => {
  assert.equal(
    JSON.parse((await folder.run("judge in.txt - --json --fixed-cost 0 --load-cost 1", OPTIMUM)).out).cost,
    "33",
  );
});

shellTest("standard input needs no permission by any of its names", async (folder) => {
  assert.equal((await folder.shell("$RELAY /dev/stdin < in.txt", "")).out, OPTIMUM);
  assert.match((await folder.shell("$RELAY judge - /dev/fd/0 < in.txt", "")).err, /both/);
});

commandTest("standard input is read even where the system cannot say what it is", async (folder) => {
  folder.write(
    "fs.js",
    `const fs = process.getBuiltinModule("fs");
    export const { rmSync, writeSync } = fs;
    export function fstatSync() { throw new Error("Incorrect function"); }`,
  );
  folder.write("map.json", JSON.stringify({ imports: { "node:fs": "./fs.js" } }));
  assert.deepEqual(await folder.run("", EXAMPLE, "--import-map=map.json --no-config"), {
    code: 0,
    out: OPTIMUM,
    err: "",
  });
});
