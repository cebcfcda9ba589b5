/** Messages that belong to no panel. */

import type { VNode } from "preact";
import { asSentence, series } from "../../model/wording.ts";
import { Button } from "../parts/button.tsx";
import { lackingFor, waiting } from "../state/results.ts";
import { failure, scene, toast } from "../state/state.ts";

export function Toasts(): VNode {
  const { text, isRefusal, remedy } = toast.value ?? {};
  const lacking = waiting.value ? lackingFor(waiting.value) : [];
  function apply(act: () => void): void {
    toast.value = undefined;
    act();
  }
  return (
    <div class="toasts">
      {waiting.value && (!scene.value || lacking.length > 0) && (
        <div class="notice" role="status">
          <p>
            <b>{waiting.value.file.name}</b> is a plan. Open {series([...scene.value ? [] : ["its sites"], ...lacking])}
            {" "}
            too, and it will be shown.
          </p>
          <Button onPress={() => waiting.value = undefined}>Forget it</Button>
        </div>
      )}
      {text && (
        <div class={isRefusal ? "toast refusal" : "toast notice"} role={isRefusal ? "alert" : "status"}>
          <p>{asSentence(text)}</p>
          {remedy && <Button onPress={() => apply(remedy[1])}>{remedy[0]}</Button>}
          <Button onPress={() => toast.value = undefined}>Close</Button>
        </div>
      )}
      {failure.value && (
        <div class="failure refusal" role="alert">
          <p>Something went wrong in the page, not in your file: {failure.value}</p>
          <Button onPress={() => failure.value = undefined}>Close</Button>
        </div>
      )}
    </div>
  );
}
