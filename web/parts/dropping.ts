import { kept } from "./files.ts";

/** Handlers that make an element take dropped files. It has `data-dropping` while one is over it. */
export function dropTarget(
  onFiles: (files: File[]) => void,
): Record<"onDragOver" | "onDragLeave" | "onDrop", (event: DragEvent) => void> {
  function mark(event: DragEvent, isOver: boolean): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    (event.currentTarget as HTMLElement).toggleAttribute("data-dropping", isOver);
  }
  return {
    onDragOver: (event) => mark(event, true),
    onDragLeave: (event) => mark(event, false),
    onDrop(event) {
      mark(event, false);
      const files = [...event.dataTransfer?.files ?? []];
      if (files.length > 0) kept(files).then(onFiles);
    },
  };
}
