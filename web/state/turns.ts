/** The order of the user's actions. Each waits for those before it, so that it works on what they have left. */

import { engine } from "../engine/link.ts";
import { isBusy } from "./state.ts";

let queue: Promise<unknown> = Promise.resolve();
let long: Promise<unknown> = queue;
let stopper = new AbortController();

export function inTurn<Value>(action: () => Value | Promise<Value>): Promise<Value> {
  const turn = queue.then(action);
  queue = turn.catch(() => {});
  return turn;
}

/** An action that is dropped while a search, a proof or a curve is under way. */
export function whenIdle<Value>(action: () => Value | Promise<Value>): Promise<Value | undefined> {
  return inTurn(() => isBusy.value ? undefined : action());
}

/** A search, a proof or a curve. It begins in its turn, and lets later actions pass. */
export async function atLength<Value>(action: (stopped: AbortSignal) => Promise<Value>): Promise<Value | undefined> {
  const begun = await whenIdle(() => {
    isBusy.value = true;
    stopper = new AbortController();
    const ended = action(stopper.signal).finally(() => isBusy.value = false);
    long = ended.catch(() => {});
    return { ended };
  });
  return await begun?.ended;
}

/** Ends the long action, which keeps its best so far. */
export function stop(): void {
  stopper.abort();
  engine.stop();
}

/** An action that first stops any long one. */
export function interrupting<Value>(action: () => Promise<Value>): Promise<Value> {
  return inTurn(async () => {
    stop();
    await long;
    return await action();
  });
}
