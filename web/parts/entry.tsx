/** A field whose text counts once it is entered, or left. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useId } from "preact/hooks";

const LONGEST = 200;

/** Enters what is being typed. Only one field has the keyboard. */
let pending: (() => void) | undefined;
let isPointerDown = false;

export function enterPending(): void {
  const enter = pending;
  pending = undefined;
  enter?.();
}

/** A field that is left by a click waits for the button to come up. Else the page could change under that click. */
function enterUnlessClicking(): void {
  if (!isPointerDown) enterPending();
}

addEventListener("pointerdown", () => isPointerDown = true, true);
// A menu that opens under the pointer may keep the button's rise to itself.
addEventListener("keydown", () => isPointerDown = false, true);
for (const end of ["pointerup", "pointercancel"]) {
  addEventListener(end, ({ target }) => {
    isPointerDown = false;
    if (!(target as Element).matches?.("[data-typing]")) enterPending();
  }, true);
}

interface Props {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly isFixed?: boolean;
  readonly onEnter: (text: string) => unknown;
}

/** What is being typed stays while the work changes, and gives way to the work's own value once that has taken it. */
export function TextEntry({ label, value, placeholder, isFixed, onEnter }: Props): VNode {
  const id = useId();
  const typed = useSignal<string | undefined>(undefined);
  useEffect(() => () => void (typed.peek() !== undefined && enterPending()), []);
  function type(text: string): void {
    typed.value = text;
    pending = async () => {
      if (text !== value) await onEnter(text);
      if (typed.value === text) typed.value = undefined;
    };
  }
  return (
    <div class="menu">
      <label for={id}>{label}</label>
      <input
        id={id}
        value={typed.value ?? value}
        placeholder={placeholder}
        readOnly={isFixed}
        maxLength={LONGEST}
        autoComplete="off"
        spellcheck={false}
        data-typing={typed.value === undefined ? undefined : ""}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={({ key }) => key === "Enter" && enterPending()}
        onChange={enterUnlessClicking}
        onBlur={enterUnlessClicking}
      />
    </div>
  );
}
