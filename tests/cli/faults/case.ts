import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { assert } from "../../assert.ts";
import { commandTest, type Folder } from "../command.ts";

/** A test of the real command, in a copy of one folder of fixtures/faults. */
export function caseTest(kind: "claims" | "files", name: string, check: (folder: Folder) => Promise<void>) {
  commandTest(name, (folder) => {
    cpSync(fileURLToPath(new URL(`../../../fixtures/faults/${kind}`, import.meta.url)), folder.root, {
      recursive: true,
    });
    return check(folder);
  });
}

export async function resultOf(folder: Folder, line: string) {
  const { code, out, err } = await folder.run(`${line} --iterations 100 --format json`);
  assert.equal(code, 0, `${line}: ${err}`);
  return JSON.parse(out);
}
