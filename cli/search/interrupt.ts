/** The status of a process that Ctrl-C ended, as shells report it. */
const INTERRUPTED = 130;

/**
 * Makes a first Ctrl-C abort `signal`, and a second one quit. A listener is deaf while a write is blocked, so
 * `release` hands Ctrl-C back to the system, which ends the process at once.
 */
export function catchInterrupt(): { signal: AbortSignal; release: () => void } {
  const stop = new AbortController();
  const listener = (): void => stop.signal.aborted ? Deno.exit(INTERRUPTED) : stop.abort();
  Deno.addSignalListener("SIGINT", listener);
  return { signal: stop.signal, release: () => Deno.removeSignalListener("SIGINT", listener) };
}
