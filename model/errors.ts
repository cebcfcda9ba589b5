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
