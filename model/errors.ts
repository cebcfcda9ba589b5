/** Input that cannot be read. The message names the place and the cause, and is fit to show to a user. */
export class InputError extends SyntaxError {
  /** Always the name of the class. */
  override name = "InputError";
}

/** A layout file that breaks the rules of the problem, and so scores 0. */
export class InfeasibleError extends InputError {
  /** Always the name of the class. */
  override name = "InfeasibleError";
}

/** A package that could be neither found nor downloaded. */
export class MissingPackageError extends Error {
  /** Always the name of the class. */
  override name = "MissingPackageError";
}

/** The search has no layout that keeps the instance's limits. The message says why, and is fit to show to a user. */
export class NoLayoutError extends Error {
  /** Always the name of the class. */
  override name = "NoLayoutError";
  /** Whether it is proved that there is none. If not, more time may find one. */
  readonly proved: boolean;
  /** If it is not proved: a hub count for which the search did find a layout. On candidates there may be none. */
  readonly enoughHubs?: number;

  /** Without `enoughHubs`, it is proved unless told otherwise. */
  constructor(message: string, enoughHubs?: number, proved: boolean = enoughHubs === undefined) {
    super(message);
    this.proved = proved;
    this.enoughHubs = enoughHubs;
  }
}

/** For a promise's `catch`: a search that found no layout gives nothing, and any other error goes on. */
export function noneIfNoLayout(error: unknown): undefined {
  if (!(error instanceof NoLayoutError)) throw error;
}
