import type { VNode } from "preact";

export function Switch(
  { label, isOn, onFlip }: { label: string; isOn?: boolean; onFlip: (isOn: boolean) => void },
): VNode {
  return (
    <label class="switch">
      <input type="checkbox" checked={isOn ?? false} onChange={({ currentTarget }) => onFlip(currentTarget.checked)} />
      {label}
    </label>
  );
}
