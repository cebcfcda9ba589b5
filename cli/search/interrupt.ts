/** The signals that ask for an end, each with the status that shells report of a process that it has ended. */
const SIGNALS = ([["SIGINT", 130], ["SIGTERM", 143]] as const)
  .filter(([name]) => name === "SIGINT" || Deno.build.os !== "windows");

/**
 * Makes a first Ctrl-C or SIGTERM abort `signal`, and a second one quit. A listener is deaf while a write is blocked, so
 * `release` hands both back to the system, which ends the process at once.
 */
export function catchInterrupt(): { signal: AbortSignal; release: () => void } {
  const stop = new AbortController();
  const listeners = SIGNALS.map(([name, status]) =>
    [name, (): void => stop.signal.aborted ? Deno.exit(status) : stop.abort()] as const
  );
  for (const [name, listener] of listeners) Deno.addSignalListener(name, listener);
  return {
    signal: stop.signal,
    release: () => listeners.forEach(([name, listener]) => Deno.removeSignalListener(name, listener)),
  };
}
