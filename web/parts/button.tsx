import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { kept } from "./files.ts";
import { Icon } from "./icon.tsx";

interface Props {
  readonly class?: string;
  readonly isOff?: boolean;
  /** Its name, if it shows none. */
  readonly label?: string;
  readonly onPress: () => void;
  readonly children: ComponentChildren;
}

/** A button that keeps the keyboard's focus while it is off, which a disabled one would drop. */
export function Button({ class: kind = "", isOff = false, label, onPress, children }: Props): VNode {
  return (
    <button
      type="button"
      class={`button ${kind}`}
      aria-disabled={isOff}
      aria-label={label}
      title={label}
      onClick={() => isOff || onPress()}
    >
      {children}
    </button>
  );
}

interface FileProps extends Pick<Props, "class" | "children"> {
  /** The ids of the elements that name and explain it, if its own text does not. */
  readonly labelledBy?: string;
  readonly describedBy?: string;
  readonly onFiles: (files: File[]) => void;
}

export function FileButton({ class: kind = "", labelledBy, describedBy, onFiles, children }: FileProps): VNode {
  function take({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const files = [...input.files ?? []];
    // Or the same file could not be chosen again, once it has been mended.
    input.value = "";
    if (files.length > 0) kept(files).then(onFiles);
  }
  return (
    <label class={`button ${kind}`}>
      <input
        type="file"
        multiple
        class="unseen"
        aria-labelledby={labelledBy}
        aria-describedby={describedBy}
        onChange={take}
      />
      {children}
    </label>
  );
}

interface SlowProps {
  readonly class?: string;
  readonly icon: "page" | "save";
  readonly isOff?: boolean;
  readonly onPress: () => Promise<void>;
  readonly children: ComponentChildren;
}

/** A button that shows that it is at work. */
export function Slow({ class: kind, icon, isOff, onPress, children }: SlowProps): VNode {
  const isAtWork = useSignal(false);
  function press(): void {
    isAtWork.value = true;
    onPress().finally(() => isAtWork.value = false);
  }
  return (
    <Button class={kind} isOff={isOff || isAtWork.value} onPress={press}>
      {isAtWork.value ? <i class="spinner" /> : <Icon name={icon} />}
      {children}
    </Button>
  );
}
