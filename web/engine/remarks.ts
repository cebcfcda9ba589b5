import { InputError, NoLayoutError } from "../../model/errors.ts";
import type { Doubt } from "../../model/remedy.ts";
import { PinError } from "../../planner/drafts/marks.ts";
import type { Answer, Remark } from "./messages.ts";

/** Runs `work`, and gathers its notices. An error that is the user's to mend becomes a refusal. */
export async function answer<Value>(
  work: (onNotice: (text: string) => void) => Value | Promise<Value>,
): Promise<Answer<Value>> {
  const remarks: Remark[] = [];
  try {
    return { value: await work((text) => remarks.push({ text, isRefusal: false })), remarks };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof NoLayoutError)) throw error;
    const { remedies, line, enoughHubs, servable, sites } = error as Partial<Doubt> & Remark["noLayout"];
    const noLayout = error instanceof NoLayoutError ? { enoughHubs, servable, sites } : undefined;
    const pins = error instanceof PinError ? { mayMove: error.mayMove } : undefined;
    return { remarks: [{ text: error.message, isRefusal: true, noLayout, pins, remedies, line }, ...remarks] };
  }
}
