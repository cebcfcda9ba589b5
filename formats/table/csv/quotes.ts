import { InputError } from "../../../model/errors.ts";
import { isPlaced, type Placing } from "../header/placing.ts";

/**
 * Two stray quotation marks make one field of the rows between them, and that is legal CSV. An honest note of several
 * lines differs in that no line, cut at the delimiter, has a position beside the row's own.
 */
export function refuseSwallowedRows(fields: readonly string[], row: number, delimiter: string, placing: Placing): void {
  if (!fields.some((field) => field.includes("\n"))) return;
  const lines: string[][] = [[]];
  for (const field of fields) {
    const parts = field.split("\n");
    parts.forEach((part, index) => {
      if (index > 0) lines.push([]);
      for (const cell of parts.length === 1 ? [part] : part.split(delimiter)) lines[lines.length - 1].push(cell);
    });
  }
  const placed = lines.filter((cells) => isPlaced(placing, cells.map((cell) => cell.replaceAll('"', "")))).length;
  if (placed <= +isPlaced(placing, fields)) return;
  throw new InputError(
    `Cannot read row ${row}: a quotation mark there and one in row ${row + lines.length - 1} make one cell of ` +
      `rows ${row} to ${row + lines.length - 1}, which look like sites. Delete both marks`,
  );
}
