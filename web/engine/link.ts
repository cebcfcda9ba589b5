import type { Remote } from "comlink";
import type { Engine } from "./engine.ts";

/** The engine that the state calls: a worker in the page, and one on the same thread in a test. */
export let engine: Remote<Engine>;

export function connect(remote: Remote<Engine>): void {
  engine = remote;
}
