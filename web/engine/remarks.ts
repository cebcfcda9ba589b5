import { InputError, NoLayoutError } from "../../model/errors.ts";
import type { Answer, Remark } from "./messages.ts";

/** Gathers what the steps of one request have to say. */
export class Remarks {
  /** What the step in hand is about. */
  about: Remark["about"] = "sites";
  readonly #all: Remark[] = [];

  readonly onNotice = (text: string, about: Remark["about"] = this.about): void =>
    void this.#all.push({ about, text, isRefusal: false });

  /** Runs `work`. An error that is the user's to mend becomes a refusal. */
  async answer<Value>(work: () => Promise<Value>): Promise<Answer<Value>> {
    try {
      return { value: await work(), remarks: this.#all };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NoLayoutError)) throw error;
      const enoughHubs = error instanceof NoLayoutError ? error.enoughHubs : undefined;
      return { remarks: [{ about: this.about, text: error.message, isRefusal: true, enoughHubs }, ...this.#all] };
    }
  }
}
