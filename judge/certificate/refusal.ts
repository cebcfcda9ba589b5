import { grouped } from "../../model/wording.ts";

/** The steps that a check may take. A step is about one distance measured, or 4 ns. */
export const WORK_LIMIT = 4e9;

/** Why a certificate is refused, in the words that follow "The certificate". */
export class Refusal extends Error {}

/** Counts a check's work, and ends it at the limit. */
export class Meter {
  steps = 0;
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(steps: number): void {
    this.steps += steps;
    if (this.steps > this.#limit) {
      throw new Refusal(`takes more than the limit of ${grouped(this.#limit)} steps to check`);
    }
  }
}
