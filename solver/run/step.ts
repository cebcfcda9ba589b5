/** Seconds between reports of progress, which are also when an abort can be heard. Each idles for about 2 ms. */
const BREATH = 0.1;
/** The work between two pauses of a loop that only sets things up. */
const PAUSE_STEPS = 2e5;

/** A step of the search. It yields often, so that its caller can report progress and hear an abort. */
export type Step<Result = void> = Generator<void, Result, void>;

/** Runs a step to its end without a pause. */
export function finish<Result>(step: Step<Result>): Result {
  for (let state = step.next();; state = step.next()) if (state.done) return state.value;
}

/** Runs `steps` to their end, with pauses in which it calls `report` and an abort can be heard. */
export async function breathe<Result>(steps: Step<Result>, clock: () => number, report: () => void): Promise<Result> {
  for (let breathAt = 0;;) {
    const state = steps.next();
    if (state.done) return state.value;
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

/** Runs a step that has nothing to finish, or gives nothing once `isOn` fails. */
export function* whileOn<Result>(isOn: () => boolean, step: Step<Result>): Step<Result | undefined> {
  for (; isOn(); yield) {
    const state = step.next();
    if (state.done) return state.value;
  }
  return undefined;
}

/** Tells a loop when it has done enough work to pause. */
export class Pacer {
  readonly #work: { readonly steps: number };
  #dueAt: number;

  constructor(work: { readonly steps: number }) {
    this.#work = work;
    this.#dueAt = work.steps + PAUSE_STEPS;
  }

  get isDue(): boolean {
    if (this.#work.steps < this.#dueAt) return false;
    this.#dueAt = this.#work.steps + PAUSE_STEPS;
    return true;
  }
}
