import { fileURLToPath } from "node:url";
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { generate } from "../../bench/suite.ts";
import { EXAMPLE, EXAMPLE_LAYOUT } from "../helpers.ts";

const MAIN = fileURLToPath(new URL("../../main.ts", import.meta.url));
export const TERMS = "--hubs 4 --fixed-cost 100 --radius-cost 1 --load-cost 0.002";
export const MEDIUM = generate(["gauss", 1500, 12, "even", 1, 0.01], 1);
export const OPTIMUM = "2\n0.5 0.5\n10.5 0.5\n1 1 1 2 2 2\n";

/** A temporary folder with in.txt, out.txt and sites.csv, in which to run the real command. */
export class Folder {
  readonly root = Deno.makeTempDirSync();

  constructor() {
    this.write("in.txt", EXAMPLE);
    this.write("out.txt", EXAMPLE_LAYOUT);
    this.write("sites.csv", VILLAGES);
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.root, { recursive: true });
  }

  /** Gives the file's path. */
  write(name: string, content: string | Uint8Array) {
    Deno.writeFileSync(
      `${this.root}/${name}`,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return `${this.root}/${name}`;
  }

  read(name: string) {
    return Deno.readTextFileSync(`${this.root}/${name}`);
  }

  list() {
    return [...Deno.readDirSync(this.root)].map(({ name }) => name).sort();
  }

  spawn(line: string, denoFlags = "-RW") {
    const args = `run --no-prompt ${denoFlags}`.trim().split(" ").concat(MAIN, line.split(" ").filter(Boolean));
    return new Deno.Command(Deno.execPath(), { args, cwd: this.root, stdin: "piped", stdout: "piped", stderr: "piped" })
      .spawn();
  }

  /** Runs a bash script, in which `$RELAY` is the command. */
  async shell(script: string, denoFlags = "-RW") {
    const env = { DENO: Deno.execPath(), MAIN, FLAGS: denoFlags, NO_COLOR: "1" };
    const args = ["-c", script.replaceAll("$RELAY", '"$DENO" run --no-prompt $FLAGS "$MAIN"')];
    return decoded(await new Deno.Command("bash", { args, env, cwd: this.root, stdin: "null" }).output());
  }

  async run(line: string, input = "", denoFlags?: string) {
    const child = this.spawn(line, denoFlags);
    const [output] = await Promise.all([child.output(), feed(child, input)]);
    return decoded(output);
  }
}

function decoded({ code, stdout, stderr }: Deno.CommandOutput) {
  return { code, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
}

/** A command that refuses its flags is gone before it reads. */
export function feed(child: Deno.ChildProcess, input: string) {
  return new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
}

/** A test of the real command. It skips itself under a bare `deno test`, which may start no process. */
export function commandTest(name: string, check: (folder: Folder) => Promise<void>, skip = false) {
  const ignore = skip || Deno.permissions.querySync({ name: "run" }).state !== "granted";
  Deno.test(name, { ignore }, async () => {
    using folder = new Folder();
    await check(folder);
  });
}

/** A test that uses Linux's shell tools and its /dev. */
export function shellTest(name: string, check: (folder: Folder) => Promise<void>) {
  commandTest(name, check, Deno.build.os !== "linux");
}
