import * as SheetJs from "@e965/xlsx";

/** A workbook that another writer than ours has made, from each sheet's rows. */
export function workbook(sheets: Record<string, unknown[][]>, hidden = ""): Uint8Array {
  const book = SheetJs.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    SheetJs.utils.book_append_sheet(book, SheetJs.utils.aoa_to_sheet(rows), name);
  }
  if (hidden) SheetJs.utils.book_set_sheet_visibility(book, hidden, 1);
  return new Uint8Array(SheetJs.write(book, { type: "array", bookType: "xlsx", bookSST: true }));
}

/** Each sheet's rows, with the values as they are stored or as they are shown. */
export function sheetsOf(bytes: Uint8Array, raw = true) {
  const { Sheets, SheetNames } = SheetJs.read(bytes);
  return SheetNames.map((name) => SheetJs.utils.sheet_to_json<unknown[]>(Sheets[name], { header: 1, raw, defval: "" }));
}
