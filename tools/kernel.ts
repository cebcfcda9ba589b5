/** Compiles the kernel of the relaxation. `deno task kernel` writes the result into the solver. */

import { Buffer } from "node:buffer";

const RELAX = new URL("../solver/anywhere/disks/relax/", import.meta.url);
const FLAGS = [
  "-O3",
  "--converge",
  "--noAssert",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--lowMemoryUnused",
];
const LINE = /.{1,116}/g;

export const BINARY_FILE: URL = new URL("binary.ts", RELAX);

/** The text of `BINARY_FILE`, for the sources as they stand. */
export async function compileKernel(): Promise<string> {
  const { main } = await import("assemblyscript/asc");
  let binary = "";
  const { error, stderr } = await main(["kernel/exports.ts", "--outFile", "kernel.wasm", ...FLAGS], {
    readFile(name: string): string | null {
      return name.startsWith("kernel/") ? Deno.readTextFileSync(new URL(name, RELAX)) : null;
    },
    writeFile(_: string, contents: Uint8Array | string): void {
      binary = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
  const comment = "/** The folder `kernel` as WebAssembly, in base 64. `deno task kernel` writes this file. */";
  return `${comment}\nexport const BINARY = \`\n${binary.replace(LINE, "$&\n")}\`;\n`;
}

if (import.meta.main) Deno.writeTextFileSync(BINARY_FILE, await compileKernel());
