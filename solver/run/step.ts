/** A step of the search. It yields often, so that its caller can report progress and hear an abort. */
export type Step<Result = void> = Generator<void, Result, void>;

/** Runs a step to its end without a pause. */
export function finish<Result>(step: Step<Result>): Result {
  for (let state = step.next();; state = step.next()) if (state.done) return state.value;
}
