import { pack } from "../../formats/text/zip.ts";
import { partsOf } from "../../formats/workbook/parts.ts";
import type { Cell } from "../../model/sheet.ts";
import type { Random } from "../../solver/run/random.ts";
import { mutate } from "./mutate.ts";

const DATE = { value: 45_000, format: "yyyy-mm-dd", isDate: true };
const ROWS: Cell[][] = [["A", 46.5, 7.1, 40, DATE], [{ ...DATE, format: "000" }, "46,6", 7.2, 25, true], [
  "C",
  47,
  8,
  1,
]];
const TABLE = { name: "A", labels: ["name", "lat", "lon", "load", "built"], size: 3, row: (row: number) => ROWS[row] };

/** A workbook with changes to one part, most often the sheet, or to the archive around them. */
export async function mutateWorkbook(random: Random): Promise<Uint8Array> {
  const target = random.chance(0.5) ? "sheet1" : ["workbook", "styles", ".rels", "Content"][random.below(4)];
  function* parts(): Generator<[string, (string | Uint8Array)[]]> {
    for (const [name, texts] of partsOf([TABLE])) {
      const text = [...texts].join("");
      yield [name, [name.includes(target) ? mutate(text, random) : text]];
    }
  }
  const bytes = await pack(parts());
  if (random.chance(0.2)) bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}
