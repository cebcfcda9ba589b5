#!/usr/bin/env node
/** The command that npm installs. Node runs this, and it hands over to the Deno of the package `deno`. */

import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";

const UNUSABLE = 2;
/** Shells report a process that a signal ended as this, plus the signal's number. */
const SIGNALLED = 128;
/** The settings of a project in the user's folder must not count, and every package is already installed. */
const DENO_FLAGS = ["run", "--quiet", "--no-config", "--no-lock", "--node-modules-dir=manual", "-RW"];

function refuse(error: unknown): never {
  const [reason] = String((error as Error).message).split("\n");
  process.stderr.write(`error: Cannot start Deno, which npm installs as an optional dependency: ${reason}\n`);
  process.exit(UNUSABLE);
}

function launch(deno: string, args: string[]): void {
  const env = { DENO_NO_UPDATE_CHECK: "1", ...process.env };
  const child = spawn(deno, args, { stdio: "inherit", env });
  // A terminal sends Ctrl-C to the child as well, and a second one would make it quit without its layout.
  const isAtTerminal = [0, 1, 2].some(isatty);
  process.on("SIGINT", () => isAtTerminal || child.kill("SIGINT"));
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  child.on("error", refuse);
  child.on("exit", (status, signal) => process.exit(signal ? SIGNALLED + constants.signals[signal] : status ?? 0));
}

try {
  // The package's own command would put one more process in between, which Ctrl-C ends at once.
  const deno: string = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  launch(deno, [...DENO_FLAGS, fileURLToPath(new URL("main.js", import.meta.url)), ...process.argv.slice(2)]);
} catch (error) {
  refuse(error);
}
