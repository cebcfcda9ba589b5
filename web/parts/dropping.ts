import { asOneFile } from "./files.ts";

/** Handlers that make an element take a dropped file. It has `data-dropping` while one is over it. */
export function dropTarget(
  onFile: (file: File) => void,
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
      if (files.length > 0) asOneFile(files).then(onFile);
    },
  };
}
