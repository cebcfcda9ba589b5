import { BINARY_FILE, compileKernel } from "../../tools/kernel.ts";
import { assert } from "../assert.ts";

Deno.test("the kernel's binary is what its source compiles to", {
  ignore: (["read", "env"] as const).some((name) => Deno.permissions.querySync({ name }).state !== "granted"),
}, async () => {
  assert.ok(await compileKernel() === Deno.readTextFileSync(BINARY_FILE), "Run `deno task kernel`");
});
