import { InputError, NoLayoutError } from "../../model/errors.ts";
import { Doubt } from "../../model/remedy.ts";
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
    const noLayout = error instanceof NoLayoutError
      ? { enoughHubs: error.enoughHubs, servable: "servable" in error ? Number(error.servable) : undefined }
      : undefined;
    const { remedies, line } = error instanceof Doubt ? error : {} as Partial<Doubt>;
    return { remarks: [{ text: error.message, isRefusal: true, noLayout, remedies, line }, ...remarks] };
  }
}
