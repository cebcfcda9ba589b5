// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** The steps of work that the budget has not yet been told of. */
let work = 0;

export function addWork(steps: i32): void {
  work += steps;
}

export function takeWork(): i32 {
  const done = work;
  work = 0;
  return done;
}
