/** Refusals that a setting would lift. */

import { InputError } from "./errors.ts";
import type { Given, SettingName } from "./settings.ts";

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

/** What release 1 did where the reader now offers `remedies`: it took a point for the decimal mark, and of two fields the last. */
export function asInRelease1(remedies: readonly Remedy[]): Given {
  const [setting, value] = remedies.at(-1) ?? [];
  const isField = setting?.startsWith("columns.") && /^\d+$/.test(value!);
  return setting === "decimal" ? { decimal: "point" } : isField ? { [setting!]: value } : { asIs: true };
}
