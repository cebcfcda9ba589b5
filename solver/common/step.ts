/** A step of the search. It yields often, so that its caller can report progress and hear an abort. */
export type Step<Result = void> = Generator<void, Result, void>;
