import type { VNode } from "preact";
import { Button } from "../parts/button.tsx";
import { enterPending } from "../parts/entry.tsx";
import { Icon } from "../parts/icon.tsx";
import { edit } from "../state/edits.ts";
import { canRedo, canUndo, redo, undo } from "../state/history.ts";
import { isBusy, shown } from "../state/state.ts";

export function AddHub(): VNode {
  return (
    <Button class="quiet" isOff={isBusy.value || !shown.value} onPress={() => edit({ kind: "add" })}>
      <Icon name="plus" />Add hub
    </Button>
  );
}

export function StepButtons(): VNode {
  return (
    <>
      <Button class="quiet" label="Undo" isOff={!canUndo.value} onPress={undo}>
        <Icon name="undo" />
      </Button>
      <Button class="quiet" label="Redo" isOff={!canRedo.value} onPress={redo}>
        <Icon name="redo" />
      </Button>
    </>
  );
}

/** What is typed is a step like any other, so a field's own undo, which knows nothing of the rest, is never used. */
function take(event: Event, way: typeof undo): void {
  event.preventDefault();
  enterPending();
  way();
}

export function stepByKeys(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  take(event, key === "y" || event.shiftKey ? redo : undo);
}

/** For "Undo" in the browser's own menus. */
export function stepByMenu(event: InputEvent): void {
  if (event.inputType.startsWith("history")) take(event, event.inputType === "historyUndo" ? undo : redo);
}
