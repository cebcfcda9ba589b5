/** Where a doubt about a table would change the plan, the reader refuses. The user can overrule it. */

import { Doubt, type Remedy } from "../../model/remedy.ts";
import { capitalised } from "../../model/wording.ts";
import type { Reading } from "./options.ts";

/** Throws for a `cause`, with `advice` that names the `remedies`. Without any, the remedy is to take it as it is. */
export function doubt(reading: Reading, cause: string, advice: string, remedies?: readonly Remedy[]): void {
  if (reading.asIs) return reading.onNotice(capitalised(cause));
  const orElse = remedies ? "" : `, or give ${reading.nameOf("asIs")} if the table is right`;
  throw new Doubt(`Cannot use the table: ${cause}. ${advice}${orElse}`, remedies ?? [["asIs"]]);
}

/** The same for a file that holds only some of the sites. */
export function doubtPart(reading: Reading, cause: string, advice: string, remedies: readonly Remedy[] = []): void {
  const goingOn = `${advice}, or give ${reading.nameOf("skipInvalid")} to plan for this part`;
  doubt({ ...reading, asIs: reading.asIs || reading.skipInvalid }, cause, goingOn, [...remedies, ["skipInvalid"]]);
}
