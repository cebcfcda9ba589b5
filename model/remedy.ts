/** Refusals that a setting would lift. */

import { InputError } from "./errors.ts";
import type { SettingName } from "./settings.ts";

/** A setting, with the value that the library knows unless it is a switch. */
export type Remedy = readonly [setting: SettingName, value?: string];

/** A refusal whose message names its `remedies`, for a front end that can offer each as a button. */
export class Doubt extends InputError {
  readonly remedies: readonly Remedy[];
  /** For a text in an unknown code page: the line that shows it. */
  readonly line?: Uint8Array;

  constructor(message: string, remedies: readonly Remedy[], line?: Uint8Array) {
    super(message);
    this.remedies = remedies;
    this.line = line;
  }
}
