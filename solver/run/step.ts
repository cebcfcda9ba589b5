/** Seconds between reports of progress, which are also when an abort can be heard. Each idles for about 2 ms. */
const BREATH = 0.1;

/** A step of the search. It yields often, so that its caller can report progress and hear an abort. */
export type Step<Result = void> = Generator<void, Result, void>;

/** Runs a step to its end without a pause. */
export function finish<Result>(step: Step<Result>): Result {
  for (let state = step.next();; state = step.next()) if (state.done) return state.value;
}

/** Runs `steps` to their end, with pauses in which it calls `report` and an abort can be heard. */
export async function breathe(steps: Step, clock: () => number, report: () => void): Promise<void> {
  for (let breathAt = 0; !steps.next().done;) {
    if (clock() < breathAt) continue;
    report();
    await nextTurn();
    breathAt = clock() + BREATH;
  }
}

/** Lets the event loop run. `setImmediate` would idle less, but Deno then looks at signals only now and then. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
