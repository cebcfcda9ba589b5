/** The page's state without a browser: its engine is on this thread, and its clock is one that counts its readings. */

import "../../../formats/mod.ts";
import "../../../judge/mod.ts";
import { Engine } from "../../../web/engine/engine.ts";
import { connect } from "../../../web/engine/link.ts";
import { step } from "../../../web/state/history.ts";
import { NO_WORK } from "../../../web/state/work.ts";

/** Milliseconds. */
const TICK = 0.25;

const engine = new Engine();
engine.readWith((file, from, to) => file.slice(from, to).arrayBuffer());
connect(
  new Proxy(engine, {
    get: (_, name) => (...args: unknown[]) => Promise.resolve(Reflect.apply(Reflect.get(engine, name), engine, args)),
  }) as unknown as Parameters<typeof connect>[0],
);
Object.assign(globalThis, { confirm: () => true, requestAnimationFrame: queueMicrotask });

/** Begins with no work. The true clock comes back once the result is disposed of. */
export function freshPage(): Disposable {
  let now = 0;
  step(() => NO_WORK);
  performance.now = () => now += TICK;
  return { [Symbol.dispose]: () => void Reflect.deleteProperty(performance, "now") };
}
