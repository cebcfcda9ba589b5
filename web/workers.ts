/** The page's two workers, whose scripts are embedded in it. */

import { proxy, type Remote, wrap } from "comlink";
import type { Engine } from "./engine/engine.ts";
import { connect, engine } from "./engine/link.ts";
import type { Painter } from "./painter/painter.ts";

function embedded(id: "engine" | "painter" | "atlas" | "systems"): string {
  return document.getElementById(id)!.textContent!;
}

/** A page on file:// may start a worker only from a blob, and not as a module. */
function start<Api>(id: "engine" | "painter"): Remote<Api> {
  const worker = new Worker(URL.createObjectURL(new Blob([embedded(id)], { type: "text/javascript" })));
  worker.onerror = ({ message }) => reportError(new Error(message ?? "A worker could not start"));
  return wrap<Api>(worker);
}

connect(start<Engine>("engine"));
export const painter: Remote<Painter> = start("painter");

engine.readWith(proxy((file: File, from: number, to: number) => file.slice(from, to).arrayBuffer()));
engine.unpackFrom(proxy(embedded));
painter.readWith(proxy(() => embedded("atlas")));
